// Drawing each card's figure in its frame, from the store that the server puts beside it.
(() => {
  // The mode bar is off because it has a button that uploads the chart to Plotly.
  const CONFIG = {
    displayModeBar: false,
    showSendToCloud: false,
    showTips: false,
    scrollZoom: false,
    // By default Plotly draws a surface at twice the size each way, whatever the screen can show.
    plotGlPixelRatio: Math.min(2, Math.max(1, window.devicePixelRatio)),
  };
  // Charts follow the page's type size, which grows with the window.
  const FONT_SIZE_REM = 0.92;
  const OUT_OF_SIGHT_DELAY_MS = 100;
  // By frame: Plotly's element (`plot`), and the `figure` and `fit` that were last drawn in it.
  const drawings = new Map();
  const resizeObserver = new ResizeObserver(redraw);
  let isRedrawDue = false;
  let outOfSightTimer = null;

  const chartAt = (index) => fuelyard.screen.stored(`card-${index}`);
  const chartAround = (element) => chartAt(element.closest(".card").dataset.index);

  function drawingIn(frame) {
    if (!drawings.has(frame)) {
      drawings.set(frame, { plot: frame.appendChild(document.createElement("div")) });
      resizeObserver.observe(frame);
    }
    return drawings.get(frame);
  }

  // Returns all that decides how a figure looks in a frame.
  function fitFor(frame, figure) {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    return {
      width: frame.clientWidth,
      height: frame.clientHeight,
      fontSize: FONT_SIZE_REM * rem,
      view: figure.layout.scene && fuelyard.camera.view(),
    };
  }

  function plotFigure(drawing, figure, fit) {
    const { plot } = drawing;
    const { data, layout } = fuelyard.figures.fitted(figure, fit);
    // A surface would inherit the margins that a flat chart's axes have pushed out, so the plot
    // starts afresh when it changes between the two.
    const changesKind = drawing.figure && Boolean(layout.scene) !== Boolean(plot.layout.scene);
    if (changesKind) Plotly.purge(plot);
    Plotly.react(plot, data, layout, CONFIG);
    fuelyard.plotly.limitTriangles(plot);
    if (!drawing.figure || changesKind) fuelyard.picking.listenToFlatChart(plot);
    Object.assign(drawing, { figure, fit });
  }

  function draw(frame) {
    const isHidden = frame.clientWidth === 0;
    const drawing = drawingIn(frame);
    const latest = chartAround(frame)?.figure;
    if (!latest || isHidden) return;
    const figure = fuelyard.playback.figureNow(frame, drawing.figure, latest);
    const fit = fitFor(frame, figure);
    const isDrawn =
      figure === drawing.figure && JSON.stringify(fit) === JSON.stringify(drawing.fit);
    if (!isDrawn) plotFigure(drawing, figure, fit);
  }

  // A page may hold only 16 WebGL scenes, so those of cards that have left it are let go.
  function releaseRemovedFrames() {
    for (const [frame, { plot }] of drawings) {
      if (frame.isConnected) continue;
      Plotly.purge(plot);
      drawings.delete(frame);
      resizeObserver.unobserve(frame);
    }
  }

  function isInSight(frame) {
    const { top, height } = frame.getBoundingClientRect();
    const middle = top + height / 2;
    return middle > 0 && middle < window.innerHeight;
  }

  function drawAll() {
    isRedrawDue = false;
    // Plotly loads in the background, and the first answer may come before it.
    if (!window.Plotly) return document.getElementById("plotly").addEventListener("load", drawAll);
    releaseRemovedFrames();
    const frames = [...document.querySelectorAll(".frame")];
    frames.filter(isInSight).forEach(draw);
    // The others wait until those have been painted.
    clearTimeout(outOfSightTimer);
    const drawRest = () => frames.filter((frame) => frame.isConnected).forEach(draw);
    if (!frames.every(isInSight)) outOfSightTimer = setTimeout(drawRest, OUT_OF_SIGHT_DELAY_MS);
  }

  // Draws what has changed, at the browser's next repaint.
  function redraw() {
    if (!isRedrawDue) requestAnimationFrame(drawAll);
    isRedrawDue = true;
  }

  fuelyard.cards = {
    redraw,
    plotIn: (frame) => drawings.get(frame).plot,

    // Returns the picture that a card's buttons save, and the charts in it.
    pictureOf(button) {
      const { picture } = chartAround(button);
      return { picture, charts: picture.cards.map(chartAt) };
    },
  };

  fuelyard.onAnswer(redraw);
  fuelyard.onClick(".enlarge", (button) =>
    button.closest(".card").toggleAttribute("data-enlarged"),
  );
})();
