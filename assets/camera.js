// One camera for all the surfaces, kept here so that no update from the server can move it.
(() => {
  const START = {
    eye: { x: 1.85, y: 1.45, z: 1.05 },
    center: { x: 0, y: 0, z: -0.17 },
    up: { x: 0, y: 0, z: 1 },
  };
  const SETTLE_MS = 250;
  let camera = START;
  let handled = null;
  let settling = null;

  // Plotly's own events report the camera from before a turn of the wheel, so ask the scene.
  const sceneOf = (plot) => plot?._fullLayout?.scene?._scene;
  const rounded = ({ eye, center, up }) =>
    JSON.parse(
      JSON.stringify({ eye, center, up }, (_, value) =>
        typeof value === "number" ? Number(value.toFixed(4)) : value,
      ),
    );
  const same = (first, second) => JSON.stringify(first) === JSON.stringify(second);

  function spread(except) {
    for (const plot of document.querySelectorAll(".js-plotly-plot")) {
      if (plot !== except && sceneOf(plot))
        Plotly.relayout(plot, { "scene.camera": structuredClone(camera) });
    }
  }

  function readHandled() {
    if (!sceneOf(handled)?.camera) return;
    const seen = rounded(sceneOf(handled).getCamera());
    if (same(seen, camera)) return;
    camera = seen;
    handled.layout.scene.camera = structuredClone(camera);
    spread(handled);
  }

  function follow(event) {
    if (event.type === "pointermove" && !event.buttons) return;
    if (event.type === "pointerdown" || event.type === "wheel")
      handled = event.target.closest?.(".js-plotly-plot");
    if (!sceneOf(handled)) return;
    if (event.type === "pointerup") readHandled();
    requestAnimationFrame(readHandled);
    clearTimeout(settling);
    if (event.buttons) return;
    settling = setTimeout(() => {
      readHandled();
      handled = null;
      spread();
      fuelyard.send("camera", "", camera);
    }, SETTLE_MS);
  }

  for (const type of ["pointerdown", "pointermove", "pointerup", "wheel"]) {
    document.addEventListener(type, follow, { capture: true, passive: true });
  }

  Object.assign(fuelyard, {
    camera() {
      readHandled();
      return structuredClone(camera);
    },

    standardCamera: () => structuredClone(START),
  });

  // The state's camera is set from outside by Reset and by a link.
  document.addEventListener("answered", ({ detail: { state, waiting } }) => {
    const wanted = state.camera ?? START;
    if (handled || waiting.some(({ action }) => action === "camera") || same(wanted, camera)) return;
    camera = wanted;
    spread();
  });
})();
