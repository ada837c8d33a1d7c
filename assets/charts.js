// Filling a chart's card from its store, fitting the figure to the card, and enlarging it.
(() => {
  const EMPTY = { data: [], layout: { xaxis: { visible: false }, yaxis: { visible: false } } };
  // The room that a scene's tick labels and axis titles take, in font sizes.
  const LABELS = { across: 3.6, down: 4 };
  // In a scene narrower than this, the axes take their short titles.
  const NARROW = 34;

  // Charts follow the page's type size, which grows with the window.
  const fontSize = () => 0.88 * parseFloat(getComputedStyle(document.documentElement).fontSize);

  const isNarrow = (width, size) => width < NARROW * size;

  // Plotly sizes a scene by its height alone, so in a narrow card it would lose its sides.
  function proportions(width, height, size) {
    const tall = 1 - (LABELS.down * size) / height;
    const floor = Math.min(1.32 * tall, (1.1 * (width - LABELS.across * size)) / height / (isNarrow(width, size) ? 1 : 1.2));
    return { x: floor, y: floor, z: Math.min(1.6 * floor, 2.08 * tall - 0.8 * floor) };
  }

  const resized = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      const id = { ...JSON.parse(target.id), role: "size" };
      if (contentRect.width) fuelyard.store(id, [contentRect.width, contentRect.height]);
    }
  });
  const observed = new WeakSet();

  function observeFrames() {
    for (const frame of document.querySelectorAll(".frame")) {
      if (!observed.has(frame)) resized.observe(frame);
      observed.add(frame);
    }
  }

  Object.assign(fuelyard, {
    fitted(figure, [width, height], size) {
      const layout = { ...structuredClone(figure.layout), width, height };
      layout.font.size = size;
      if (layout.scene) {
        for (const axis of ["xaxis", "yaxis", "zaxis"]) {
          const text = isNarrow(width, size) ? layout.meta[axis] : layout.scene[axis].title.text;
          layout.scene[axis].title = { text, font: { size } };
        }
        layout.scene.camera = fuelyard.camera();
        layout.scene.aspectratio = proportions(width, height, size);
      } else if (height > width) {
        layout.margin.t = layout.margin.b = (height - width) / 2;
      }
      return { data: figure.data, layout };
    },

    fillCard(chart, frameSize) {
      if (!chart) return ["card unused", "", "", "", EMPTY];
      observeFrames();
      const words = [chart.title, chart.subtitle, chart.sentence];
      if (!chart.figure) return ["card no-figure", ...words, EMPTY];
      // The frame has no size until the card shows; this runs again when it has.
      return ["card", ...words, frameSize ? fuelyard.fitted(chart.figure, frameSize, fontSize()) : EMPTY];
    },
  });

  document.addEventListener("click", ({ target }) => {
    if (target.matches(".enlarge")) target.closest(".card").toggleAttribute("data-enlarged");
  });
})();
