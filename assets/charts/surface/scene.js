// A solid as one camera sees it, filling its frame. Plotly draws the solid. Its own 3D labels
// collide and cannot be steered, so the scales and labels are projected here and laid on flat.
(() => {
  const [GRID, MUTED, EDGE] = ["#c9d0d8", "#47535f", "#2a3643"];
  // The solid's height against its floor's side.
  const [LOWEST, TALLEST] = [0.55, 1.25];
  const STRETCHES = Array.from({ length: 31 }, (_, index) => 1 + index / 50);
  const DISTANCE = 12;
  const LEADER = Array.from({ length: 12 }, (_, index) => index / 12);
  const ruler = document.createElement("canvas").getContext("2d");

  const dot = (a, b) => a.reduce((sum, each, index) => sum + each * b[index], 0);
  const span = (values) => [Math.min(...values), Math.max(...values)];
  const along = (point, direction, length) => point.map((each, i) => each + direction[i] * length);
  const unit = (vector) => vector.map((each) => each / (Math.hypot(...vector) || 1));
  const xyz = ([x, y, z]) => ({ x, y, z });

  // Returns Plotly's camera and proportions, and the function from data to pixels that they give.
  function aim(ranges, floor, [width, height], margin, { turn, tilt, zoom }) {
    const eye = [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
    const right = [-Math.sin(turn), Math.cos(turn), 0];
    const up = [-Math.cos(turn) * Math.sin(tilt), -Math.sin(turn) * Math.sin(tilt), Math.cos(tilt)];
    const inBox = (point) => ranges.map(([low, high], i) => (point[i] - low) / (high - low) - 0.5);
    const room = [width - margin.left - margin.right, height - margin.top - margin.bottom];
    // The floor is drawn out along its more level axis for as long as the frame has width to spare.
    const isFirst = Math.abs(right[0]) > Math.abs(right[1]);
    const fits = STRETCHES.map((factor) => {
      const stretch = isFirst ? [factor, 1] : [1, factor];
      const corners = floor
        .map(([x, y]) => inBox([x, y, 0]))
        .map(([x, y]) => [stretch[0] * x, stretch[1] * y, 0]);
      const [across, deep] = [right, up].map((axis) =>
        span(corners.map((each) => dot(each, axis))),
      );
      const depth = deep[1] - deep[0];
      const limits = [room[0] / (across[1] - across[0]), room[1] / (depth + LOWEST * up[2])];
      return {
        stretch,
        across,
        deep,
        depth,
        side: Math.min(...limits),
        isWide: limits[0] < limits[1],
      };
    });
    const { stretch, across, deep, depth, side } = fits.find(({ isWide }) => isWide) ?? fits.at(-1);
    const tall = Math.min((room[1] - side * depth) / up[2], TALLEST * side);
    const pixels = [stretch[0] * side, stretch[1] * side, tall].map((each) => each * zoom);
    const shift = [
      (pixels[0] * (across[0] + across[1]) + margin.right - margin.left) / 2,
      (pixels[0] * (deep[0] + deep[1]) + margin.top - margin.bottom) / 2,
    ];
    // An orthographic scene is two units high.
    const center = right.map((each, i) => (2 * (each * shift[0] + up[i] * shift[1])) / height);
    return {
      eye,
      camera: {
        center: xyz(center),
        eye: xyz(along(center, eye, DISTANCE)),
        up: xyz([0, 0, 1]),
        projection: { type: "orthographic" },
      },
      aspectratio: xyz(pixels.map((each) => (2 * each) / height)),
      // Across and down from the frame's top left, and toward the viewer.
      project(point) {
        const scaled = inBox(point).map((each, i) => each * pixels[i]);
        const [x, y] = [dot(scaled, right) - shift[0], dot(scaled, up) - shift[1]];
        return [width / 2 + x, height / 2 - y, dot(scaled, eye)];
      },
    };
  }

  // Sets labels beside their points, never on each other and never outside the frame.
  function labeller([width, height], font) {
    const boxes = [];
    const annotations = [];
    function add(
      text,
      anchor,
      choices,
      {
        size = font.size,
        colour = MUTED,
        leader,
        backed = leader,
        avoidsLabels,
        slack = Infinity,
      } = {},
    ) {
      ruler.font = `${size}px ${font.family}`;
      const lines = text.split("<br>");
      const widths = lines.map((line) => ruler.measureText(line).width);
      const half = [Math.max(...widths) / 2 + 3, 0.65 * size * lines.length];
      for (const [direction, gap] of choices) {
        const reach = Math.min(...half.map((each, i) => each / Math.abs(direction[i])));
        const wanted = along(anchor.slice(0, 2), direction, gap + reach);
        const at = wanted.map((each, i) =>
          Math.min(Math.max(each, half[i]), [width, height][i] - half[i]),
        );
        const overlaps = (box) =>
          at.every((each, i) => Math.abs(each - box.at[i]) < half[i] + box.half[i]);
        const isInView = anchor[0] > 0 && anchor[0] < width && anchor[1] > 0 && anchor[1] < height;
        // Pushed back into the frame by more than this, it would stand on the solid.
        const isPushed = Math.hypot(...along(at, wanted, -1)) > slack;
        if (!isInView || isPushed || boxes.some(overlaps)) continue;
        // A leader may begin inside a label, but not run through one.
        const line = leader ? LEADER.map((share) => along(at, along(anchor, at, -1), share)) : [];
        const covers = (box, point) =>
          point.every((each, i) => Math.abs(each - box.at[i]) < box.half[i] - 2);
        const isCrossed = (box) =>
          !covers(box, anchor.slice(0, 2)) && line.some((point) => covers(box, point));
        if (avoidsLabels && boxes.some(isCrossed)) continue;
        boxes.push({ at, half });
        const [x, y] = leader ? anchor : at;
        annotations.push({
          ...{ text, x: x / width, y: 1 - y / height, xref: "paper", yref: "paper" },
          ...{ xanchor: "center", yanchor: "middle", borderpad: 0, font: { size, color: colour } },
          ...{ showarrow: Boolean(leader), ax: at[0] - x, ay: at[1] - y, arrowhead: 0 },
          ...(leader && { arrowcolor: colour, arrowwidth: 1.3 }),
          ...(backed && { bgcolor: "#ffffffe0" }),
        });
        return true;
      }
      return false;
    }
    return { add, annotations };
  }

  function wrapped(text, letters) {
    const lines = [""];
    for (const word of text.split(" ")) {
      const joined = `${lines.at(-1)} ${word}`.trim();
      if (joined.length > letters && lines.at(-1)) lines.push(word);
      else lines[lines.length - 1] = joined;
    }
    return lines.join("<br>");
  }

  // Each stock's ticks stand on an edge of the floor that faces the viewer. From straight ahead both
  // would stand on the same edge, so the floor is then drawn out to its square.
  function floorTicks({ axes }, ranges, { turn }) {
    const facing = [Math.sin(turn) > 0, Math.cos(turn) > 0];
    return [0, 1].map((axis) =>
      axes[axis].ticks.map(([at, reach, text]) => {
        const far = facing[0] && facing[1] ? ranges[1 - axis][1] : reach;
        const point = (other) => [...(axis ? [other, at] : [at, other]), ranges[2][0]];
        return { text, from: point(facing[axis] ? 0 : far), to: point(facing[axis] ? far : 0) };
      }),
    );
  }

  function staged({ meta, scene }, size, font, view, hasBand) {
    const ranges = [..."xyz"].map((axis) => scene[`${axis}axis`].range);
    const ticks = floorTicks(meta, ranges, view);
    const floor = [...meta.rim, ...ticks.flat().map(({ to }) => to)];
    const em = font.size;
    const longest = Math.max(...meta.axes[2].ticks.map(([, , text]) => text.length));
    const margin = {
      left: em * (0.6 * longest + 1.4),
      right: 1.6 * em,
      top: 2.2 * em,
      bottom: 2.6 * em,
    };
    if (view.tilt > 1.2 || view.tilt < 0.25)
      Object.assign(margin, { left: 4 * em, bottom: 3.6 * em });
    if (hasBand) margin.bottom += 2 * em;
    return { ranges, ticks, ...aim(ranges, floor, size, margin, view) };
  }

  // Titles that find no room beside their axes get a band of their own along the bottom.
  function arranged(layout, size, view, hasBand = false) {
    const { meta, font } = layout;
    const { ranges, ticks, eye, camera, aspectratio, project } = staged(
      layout,
      size,
      font,
      view,
      hasBand,
    );
    const { add, annotations } = labeller(size, font);
    const paper = ([x, y]) => `${(x / size[0]).toFixed(4)},${(1 - y / size[1]).toFixed(4)}`;
    const shape = (lines, color, width, more) => ({
      ...{ type: "path", xref: "paper", yref: "paper", line: { color, width }, ...more },
      path: lines.map((line) => `M${line.map(project).map(paper).join("L")}`).join(""),
    });

    // The heights are written up the leftmost corner, and ruled along the walls behind the solid.
    const post = meta.rim.reduce((left, each) =>
      project(each)[0] < project(left)[0] - 1 ? each : left,
    );
    const atHeight =
      (z) =>
      ([x, y]) => [x, y, z];
    const behind = meta.rim.filter(([x, y]) => (x === 0 && eye[0] > 0) || (y === 0 && eye[1] > 0));
    const levels = view.tilt < 1.2 ? meta.axes[2].ticks : [];
    const ruled = [0, 1].flatMap((axis) =>
      levels.map(([z]) => behind.filter((each) => each[axis] === 0).map(atHeight(z))),
    );
    const grid = [...ruled, ...ticks.flat().map(({ from, to }) => [from, to])];
    const shapes = [
      shape(
        grid.filter((line) => line.length),
        GRID,
        1,
        { layer: "below" },
      ),
    ];
    if (levels.length) {
      shapes.push(shape([ranges[2].map((z) => atHeight(z)(post))], MUTED, 1));
      for (const [z, , text] of levels) add(text, project(atHeight(z)(post)), [[[-1, 0], 3]]);
      add(meta.axes[2].title, project(atHeight(ranges[2][1])(post)), [[[0, -1], 0.7 * font.size]], {
        colour: EDGE,
        backed: true,
      });
    }

    const middle = project([ranges[0][1] / 3, ranges[1][1] / 3, ranges[2][0]]);
    const edges = ticks.map((line) => {
      const [first, last] = [line[0], line.at(-1)].map(({ to }) => project(to).slice(0, 2));
      const centre = first.map((each, i) => (each + last[i]) / 2);
      const normal = unit([last[1] - first[1], first[0] - last[0]]);
      const isOutward = dot(normal, along(centre, middle, -1)) > 0;
      const outward = line.length > 1 ? normal.map((each) => (isOutward ? each : -each)) : [0, 1];
      for (const { text, to } of line) add(text, project(to), [[outward, 4]]);
      return { centre, outward };
    });
    const letters = Math.max(12, size[0] / font.size / 2.2);
    const isSet = edges.map(({ centre, outward }, axis) => {
      const title = wrapped(meta.axes[axis].title, letters);
      if (hasBand) {
        const corner = [centre[0] < edges[1 - axis].centre[0] ? 1 : size[0] - 1, size[1] - 1];
        return add(title, corner, [[[0, -1], 0]], { colour: EDGE, size: 0.88 * font.size });
      }
      const ways = [outward, unit(along(outward, [0, 1], 1)), [0, 1], [outward[0] < 0 ? -1 : 1, 0]];
      const choices = ways
        .filter((way) => dot(way, outward) > 0.2)
        .flatMap((direction) => [1.7, 2.4, 3.2, 4.2].map((gap) => [direction, gap * font.size]));
      return add(title, centre, choices, {
        colour: EDGE,
        slack: (view.tilt > 1.2 ? 1 : 3) * font.size,
      });
    });
    if (!hasBand && view.zoom <= 1 && isSet.includes(false))
      return arranged(layout, size, view, true);

    for (const { text, colour, is_line: isLine, points } of meta.annotations.toReversed()) {
      const anchor = project(points[isLine ? 0 : points.length - 1]);
      const [xanchor, yanchor] = paper(anchor).split(",").map(Number);
      const dotted = { type: "circle", xsizemode: "pixel", ysizemode: "pixel", xanchor, yanchor };
      const round = { ...dotted, x0: -7, x1: 7, y0: -7, y1: 7, fillcolor: colour };
      shapes.push(isLine ? shape([points], colour, 3.5) : shape([], "#ffffff", 2, round));
      const choices = [
        [2, -1],
        [7, -2],
        [1, -2],
        [1, 0],
        [1, 1],
        [-1, -1],
      ].flatMap((way) => [1.6, 2.6, 3.8, 5.4, 7.5].map((gap) => [unit(way), gap * font.size]));
      const label = wrapped(text, 1.5 * letters);
      [true, false].some((avoidsLabels) =>
        add(label, anchor, choices, { colour, leader: true, avoidsLabels }),
      );
    }
    const scene = { ...layout.scene, camera, aspectratio };
    return { project, layout: { ...layout, annotations, shapes, scene } };
  }

  const seen = (layout, size, view) => arranged(layout, size, fuelyard.viewOnto(layout, view));

  fuelyard.inScene = (layout, size, view) => seen(layout, size, view).layout;

  // Returns the x and y of the drawn stock under a pixel: of those close to it, the nearest in view.
  fuelyard.pickInScene = ({ data: [{ x, y, z }], layout }, view, [across, down]) => {
    const { project } = seen(layout, [layout.width, layout.height], view);
    const points = z.flatMap((row, j) => row.map((height, i) => [x[j][i], y[j][i], height]));
    const scored = points.map((point) => {
      const [left, top, toward] = project(point);
      const distance = Math.hypot(left - across, top - down);
      return { point, distance, score: distance - 0.03 * toward };
    });
    const best = scored.reduce((first, second) => (second.score < first.score ? second : first));
    return best.distance < 3 * layout.font.size ? best.point : null;
  };
})();
