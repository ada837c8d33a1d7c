// Everything that the scripts know of Plotly beyond what it documents.
// tests/browser/test_adapters.py says which part an upgrade has changed.
(() => {
  // The fewest points that a surface is drawn with along each axis. With fewer, the lines of its
  // mesh would leave it.
  const SURFACE_POINTS = 40;

  // Returns how many times finer than its data a surface is drawn.
  const refinement = (points) => Math.ceil(SURFACE_POINTS / points);

  fuelyard.plotly = {
    // An orthographic scene shows this many of its own units from the frame's bottom to its top.
    SCENE_HEIGHT: 2,

    // Of our charts, only a 3D scene has a canvas. css/components/cards.css relies on the same.
    holdsScene: (element) => Boolean(element.querySelector("canvas")),

    // Plotly cuts a surface into 30,000 triangles or more, which triples the time to draw it. It
    // has no setting for that, so the private method that decides it is replaced. If an upgrade
    // removes the method, surfaces are only slower.
    limitTriangles(plot) {
      const traces = Object.values(plot._fullLayout?.scene?._scene?.traces ?? {});
      const surface = traces.find((trace) => trace.estimateScale);
      if (!surface || surface.estimateScale === refinement) return;
      Object.getPrototypeOf(surface).estimateScale = refinement;
      surface.update(surface.data);
    },
  };
})();
