// The one camera that all surfaces share. Its view is a `turn` around the vertical, a `tilt` above
// the floor (both in radians) and a `zoom`. Plotly's own camera is not used, as it has no bounds.
(() => {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const VIEWS = {
    standard: { turn: radians(-20), tilt: radians(20), zoom: 1, isStandard: true },
    // Across the diagonal, so that the total stock runs from left to right.
    side: { turn: radians(-40), tilt: radians(8), zoom: 1 },
    above: { turn: radians(-90.1), tilt: radians(89), zoom: 1 },
  };
  const TILT = { least: radians(4), most: radians(89) };
  const ZOOM = { least: 0.8, most: 1.5 };
  // The server is told of a view once it has been still for this long.
  const REPORT_DELAY_MS = 250;
  // In radians, and in zoom. A view that comes back from the server was rounded to four decimals,
  // and one that is this close is taken to be the same.
  const ROUNDING_TOLERANCE = 0.002;
  let view = VIEWS.standard;
  let reportTimer = null;

  function bounded({ turn, tilt, zoom }) {
    const { clamp } = fuelyard.vectors;
    return {
      turn,
      tilt: clamp(tilt, TILT.least, TILT.most),
      zoom: clamp(zoom, ZOOM.least, ZOOM.most),
    };
  }

  // The state, and so a link, holds the view as a place for the eye.
  function toStored({ turn, tilt, zoom }) {
    const rounded = (value) => Number(value.toFixed(4));
    const eye = {
      x: rounded(Math.cos(turn) * Math.cos(tilt)),
      y: rounded(Math.sin(turn) * Math.cos(tilt)),
      z: rounded(Math.sin(tilt)),
    };
    return { eye, zoom: rounded(zoom) };
  }

  function fromStored({ eye: { x, y, z }, zoom }) {
    return bounded({ turn: Math.atan2(y, x), tilt: Math.atan2(z, Math.hypot(x, y)), zoom });
  }

  function moveTo(wanted) {
    const isStandard = wanted === VIEWS.standard;
    view = isStandard ? wanted : bounded(wanted);
    fuelyard.cards.redraw();
    clearTimeout(reportTimer);
    reportTimer = setTimeout(() => {
      reportTimer = null;
      fuelyard.roundTrip.send("camera", "", isStandard ? null : toStored(view));
    }, REPORT_DELAY_MS);
  }

  // Returns the view from which one surface is seen. A surface that its own wall would hide from
  // the standard view names another turn, in degrees.
  function viewOnto(layout, shared) {
    const hasOwnTurn = shared.isStandard && layout.meta.turn;
    return { ...bounded(shared), turn: hasOwnTurn ? radians(layout.meta.turn) : shared.turn };
  }

  // Reset and a link set the camera in the state. It is followed unless the user is moving it.
  function followState({ state, waiting }) {
    const isUnreported = reportTimer || waiting.some(({ action }) => action === "camera");
    if (isUnreported || fuelyard.pointer.isDragging()) return;
    const wanted = state.camera ? fromStored(state.camera) : VIEWS.standard;
    const isClose = (key) => Math.abs(view[key] - wanted[key]) < ROUNDING_TOLERANCE;
    if (!Object.keys(view).every(isClose)) view = wanted;
  }

  fuelyard.camera = { STANDARD_VIEW: VIEWS.standard, view: () => view, viewOnto, moveTo };

  fuelyard.onAnswer(followState);
  fuelyard.onClick("[data-camera]", ({ dataset }) => moveTo(VIEWS[dataset.camera]));
})();
