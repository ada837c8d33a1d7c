// Drawing each card's figure from its store, fitted to the card, and choosing a stock in it.
(() => {
  // The mode bar has a button that uploads the chart to Plotly.
  const CONFIG = {
    displayModeBar: false,
    showSendToCloud: false,
    showTips: false,
    scrollZoom: false,
  };
  // In font sizes. Twelve months do not fit a narrower chart, but their initials do.
  const NARROW = 40;
  // Along each axis. With fewer, the mesh's lines would leave the surface.
  const SURFACE_POINTS = 40;
  const plots = new Map(); // by frame
  const resized = new ResizeObserver(() => fuelyard.drawCharts());
  let isDue = false;

  // Charts follow the page's type size, which grows with the window.
  const fontSize = () => 0.92 * parseFloat(getComputedStyle(document.documentElement).fontSize);
  const finerBy = (points) => Math.ceil(SURFACE_POINTS / points);
  const sizeOf = (frame) => [frame.clientWidth, frame.clientHeight];
  const chartIn = (element) => fuelyard.stored(`card-${element.closest(".card").dataset.index}`);

  function choose({ meta }, point) {
    if (!meta?.stock || !point) return;
    const stock = [...meta.stock];
    meta.fuels.forEach((fuel, axis) => (stock[fuel] = point[axis] * meta.unit));
    fuelyard.send("view", "point", stock.map((mwh) => mwh.toFixed(2)).join(" "));
  }

  // Plotly cuts a surface into 30,000 triangles or more, which triples the time to draw it. It has
  // no setting for that, so the private method that decides it is replaced, where there is one.
  function limitTriangles(plot) {
    const traces = Object.values(plot._fullLayout?.scene?._scene?.traces ?? {});
    const surface = traces.find((trace) => (trace.estimateScale ?? finerBy) !== finerBy);
    if (!surface) return;
    Object.getPrototypeOf(surface).estimateScale = finerBy;
    surface.update(surface.data);
  }

  function draw(frame) {
    const isNew = !plots.has(frame);
    const [stored, size] = [chartIn(frame)?.figure, sizeOf(frame)];
    if (isNew) {
      plots.set(frame, frame.appendChild(document.createElement("div")));
      resized.observe(frame);
    }
    if (!stored || !size[0]) return;
    const plot = plots.get(frame);
    const figure = fuelyard.gliding(plot, stored);
    const fit = JSON.stringify([size, fontSize(), figure.layout.scene && fuelyard.camera()]);
    if (plot.drawn?.figure === figure && plot.drawn.fit === fit) return;
    const { data, layout } = fuelyard.fitted(figure, size, fontSize(), fuelyard.camera());
    // A solid would inherit the margins that a flat chart's axes have pushed out.
    if (plot.drawn && !layout.scene !== !plot.layout.scene) {
      Plotly.purge(plot);
      plot.drawn = null;
    }
    Plotly.react(plot, data, layout, CONFIG);
    limitTriangles(plot);
    if (!plot.drawn)
      plot.on(
        "plotly_click",
        ({ points: [{ x, y }] }) => plot.layout.scene || choose(plot.layout, [x, y]),
      );
    plot.drawn = { figure, fit };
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
    drawCharts() {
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
      if (layout.xaxis?.labelalias && width < NARROW * size)
        layout.xaxis.ticktext = layout.xaxis.ticktext.map((month) => month[0].toUpperCase());
      return {
        data: figure.data.map((trace) => ({ ...trace })),
        layout: layout.scene ? fuelyard.inScene(layout, [width, height], camera) : layout,
      };
    },

    pick(frame, { clientX, clientY }) {
      const [plot, { left, top }] = [plots.get(frame), frame.getBoundingClientRect()];
      const at = [clientX - left, clientY - top];
      if (plot.layout?.scene)
        choose(plot.layout, fuelyard.pickInScene(plot, fuelyard.camera(), at));
    },
  });

  document.addEventListener("answered", () => fuelyard.drawCharts());
  fuelyard.onClick(".enlarge", (button) =>
    button.closest(".card").toggleAttribute("data-enlarged"),
  );
})();
