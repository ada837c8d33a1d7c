// The exported picture: figures under a title and above their words, laid out on a canvas.
(() => {
  const [WIDTH, HEIGHT, SCALE, MARGIN, GAP] = [1280, 720, 2, 40, 24];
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
    const pieces = (text.match(/[^ ]+ */g) ?? []).flatMap((word) => (fits(word) ? [word] : [...word]));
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

  async function rendered(figure, width, height) {
    const image = new Image();
    const { data, layout } = fuelyard.fitted(figure, [width, height], 16);
    image.src = await Plotly.toImage({ data: structuredClone(data), layout }, { format: "png", width, height, scale: SCALE });
    await image.decode();
    return image;
  }

  async function compose(picture, charts) {
    const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH * SCALE, height: HEIGHT * SCALE });
    const context = canvas.getContext("2d");
    context.scale(SCALE, SCALE);
    context.fillStyle = "#ffffff";
    context.fillRect(0, 0, WIDTH, HEIGHT);
    const inner = WIDTH - 2 * MARGIN;
    const tallest = (blocks) => Math.max(...blocks.map((each) => each.height));

    let top = block(context, picture.title, TITLE, inner).draw(MARGIN, 28);
    top = block(context, picture.subtitle, SUBTITLE, inner).draw(MARGIN, top) + 6;
    let bottom = HEIGHT - 18;
    for (const text of picture.footer.toReversed()) {
      const footer = block(context, text, FOOTER, inner);
      footer.draw(MARGIN, (bottom -= footer.height));
    }

    const width = (inner - GAP * (charts.length - 1)) / charts.length;
    const headings = charts.map((chart) => block(context, charts.length > 1 ? chart.subtitle : "", HEADING, width));
    const sentences = charts.map((chart) => block(context, chart.sentence, SENTENCE, width));
    const figureTop = top + tallest(headings);
    const height = bottom - 14 - tallest(sentences) - figureTop;
    for (const [index, chart] of charts.entries()) {
      const left = MARGIN + index * (width + GAP);
      context.drawImage(await rendered(chart.figure, width, height), left, figureTop, width, height);
      headings[index].draw(left, top);
      sentences[index].draw(left, figureTop + height + 4);
    }
    return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
  }

  Object.assign(fuelyard, {
    download(blob, name) {
      const href = URL.createObjectURL(blob);
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },

    async savePicture(_clicks, { picture }, cards) {
      fuelyard.download(await compose(picture, picture.cards.map((index) => cards[index])), picture.file_name);
      return false;
    },
  });
})();
