// A surface's annotations: the lines and dots of layouts/charts/policy/annotations.py, labelled.
(() => {
  // Where to try a label, best first: directions as [right, down], and gaps in font sizes.
  const DIRECTIONS = [
    [2, -1],
    [7, -2],
    [1, -2],
    [1, 0],
    [1, 1],
    [-1, -1],
  ];
  const GAPS = [1.6, 2.6, 3.8, 5.4, 7.5];

  function draw(overlay, annotations) {
    const places = DIRECTIONS.map(fuelyard.vectors.normalised).flatMap((direction) =>
      GAPS.map((gap) => ({ direction, gap: gap * overlay.font.size })),
    );
    // The last annotation gets the first choice of place.
    for (const { text, colour, is_line: isLine, points } of annotations.toReversed()) {
      const labelled = isLine ? points[0] : points.at(-1);
      if (isLine) overlay.addLines([points], { colour, width: 3.5 });
      else overlay.addDot(labelled, colour);
      const label = {
        text: fuelyard.Overlay.wrapped(text, 1.5 * overlay.lettersPerLine),
        colour,
        anchor: overlay.pixelOf(labelled),
        places,
        hasLeader: true,
        hasBackground: true,
      };
      const isSet = overlay.addLabel({ ...label, mayCross: false });
      // A leader through another label is better than no label.
      if (!isSet) overlay.addLabel(label);
    }
  }

  fuelyard.annotations = { draw };
})();
