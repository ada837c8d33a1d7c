// Drawing each card's figure from its store, fitted to the card.
(() => {
  // The mode bar has a button that uploads the chart to Plotly.
  const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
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

  const plots = new Map(); // by frame
  const resized = new ResizeObserver(() => fuelyard.drawCharts());
  const chartIn = (element) => fuelyard.stored(`card-${element.closest(".card").dataset.index}`);
  let isDue = false;

  function draw(frame) {
    if (!plots.has(frame)) {
      plots.set(frame, frame.appendChild(document.createElement("div")));
      resized.observe(frame);
    }
    const [plot, figure] = [plots.get(frame), chartIn(frame)?.figure];
    const size = [frame.clientWidth, frame.clientHeight];
    const fit = String([...size, fontSize()]);
    if (!figure || !size[0] || (plot.drawn?.figure === figure && plot.drawn.fit === fit)) return;
    const { data, layout } = fuelyard.fitted(figure, size, fontSize());
    const staysPut = String(layout.scene?.zaxis.range) === String(plot.layout?.scene?.zaxis.range);
    const glides = fuelyard.isPlaying() && layout.scene && staysPut && plot.drawn?.fit === fit;
    plot.drawn = { figure, fit };
    if (glides && data.length === plot.data.length) fuelyard.glide(plot, data);
    else Plotly.react(plot, data, layout, CONFIG);
  }

  function drawAll() {
    isDue = false;
    if (!window.Plotly) return document.getElementById("plotly").addEventListener("load", drawAll);
    // A page may hold only 16 WebGL scenes, so those that have left it are let go.
    for (const [frame, plot] of plots) {
      if (frame.isConnected) continue;
      Plotly.purge(plot);
      plots.delete(frame);
      resized.unobserve(frame);
    }
    document.querySelectorAll(".frame").forEach(draw);
  }

  Object.assign(fuelyard, {
    drawCharts({ again } = {}) {
      if (again) plots.forEach((plot) => delete plot.drawn);
      if (!isDue) requestAnimationFrame(drawAll);
      isDue = true;
    },

    // The picture that a card's buttons save, and the charts in it.
    pictureOf(button) {
      const { picture } = chartIn(button);
      return { picture, charts: picture.cards.map((index) => fuelyard.stored(`card-${index}`)) };
    },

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
  });

  document.addEventListener("answered", () => fuelyard.drawCharts());
  fuelyard.onClick(".enlarge", (button) => button.closest(".card").toggleAttribute("data-enlarged"));
})();
