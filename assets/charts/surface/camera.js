// One camera for all the surfaces: a turn, a tilt and a zoom, each kept where the picture is of use.
(() => {
  const degrees = (angle) => (angle * Math.PI) / 180;
  const VIEWS = {
    standard: { turn: degrees(-20), tilt: degrees(20), zoom: 1, isStandard: true },
    // Across the diagonal, so that the total stock runs from left to right.
    side: { turn: degrees(-40), tilt: degrees(8), zoom: 1 },
    above: { turn: degrees(-90.1), tilt: degrees(89), zoom: 1 },
  };
  const [TILT, ZOOM] = [
    [degrees(4), degrees(89)],
    [0.8, 1.5],
  ];
  const RADIANS_A_PIXEL = 0.007;
  const SETTLE_MS = 250;
  // A press that moves less than this is a click.
  const CLICK_PIXELS = 4;
  let view = VIEWS.standard;
  let drag = null;
  let settling = null;

  const within = (value, [low, high]) => Math.min(Math.max(value, low), high);
  const bounded = ({ turn, tilt, zoom }) => ({
    turn,
    tilt: within(tilt, TILT),
    zoom: within(zoom, ZOOM),
  });
  const rounded = (value) => Number(value.toFixed(4));

  // A link holds the camera as a place for the eye.
  const toCamera = ({ turn, tilt, zoom }) => ({
    eye: {
      x: rounded(Math.cos(turn) * Math.cos(tilt)),
      y: rounded(Math.sin(turn) * Math.cos(tilt)),
      z: rounded(Math.sin(tilt)),
    },
    zoom: rounded(zoom),
  });
  const toView = ({ eye: { x, y, z }, zoom }) =>
    bounded({ turn: Math.atan2(y, x), tilt: Math.atan2(z, Math.hypot(x, y)), zoom });

  function move(wanted) {
    view = wanted === VIEWS.standard ? wanted : bounded(wanted);
    fuelyard.drawCharts();
    clearTimeout(settling);
    settling = setTimeout(() => {
      settling = null;
      fuelyard.send("camera", "", wanted === VIEWS.standard ? null : toCamera(view));
    }, SETTLE_MS);
  }

  // The standard view goes round a solid that would otherwise hide behind its own wall.
  const onto = (layout, from) => ({
    ...bounded(from),
    turn: from.isStandard && layout.meta.turn ? degrees(layout.meta.turn) : from.turn,
  });
  const viewOf = (frame) => onto(frame.firstChild.layout, view);

  const sceneAt = ({ target }) => target.closest?.(".frame:has(canvas)");

  document.addEventListener("pointerdown", (event) => {
    if (sceneAt(event) && event.button === 0)
      drag = { from: event, frame: sceneAt(event), view: viewOf(sceneAt(event)) };
  });
  document.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!drag) return;
    const [across, down] = [clientX - drag.from.clientX, clientY - drag.from.clientY];
    drag.hasMoved ||= Math.hypot(across, down) > CLICK_PIXELS;
    const { turn, tilt, zoom } = drag.view;
    if (drag.hasMoved)
      move({ turn: turn - across * RADIANS_A_PIXEL, tilt: tilt + down * RADIANS_A_PIXEL, zoom });
  });
  document.addEventListener("pointerup", (event) => {
    if (drag && !drag.hasMoved) fuelyard.pick(drag.frame, event);
    drag = null;
  });
  document.addEventListener("pointercancel", () => (drag = null));

  // Plotly would take these for itself, and the page would not scroll. With Ctrl, and so with a
  // pinch on a touchpad, the wheel zooms.
  for (const type of ["wheel", "touchstart", "touchmove"]) {
    const intercept = (event) => {
      if (!sceneAt(event)) return;
      event.stopPropagation();
      if (type !== "wheel" || !event.ctrlKey) return;
      event.preventDefault();
      move({
        ...viewOf(sceneAt(event)),
        zoom: view.zoom * Math.exp(-within(event.deltaY, [-50, 50]) / 400),
      });
    };
    document.addEventListener(type, intercept, { capture: true, passive: false });
  }

  fuelyard.onClick("[data-camera]", ({ dataset }) => move(VIEWS[dataset.camera]));

  // The state's camera is set from outside by Reset and by a link.
  document.addEventListener("answered", ({ detail: { state, waiting } }) => {
    if (drag || settling || waiting.some(({ action }) => action === "camera")) return;
    const wanted = state.camera ? toView(state.camera) : VIEWS.standard;
    const isSame = Object.keys(view).every((key) => Math.abs(view[key] - wanted[key]) < 0.002);
    if (!isSame) view = wanted;
  });

  Object.assign(fuelyard, {
    camera: () => view,
    standardCamera: () => VIEWS.standard,
    viewOnto: onto,
  });
})();
