// Choosing a stock, or one of a control's options, by clicking in a chart.
(() => {
  // In font sizes. A click that is further than this from every drawn stock misses the surface.
  const REACH = 3;
  // The pixels on the screen that a pixel of depth is worth. Where the surface hides a part of
  // itself, this lets the point in front win.
  const DEPTH_WEIGHT = 0.03;

  // `meta` says which fuels are on the axes, the MWh in their units, and the other fuels' stocks.
  function chooseStock(meta, point) {
    if (!meta?.stock) return;
    const stock = [...meta.stock];
    for (const [axis, fuel] of meta.fuels.entries()) stock[fuel] = point[axis] * meta.units[axis];
    fuelyard.roundTrip.send("view", "point", stock.map((mwh) => mwh.toFixed(2)).join(" "));
  }

  // Returns the point of a surface that is seen at a pixel, or null if there is none.
  function pointAtPixel({ data, layout }, pixelX, pixelY) {
    const { project } = fuelyard.scene.arrange(layout, fuelyard.camera.view());
    const { x, y, z } = data[0];
    let best = null;
    for (const [row, heights] of z.entries()) {
      for (const [column, height] of heights.entries()) {
        const point = [x[row][column], y[row][column], height];
        const [across, down, towardViewer] = project(point);
        const distance = Math.hypot(across - pixelX, down - pixelY);
        const score = distance - DEPTH_WEIGHT * towardViewer;
        if (!best || score < best.score) best = { point, distance, score };
      }
    }
    return best.distance < REACH * layout.font.size ? best.point : null;
  }

  fuelyard.picking = {
    listenToFlatChart(plot) {
      plot.on("plotly_click", ({ points: [{ x, y, customdata }] }) => {
        // Where `meta` names a control, a point's `customdata` is the option that it stands for.
        const { meta, scene } = plot.layout;
        if (meta?.control && customdata) fuelyard.roundTrip.send("view", meta.control, customdata);
        else if (!scene) chooseStock(meta, [x, y]);
      });
    },

    // Plotly cannot tell a click on a surface from the start of a drag, so pointer.js calls this.
    clickOnSurface(frame, { clientX, clientY }) {
      const plot = fuelyard.cards.plotIn(frame);
      if (!plot.layout?.scene) return;
      const { left, top } = frame.getBoundingClientRect();
      const point = pointAtPixel(plot, clientX - left, clientY - top);
      if (point) chooseStock(plot.layout.meta, point);
    },
  };
})();
