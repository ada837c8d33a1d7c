// What the mouse and fingers do on a surface: a drag turns it, a pinch zooms, and a click picks.
(() => {
  const RADIANS_PER_PIXEL = 0.007;
  // A press that moves less than this is a click.
  const CLICK_PIXELS = 4;
  // Scrolling this far changes the zoom by a factor of e.
  const ZOOM_PIXELS = 400;
  // A notch of a mouse's wheel scrolls much further than a touchpad's step, and counts as this.
  const LARGEST_SCROLL_PIXELS = 50;
  let drag = null;

  // Returns the frame that an event happened in, if it shows a surface.
  function surfaceFrame({ target }) {
    const frame = target.closest?.(".frame");
    return frame && fuelyard.plotly.holdsScene(frame) ? frame : null;
  }

  function viewIn(frame) {
    const { layout } = fuelyard.cards.plotIn(frame);
    return fuelyard.camera.viewOnto(layout, fuelyard.camera.view());
  }

  document.addEventListener("pointerdown", (event) => {
    const frame = surfaceFrame(event);
    const isMainButton = event.button === 0;
    if (frame && isMainButton) drag = { frame, start: event, view: viewIn(frame), hasMoved: false };
  });

  document.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!drag) return;
    const across = clientX - drag.start.clientX;
    const down = clientY - drag.start.clientY;
    drag.hasMoved ||= Math.hypot(across, down) > CLICK_PIXELS;
    if (!drag.hasMoved) return;
    fuelyard.camera.moveTo({
      turn: drag.view.turn - across * RADIANS_PER_PIXEL,
      tilt: drag.view.tilt + down * RADIANS_PER_PIXEL,
      zoom: drag.view.zoom,
    });
  });

  document.addEventListener("pointerup", (event) => {
    if (drag && !drag.hasMoved) fuelyard.picking.clickOnSurface(drag.frame, event);
    drag = null;
  });

  document.addEventListener("pointercancel", () => {
    drag = null;
  });

  // Plotly would take the wheel and touches for itself, and the page would not scroll.
  function keepFromPlotly(event) {
    if (surfaceFrame(event)) event.stopPropagation();
  }

  // A pinch on a touchpad arrives as the wheel with Ctrl.
  function zoomWithCtrl(event) {
    const frame = surfaceFrame(event);
    if (!frame || !event.ctrlKey) return;
    event.preventDefault();
    const { clamp } = fuelyard.vectors;
    const scrolled = clamp(event.deltaY, -LARGEST_SCROLL_PIXELS, LARGEST_SCROLL_PIXELS);
    const view = viewIn(frame);
    fuelyard.camera.moveTo({ ...view, zoom: view.zoom * Math.exp(-scrolled / ZOOM_PIXELS) });
  }

  const BEFORE_PLOTLY = { capture: true, passive: false };
  for (const type of ["wheel", "touchstart", "touchmove"])
    document.addEventListener(type, keepFromPlotly, BEFORE_PLOTLY);
  document.addEventListener("wheel", zoomWithCtrl, BEFORE_PLOTLY);

  fuelyard.pointer = { isDragging: () => drag !== null };
})();
