// The exported picture: figures under a title and above their words, laid out on a canvas.
(() => {
  const [WIDTH, HEIGHT, SCALE, MARGIN, GAP] = [1280, 720, 2, 40, 24];
  const [INNER, BARE_HEIGHT] = [WIDTH - 2 * MARGIN, 500];
  const TITLE = { font: "600 28px", line: 36, colour: "#1c2733" };
  const HEADING = { font: "600 18px", line: 25, colour: "#1c2733" };
  const SUBTITLE = { font: "18px", line: 25, colour: "#566370" };
  const SENTENCE = { font: "17px", line: 23, colour: "#1c2733" };
  const FOOTER = { font: "12px", line: 17, colour: "#566370" };

  // Breaks text into lines that fit, inside a word if it must, so that nothing is clipped.
  function block(context, text, style, width) {
    const font = `${style.font} ${getComputedStyle(document.body).fontFamily}`;
    context.font = font;
    const fits = (line) => context.measureText(line.trimEnd()).width <= width;
    const pieces = (text.match(/[^ ]+ */g) ?? []).flatMap((word) =>
      fits(word) ? [word] : [...word],
    );
    const lines = [];
    for (const piece of pieces) {
      if (lines.length && fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
    return {
      height: lines.length * style.line,
      draw(x, y) {
        Object.assign(context, { font, fillStyle: style.colour, textBaseline: "top" });
        lines.forEach((line, index) => context.fillText(line, x, y + index * style.line));
        return y + this.height;
      },
    };
  }

  async function rendered(figure, width, height, { camera, scale = SCALE }) {
    const image = new Image();
    const { data, layout } = fuelyard.fitted(figure, [width, height], 16, camera);
    image.src = await Plotly.toImage(
      { data: structuredClone(data), layout },
      { format: "png", width, height, scale },
    );
    await image.decode();
    return image;
  }

  function blank(width, height) {
    const canvas = Object.assign(document.createElement("canvas"), {
      width: width * SCALE,
      height: height * SCALE,
    });
    const context = canvas.getContext("2d");
    context.scale(SCALE, SCALE);
    context.fillStyle = "#ffffff";
    context.fillRect(0, 0, width, height);
    return context;
  }

  // Draws the charts side by side in a box, each under its own heading if there are several.
  async function drawCharts(context, charts, [boxLeft, top, bottom], options) {
    const width = (INNER - GAP * (charts.length - 1)) / charts.length;
    const tallest = (blocks) => Math.max(...blocks.map((each) => each.height));
    const headings = charts.map((chart) =>
      block(context, charts.length > 1 ? chart.subtitle : "", HEADING, width),
    );
    const sentences = charts.map((chart) =>
      block(context, options.bare ? "" : chart.sentence, SENTENCE, width),
    );
    const figureTop = top + tallest(headings);
    const height = bottom - tallest(sentences) - figureTop;
    for (const [index, chart] of charts.entries()) {
      const left = boxLeft + index * (width + GAP);
      context.drawImage(
        await rendered(chart.figure, width, height, options),
        left,
        figureTop,
        width,
        height,
      );
      headings[index].draw(left, top);
      sentences[index].draw(left, figureTop + height + 4);
    }
    return context.canvas;
  }

  function save(blob, name) {
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  Object.assign(fuelyard, {
    // A bare picture is for a deck, which sets the words itself.
    compose(picture, charts, options = {}) {
      if (options.bare)
        return drawCharts(blank(INNER, BARE_HEIGHT), charts, [0, 0, BARE_HEIGHT], options);
      const context = blank(WIDTH, HEIGHT);
      let top = block(context, picture.title, TITLE, INNER).draw(MARGIN, 28);
      top = block(context, picture.subtitle, SUBTITLE, INNER).draw(MARGIN, top) + 6;
      let bottom = HEIGHT - 18;
      for (const text of picture.footer.toReversed()) {
        const footer = block(context, text, FOOTER, INNER);
        footer.draw(MARGIN, (bottom -= footer.height));
      }
      return drawCharts(context, charts, [MARGIN, top, bottom - 14], options);
    },

    download({ base64, name }) {
      save(new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]), name);
    },
  });

  fuelyard.onClick(".card .png", async (button) => {
    const { picture, charts } = fuelyard.pictureOf(button);
    const canvas = await fuelyard.compose(picture, charts);
    canvas.toBlob((blob) => save(blob, picture.file_name), "image/png");
  });
})();
