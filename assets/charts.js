// Filling a chart's card from its store, fitting the figure to the card, and enlarging it.
(() => {
  const EMPTY = { data: [], layout: { xaxis: { visible: false }, yaxis: { visible: false } } };
  // The room that a scene's tick labels and axis titles take, in font sizes.
  const LABELS = { across: 3.6, down: 4 };
  const LARGEST_IN_SCENE = 15;
  // In a scene narrower or lower than this many font sizes, the axes take their short titles.
  const NARROW = 40;
  const LOW = 26;

  // Charts follow the page's type size, which grows with the window.
  const fontSize = () => 0.88 * parseFloat(getComputedStyle(document.documentElement).fontSize);

  const isNarrow = (width, size) => width < NARROW * size;

  // Plotly sizes a scene by its height alone, so in a narrow card it would lose its sides.
  function proportions(width, height, size) {
    const tall = 1 - (LABELS.down * size) / height;
    const floor = Math.min(
      1.32 * tall,
      (1.1 * (width - LABELS.across * size)) / height / (isNarrow(width, size) ? 1 : 1.2),
    );
    return { x: floor, y: floor, z: Math.min(1.6 * floor, 2.08 * tall - 0.8 * floor) };
  }

  // The time makes each measurement a change, so that the card is fitted again.
  function measure(frame) {
    const id = { ...JSON.parse(frame.id), role: "size" };
    if (frame.clientWidth)
      fuelyard.store(id, [frame.clientWidth, frame.clientHeight, performance.now()]);
  }

  const resized = new ResizeObserver((entries) => entries.forEach(({ target }) => measure(target)));
  const observed = new WeakSet();

  function observeFrames() {
    for (const frame of document.querySelectorAll(".frame")) {
      if (!observed.has(frame)) resized.observe(frame);
      observed.add(frame);
    }
  }

  Object.assign(fuelyard, {
    refitCards: () => document.querySelectorAll(".frame").forEach(measure),

    fitted(figure, [width, height], size, camera) {
      const layout = { ...structuredClone(figure.layout), width, height };
      layout.font.size = size;
      // Twelve months do not fit a narrow chart, but their initials do.
      if (layout.xaxis?.labelalias && width < NARROW * size)
        layout.xaxis.ticktext = layout.xaxis.ticktext.map((month) => month[0].toUpperCase());
      if (layout.scene) {
        // Plotly enlarges a scene's type as the scene grows, but not the gaps between its labels.
        const inScene = Math.min(size, LARGEST_IN_SCENE, width / 22);
        for (const axis of ["xaxis", "yaxis", "zaxis"]) {
          const isSmall = isNarrow(width, size) || height < LOW * size;
          const text = isSmall ? layout.meta[axis] : layout.scene[axis].title.text;
          Object.assign(layout.scene[axis], {
            title: { text, font: { size: Math.min(size, 1.3 * inScene, width / 22) } },
            tickfont: { size: inScene },
          });
        }
        layout.scene.camera = camera ?? fuelyard.camera();
        layout.scene.aspectratio = proportions(width, height, size);
      } else if (height > width) {
        layout.margin.t = layout.margin.b = (height - width) / 2;
      }
      return { data: figure.data.map((trace) => ({ ...trace })), layout };
    },

    fillCard(chart, frameSize) {
      if (!chart) return ["card unused", "", "", "", EMPTY];
      observeFrames();
      const { index } = window.dash_clientside.callback_context.inputs_list[0].id;
      const words = [
        chart.title,
        ...(fuelyard.filmWords(index) ?? [chart.subtitle, chart.sentence]),
      ];
      if (!chart.figure) return ["card no-figure", ...words, EMPTY];
      // The frame has no size until the card shows; this runs again when it has.
      if (!frameSize) return ["card", ...words, EMPTY];
      return [
        "card",
        ...words,
        fuelyard.onFilmScale(fuelyard.fitted(chart.figure, frameSize, fontSize()), index),
      ];
    },
  });

  document.addEventListener("click", ({ target }) => {
    if (target.matches(".enlarge")) target.closest(".card").toggleAttribute("data-enlarged");
  });
})();
