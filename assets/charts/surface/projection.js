// How large a surface can be in its frame, and at which pixel each of its points then lands.
//
// The projection is orthographic. A point's data are first scaled into a box from -0.5 to 0.5 on
// each axis. The box is given a size in pixels, and is then seen along the camera's axes.
(() => {
  // The least and the most that the box's height may be, against the side of its floor.
  const LOWEST = 0.55;
  const TALLEST = 1.25;
  // The factors by which the floor may be stretched along one axis: 1, 1.02, ... 1.6.
  const STRETCHES = Array.from({ length: 31 }, (_, index) => 1 + index / 50);
  // In the scene's units. It does not change the picture, as long as the eye is outside the box.
  const EYE_DISTANCE = 12;

  const asXyz = ([x, y, z]) => ({ x, y, z });

  // Returns the unit vectors toward the viewer, to the screen's right and up the screen.
  function cameraAxes({ turn, tilt }) {
    const { sin, cos } = Math;
    return {
      toViewer: [cos(turn) * cos(tilt), sin(turn) * cos(tilt), sin(tilt)],
      right: [-sin(turn), cos(turn), 0],
      up: [-cos(turn) * sin(tilt), -sin(turn) * sin(tilt), cos(tilt)],
    };
  }

  function extentAlong(direction, points) {
    const positions = points.map((point) => fuelyard.vectors.dot(point, direction));
    const low = Math.min(...positions);
    const high = Math.max(...positions);
    return { length: high - low, middle: (low + high) / 2 };
  }

  // Returns the floor's `stretch` along x and y, its extents `across` and `upward` on the screen,
  // and the pixels of its `side`. The floor is stretched along the axis that lies more level on the
  // screen, for as long as the room has width to spare.
  function fitFloor(outline, room, { right, up }) {
    const isXMoreLevel = Math.abs(right[0]) > Math.abs(right[1]);
    let fit;
    for (const factor of STRETCHES) {
      const stretch = isXMoreLevel ? [factor, 1] : [1, factor];
      const stretched = outline.map(([x, y]) => [stretch[0] * x, stretch[1] * y, 0]);
      const across = extentAlong(right, stretched);
      const upward = extentAlong(up, stretched);
      const sideByWidth = room.width / across.length;
      const sideByHeight = room.height / (upward.length + LOWEST * up[2]);
      fit = { stretch, across, upward, side: Math.min(sideByWidth, sideByHeight) };
      if (sideByWidth < sideByHeight) break;
    }
    return fit;
  }

  // `ranges` are the axes' [low, high], and `floor` the points in data that must stay within the
  // margins. Returns `project`, and the `camera` and `aspectratio` that make Plotly agree with it.
  function fit({ ranges, floor, width, height, margin, view }) {
    const { dot, moved } = fuelyard.vectors;
    const axes = cameraAxes(view);
    const { toViewer, right, up } = axes;
    const inBox = (point) =>
      ranges.map(([low, high], axis) => (point[axis] - low) / (high - low) - 0.5);
    const room = {
      width: width - margin.left - margin.right,
      height: height - margin.top - margin.bottom,
    };

    const { stretch, across, upward, side } = fitFloor(floor.map(inBox), room, axes);
    const boxHeight = Math.min((room.height - side * upward.length) / up[2], TALLEST * side);
    const unzoomed = [stretch[0] * side, stretch[1] * side, boxHeight];
    const boxPixels = unzoomed.map((pixels) => pixels * view.zoom);

    // The camera looks this many pixels beside the box's centre, to centre the floor in the room.
    // The floor's extents are already stretched.
    const sidePixels = side * view.zoom;
    const shiftRight = sidePixels * across.middle + (margin.right - margin.left) / 2;
    const shiftUp = sidePixels * upward.middle + (margin.top - margin.bottom) / 2;

    // Returns the pixels across and down from the frame's top left, and toward the viewer.
    function project(point) {
      const scaled = inBox(point).map((share, axis) => share * boxPixels[axis]);
      return [
        width / 2 + (dot(scaled, right) - shiftRight),
        height / 2 - (dot(scaled, up) - shiftUp),
        dot(scaled, toViewer),
      ];
    }

    const inSceneUnits = (pixels) => (fuelyard.plotly.SCENE_HEIGHT * pixels) / height;
    const lookedAt = [0, 1, 2].map((axis) =>
      inSceneUnits(right[axis] * shiftRight + up[axis] * shiftUp),
    );
    const camera = {
      center: asXyz(lookedAt),
      eye: asXyz(moved(lookedAt, toViewer, EYE_DISTANCE)),
      up: asXyz([0, 0, 1]),
      projection: { type: "orthographic" },
    };
    return { project, toViewer, camera, aspectratio: asXyz(boxPixels.map(inSceneUnits)) };
  }

  fuelyard.projection = { fit };
})();
