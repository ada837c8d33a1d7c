// A surface as one camera sees it, filling its frame.
//
// Plotly draws the surface and its walls. Its own 3D labels collide and cannot be steered, so the
// axes and annotations are projected here, and drawn flat on top. They come from the figure's
// `meta`, which layouts/charts/policy/draw_3d.py writes.
(() => {
  // Fits the surface to its frame, and draws its axes.
  function withAxes(layout, view, hasTitleBand) {
    const { meta, scene, width, height } = layout;
    const ranges = [scene.xaxis.range, scene.yaxis.range, scene.zaxis.range];
    const lines = fuelyard.axes.floorLines(meta, ranges, view);
    const floor = [...meta.rim, ...lines.flat().map(({ to }) => to)];
    const margin = fuelyard.axes.margins(layout, view, hasTitleBand);
    const projection = fuelyard.projection.fit({ ranges, floor, width, height, margin, view });
    const overlay = new fuelyard.Overlay(layout, projection.project);
    const { toViewer } = projection;
    const scaffold = { meta, ranges, lines, view, toViewer, hasTitleBand };
    const titlesFit = fuelyard.axes.draw(overlay, scaffold);
    return { projection, overlay, titlesFit };
  }

  // Takes a layout that has its width, height and font size. Returns the `layout` for Plotly, and
  // `project`, which turns a point of the surface into pixels.
  function arrange(layout, sharedView) {
    const view = fuelyard.camera.viewOnto(layout, sharedView);
    let drawn = withAxes(layout, view, false);
    // Titles that find no room beside their axes get a band of their own along the bottom, unless
    // the user has zoomed in and so pushed them out.
    if (!drawn.titlesFit && view.zoom <= 1) drawn = withAxes(layout, view, true);
    fuelyard.annotations.draw(drawn.overlay, layout.meta.annotations);

    const { project, camera, aspectratio } = drawn.projection;
    const { shapes, annotations } = drawn.overlay;
    const scene = { ...layout.scene, camera, aspectratio };
    return { project, layout: { ...layout, scene, shapes, annotations } };
  }

  fuelyard.scene = { arrange };
})();
