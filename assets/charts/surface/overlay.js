// The flat layer over a surface: lines, dots and labels, as Plotly's shapes and annotations.
// Labels are never set on each other or outside the frame. Pixels count from the top left.
(() => {
  const LABEL_BACKGROUND = "#ffffffe0";
  const LABEL_PADDING_PIXELS = 3;
  const LINE_HEIGHT = 1.3; // Plotly's, in font sizes
  const DOT_RADIUS_PIXELS = 7;
  // A leader is the line from a label to its anchor. It is tested at these shares of its length,
  // and may graze another label by a few pixels.
  const LEADER_SHARES = Array.from({ length: 12 }, (_, index) => index / 12);
  const GRAZE_PIXELS = 2;
  const textMeasurer = document.createElement("canvas").getContext("2d");

  // A label's box is its `centre`, and `half` of its width and height.
  function halfSize(text, fontSize, fontFamily) {
    textMeasurer.font = `${fontSize}px ${fontFamily}`;
    const lines = text.split("<br>");
    const width = Math.max(...lines.map((line) => textMeasurer.measureText(line).width));
    return [width / 2 + LABEL_PADDING_PIXELS, (LINE_HEIGHT / 2) * fontSize * lines.length];
  }

  const overlap = (a, b) =>
    [0, 1].every((axis) => Math.abs(a.centre[axis] - b.centre[axis]) < a.half[axis] + b.half[axis]);

  const covers = ({ centre, half }, point) =>
    [0, 1].every((axis) => Math.abs(point[axis] - centre[axis]) < half[axis] - GRAZE_PIXELS);

  // A leader may end inside another label, but not run through one.
  function leaderCrosses(box, from, anchor) {
    const { minus, moved } = fuelyard.vectors;
    const points = LEADER_SHARES.map((share) => moved(from, minus(anchor, from), share));
    return !covers(box, anchor) && points.some((point) => covers(box, point));
  }

  class Overlay {
    shapes = [];
    annotations = [];
    #labelBoxes = [];

    // `project` turns a point in the surface's data into pixels.
    constructor({ width, height, font }, project) {
      Object.assign(this, { width, height, font, project });
    }

    pixelOf(point) {
      return this.project(point).slice(0, 2);
    }

    // Draws lines, each a list of points in data. With `isBehind`, the surface hides them.
    addLines(lines, { colour, width, isBehind = false }) {
      const inPixels = lines.map((line) => line.map((point) => this.pixelOf(point)));
      this.#addPath(inPixels, { color: colour, width }, isBehind ? "below" : "above");
    }

    #addPath(linesInPixels, line, layer = "above") {
      const through = (pixels) => `M${pixels.map((pixel) => this.#onPaper(pixel)).join("L")}`;
      const path = linesInPixels.map(through).join("");
      this.shapes.push({ type: "path", path, xref: "paper", yref: "paper", line, layer });
    }

    addDot(point, colour) {
      const [xanchor, yanchor] = this.#onPaper(this.pixelOf(point));
      this.shapes.push({
        type: "circle",
        xref: "paper",
        yref: "paper",
        xanchor,
        yanchor,
        xsizemode: "pixel",
        ysizemode: "pixel",
        x0: -DOT_RADIUS_PIXELS,
        x1: DOT_RADIUS_PIXELS,
        y0: -DOT_RADIUS_PIXELS,
        y1: DOT_RADIUS_PIXELS,
        fillcolor: colour,
        line: { color: "#ffffff", width: 2 },
      });
    }

    // Sets a label in the first of its places that is free, and returns whether one was.
    //   text, colour   what it says; a line ends with <br>
    //   anchor         the pixel that it belongs to
    //   places         each a `direction` from the anchor, and a `gap` in pixels
    // and optionally
    //   fontSize, hasBackground, hasLeader
    //   mayCross       whether its leader may run through other labels
    //   largestPush    how many pixels it may be pushed from its place, to stay within the frame
    addLabel(given) {
      const label = { fontSize: this.font.size, mayCross: true, largestPush: Infinity, ...given };
      const [x, y] = label.anchor;
      const isInFrame = x > 0 && x < this.width && y > 0 && y < this.height;
      const box = isInFrame && this.#firstFreeBox(label);
      if (!box) return false;
      this.#labelBoxes.push(box);
      this.annotations.push(this.#asPlotlyAnnotation(label, box.centre));
      if (label.hasLeader) this.#addLeader(box, label);
      return true;
    }

    #firstFreeBox({ text, fontSize, anchor, places, mayCross, largestPush }) {
      const { clamp, minus, moved } = fuelyard.vectors;
      const half = halfSize(text, fontSize, this.font.family);
      for (const { direction, gap } of places) {
        const edgeToCentre = Math.min(
          half[0] / Math.abs(direction[0]),
          half[1] / Math.abs(direction[1]),
        );
        const wanted = moved(anchor, direction, gap + edgeToCentre);
        const centre = [
          clamp(wanted[0], half[0], this.width - half[0]),
          clamp(wanted[1], half[1], this.height - half[1]),
        ];
        if (Math.hypot(...minus(centre, wanted)) > largestPush) continue;
        const box = { centre, half };
        const isInTheWay = (other) =>
          overlap(box, other) || (!mayCross && leaderCrosses(other, centre, anchor));
        if (!this.#labelBoxes.some(isInTheWay)) return box;
      }
      return null;
    }

    // Draws a line from the edge of a label's box to its anchor. Plotly's own arrows would do, but
    // measuring them takes a fifth of the time to draw a surface.
    #addLeader({ centre, half }, { anchor, colour }) {
      const { minus, moved } = fuelyard.vectors;
      const way = minus(anchor, centre);
      const shareInside = Math.min(half[0] / Math.abs(way[0]), half[1] / Math.abs(way[1]));
      if (shareInside >= 1) return;
      this.#addPath([[moved(centre, way, shareInside), anchor]], { color: colour, width: 1.3 });
    }

    #asPlotlyAnnotation({ text, colour, fontSize, hasBackground }, [x, y]) {
      return {
        text,
        font: { size: fontSize, color: colour },
        x: x / this.width,
        y: 1 - y / this.height,
        xref: "paper",
        yref: "paper",
        xanchor: "center",
        yanchor: "middle",
        borderpad: 0,
        showarrow: false,
        ...(hasBackground && { bgcolor: LABEL_BACKGROUND }),
      };
    }

    // Returns where a pixel lands in Plotly's paper coordinates, which run from 0 to 1 and upward.
    #onPaper([x, y]) {
      return [x / this.width, 1 - y / this.height].map((share) => Number(share.toFixed(4)));
    }

    // Breaks a label between words, into lines of at most `letters` where its words allow.
    static wrapped(text, letters) {
      const lines = [""];
      for (const word of text.split(" ")) {
        const longer = `${lines.at(-1)} ${word}`.trim();
        if (longer.length > letters && lines.at(-1)) lines.push(word);
        else lines[lines.length - 1] = longer;
      }
      return lines.join("<br>");
    }

    // How many letters of a label make a line: about a quarter of the frame's width.
    get lettersPerLine() {
      return Math.max(13, this.width / this.font.size / 2.2);
    }
  }

  fuelyard.Overlay = Overlay;
})();
