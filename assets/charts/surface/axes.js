// A surface's axes, with their grid, ticks and titles: two stocks along the floor, and the height.
(() => {
  const GRID_COLOUR = "#c9d0d8";
  const TICK_COLOUR = "#47535f";
  const TITLE_COLOUR = "#2a3643";
  // Directions on the screen.
  const LEFT = [-1, 0];
  const RIGHT = [1, 0];
  const UP = [0, -1];
  const DOWN = [0, 1];
  // Tilts, in radians. From above the first, heights cannot be read, and their axis is left out.
  // From below the second, the floor is seen almost edge on.
  const STEEP_TILT = 1.2;
  const SHALLOW_TILT = 0.25;
  // The gaps to try between a stock's title and its edge of the floor, in font sizes.
  const TITLE_GAPS = [1.7, 2.4, 3.2, 4.2];
  // Titles in the band along the bottom have smaller letters. Their sizes are in font sizes.
  const BAND_FONT = 0.88;
  const BAND_LETTER_WIDTH = 0.52;
  const BAND_LINE_HEIGHT = 1.15;

  // The server gives a tick as its value, how far the floor reaches across from it, and its text.
  const ticksOf = (axis) => axis.ticks.map(([value, reach, text]) => ({ value, reach, text }));

  // Returns, for each stock, its grid lines across the floor. A line runs `from` the back `to` the
  // edge that faces the viewer, where its `text` stands.
  function floorLines(meta, ranges, view) {
    const facesFarEdge = [Math.sin(view.turn) > 0, Math.cos(view.turn) > 0];
    // From straight ahead both stocks' ticks would stand on the diagonal edge of a triangular
    // floor, so the lines are then drawn out to the whole square.
    const fillsSquare = facesFarEdge[0] && facesFarEdge[1];
    const floorHeight = ranges[2][0];
    return [0, 1].map((axis) =>
      ticksOf(meta.axes[axis]).map(({ value, reach, text }) => {
        const pointAt = (other) =>
          axis === 0 ? [value, other, floorHeight] : [other, value, floorHeight];
        const near = pointAt(0);
        const far = pointAt(fillsSquare ? ranges[1 - axis][1] : reach);
        return facesFarEdge[axis] ? { text, from: near, to: far } : { text, from: far, to: near };
      }),
    );
  }

  // Returns the two stocks' titles as they are set in the band, where each has half the width.
  function bandTitles(meta, width, font) {
    const letters = width / 2 / (BAND_LETTER_WIDTH * font.size);
    return [0, 1].map((axis) => fuelyard.Overlay.wrapped(meta.axes[axis].title, letters));
  }

  // Returns the pixels that ticks and titles need around the surface.
  function margins({ meta, font, width }, view, hasTitleBand) {
    const longestTick = Math.max(...ticksOf(meta.axes[2]).map(({ text }) => text.length));
    const isOblique = view.tilt >= SHALLOW_TILT && view.tilt <= STEEP_TILT;
    const lineCounts = bandTitles(meta, width, font).map((title) => title.split("<br>").length);
    const band = hasTitleBand ? Math.max(...lineCounts) * BAND_LINE_HEIGHT * font.size : 0;
    return {
      left: font.size * (isOblique ? 0.6 * longestTick + 1.4 : 4),
      right: font.size * 1.6,
      top: font.size * 2.2,
      bottom: font.size * (isOblique ? 2.6 : 3.6) + band,
    };
  }

  // Rules the floor, and each height along the upright planes x = 0 and y = 0 if they are behind.
  function drawGrid(overlay, { meta, lines, toViewer }, heightTicks) {
    const isBehind = ([x, y]) => (x === 0 && toViewer[0] > 0) || (y === 0 && toViewer[1] > 0);
    const grid = [];
    for (const axis of [0, 1]) {
      const foot = meta.rim.filter((point) => isBehind(point) && point[axis] === 0);
      if (!foot.length) continue;
      for (const { value } of heightTicks) grid.push(foot.map(([x, y]) => [x, y, value]));
    }
    for (const { from, to } of lines.flat()) grid.push([from, to]);
    overlay.addLines(grid, { colour: GRID_COLOUR, width: 1, isBehind: true });
  }

  // The height's axis stands on the leftmost point of the rim.
  function drawHeightAxis(overlay, { meta, ranges }, ticks) {
    // A point must be a whole pixel further left to win, so the axis does not jump along an edge.
    const isFurtherLeft = (point, other) =>
      overlay.pixelOf(point)[0] < overlay.pixelOf(other)[0] - 1;
    const [x, y] = meta.rim.reduce((best, point) => (isFurtherLeft(point, best) ? point : best));
    const atHeight = (z) => [x, y, z];
    const [bottom, top] = ranges[2].map(atHeight);
    overlay.addLines([[bottom, top]], { colour: TICK_COLOUR, width: 1 });
    for (const { value, text } of ticks) {
      const anchor = overlay.pixelOf(atHeight(value));
      overlay.addLabel({
        text,
        colour: TICK_COLOUR,
        anchor,
        places: [{ direction: LEFT, gap: 3 }],
      });
    }
    overlay.addLabel({
      text: meta.axes[2].title,
      colour: TITLE_COLOUR,
      anchor: overlay.pixelOf(top),
      places: [{ direction: UP, gap: 0.7 * overlay.font.size }],
      hasBackground: true,
    });
  }

  // Returns the pixel in the `middle` of the edge where a stock's lines end, and the direction
  // `outward` from the floor there.
  function floorEdge(overlay, lines, ranges) {
    const { dot, minus, normalised } = fuelyard.vectors;
    const first = overlay.pixelOf(lines[0].to);
    const last = overlay.pixelOf(lines.at(-1).to);
    const middle = [(first[0] + last[0]) / 2, (first[1] + last[1]) / 2];
    if (lines.length === 1) return { middle, outward: DOWN };
    // A third of the way along both axes is inside the floor, be it a triangle or a square.
    const inside = overlay.pixelOf([ranges[0][1] / 3, ranges[1][1] / 3, ranges[2][0]]);
    const normal = normalised([last[1] - first[1], first[0] - last[0]]);
    const pointsOutward = dot(normal, minus(middle, inside)) > 0;
    return { middle, outward: pointsOutward ? normal : normal.map((value) => -value) };
  }

  function drawStockTicks(overlay, lines, { outward }) {
    const places = [{ direction: outward, gap: 4 }];
    for (const { text, to } of lines)
      overlay.addLabel({ text, colour: TICK_COLOUR, anchor: overlay.pixelOf(to), places });
  }

  function titleBesideEdge(overlay, { middle, outward }, view) {
    const { dot, moved, normalised } = fuelyard.vectors;
    const fontSize = overlay.font.size;
    const outwardAndDown = normalised(moved(outward, DOWN, 1));
    const sideways = outward[0] < 0 ? LEFT : RIGHT;
    const leadsAway = (direction) => dot(direction, outward) > 0.2;
    const places = [outward, outwardAndDown, DOWN, sideways]
      .filter(leadsAway)
      .flatMap((direction) => TITLE_GAPS.map((gap) => ({ direction, gap: gap * fontSize })));
    // Pushed further back into the frame than this, the title would stand on the surface.
    const largestPush = (view.tilt > STEEP_TILT ? 1 : 3) * fontSize;
    return { anchor: middle, places, largestPush };
  }

  // In the band, a title takes the bottom corner on its own edge's side.
  function titleInBand(overlay, edge, otherEdge) {
    const isLeft = edge.middle[0] < otherEdge.middle[0];
    return {
      anchor: [isLeft ? 1 : overlay.width - 1, overlay.height - 1],
      places: [{ direction: UP, gap: 0 }],
      fontSize: BAND_FONT * overlay.font.size,
    };
  }

  // Draws all three axes, and returns whether both stocks' titles found room.
  function draw(overlay, scaffold) {
    const { meta, ranges, lines, view, hasTitleBand } = scaffold;
    const heightTicks = view.tilt < STEEP_TILT ? ticksOf(meta.axes[2]) : [];
    drawGrid(overlay, scaffold, heightTicks);
    if (heightTicks.length) drawHeightAxis(overlay, scaffold, heightTicks);

    const edges = lines.map((ofStock) => floorEdge(overlay, ofStock, ranges));
    for (const axis of [0, 1]) drawStockTicks(overlay, lines[axis], edges[axis]);
    const foundRoom = [0, 1].map((axis) => {
      const text = hasTitleBand
        ? bandTitles(meta, overlay.width, overlay.font)[axis]
        : fuelyard.Overlay.wrapped(meta.axes[axis].title, overlay.lettersPerLine);
      const placing = hasTitleBand
        ? titleInBand(overlay, edges[axis], edges[1 - axis])
        : titleBesideEdge(overlay, edges[axis], view);
      return overlay.addLabel({ text, colour: TITLE_COLOUR, ...placing });
    });
    return foundRoom.every(Boolean);
  }

  fuelyard.axes = { floorLines, margins, draw };
})();
