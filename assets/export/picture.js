// The exported picture: figures under a title and above their words, laid out on a canvas.
(() => {
  const [WIDTH, HEIGHT, SCALE, MARGIN, GAP] = [1280, 720, 2, 32, 24];
  const [INNER, BARE_HEIGHT] = [WIDTH - 2 * MARGIN, 430];
  const TITLE = { font: "600 28px", line: 36, colour: "#1c2733" };
  const HEADING = { font: "600 18px", line: 25, colour: "#1c2733" };
  const SUBTITLE = { font: "19px", line: 26, colour: "#1c2733" };
  const CAPTION = { font: "15px", line: 21, colour: "#566370" };
  const NOTE = { font: "15px", line: 21, colour: "#1c2733" };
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
    const { data, layout } = fuelyard.fitted(
      figure,
      [width, height],
      16,
      camera ?? fuelyard.camera(),
    );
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

  // Draws the charts side by side in a box. A chart says what the picture's own heading does not.
  async function drawCharts(context, picture, charts, [boxLeft, top, bottom], options) {
    const shares = charts.map(({ width }) => width);
    const perShare = (INNER - GAP * (charts.length - 1)) / shares.reduce((sum, each) => sum + each);
    const widths = shares.map((share) => Math.floor(share * perShare));
    const blocks = (text, style) =>
      charts.map((chart, index) => block(context, text(chart), style, widths[index]));
    const unless = (text, said) => (text === said ? "" : text);
    const titles = blocks(({ title }) => unless(title, picture.title), HEADING);
    const subtitles = blocks(({ subtitle }) => unless(subtitle, picture.subtitle), CAPTION);
    const sentences = blocks(({ sentence }) => (options.bare ? "" : sentence), SENTENCE);
    const below = Math.max(...sentences.map(({ height }) => height));
    let left = boxLeft;
    for (const [index, { figure }] of charts.entries()) {
      const figureTop = subtitles[index].draw(left, titles[index].draw(left, top));
      const size = [widths[index], bottom - below - figureTop];
      context.drawImage(await rendered(figure, ...size, options), left, figureTop, ...size);
      sentences[index].draw(left, bottom - below + 6);
      left += widths[index] + GAP;
    }
    return context.canvas;
  }

  // The time gives each download a name of its own.
  let lastSaved = 0;
  function save(blob, name) {
    lastSaved = Math.max(Date.now(), lastSaved + 1000);
    const time = new Date(lastSaved).toLocaleString("sv").replace(" ", "-").replaceAll(":", "");
    const [href, download] = [URL.createObjectURL(blob), name.replace(/\.\w+$/, `-${time}$&`)];
    Object.assign(document.createElement("a"), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  Object.assign(fuelyard, {
    // A bare picture is for a deck, which sets the words itself.
    compose(picture, charts, options = {}) {
      if (options.bare)
        return drawCharts(blank(INNER, BARE_HEIGHT), picture, charts, [0, 0, BARE_HEIGHT], options);
      const context = blank(WIDTH, HEIGHT);
      let top = block(context, picture.title, TITLE, INNER).draw(MARGIN, 22);
      top = block(context, picture.subtitle, SUBTITLE, INNER).draw(MARGIN, top) + 12;
      let bottom = HEIGHT - 18;
      const notes = picture.notes.map((text) => block(context, text, NOTE, INNER));
      const small = picture.footer.map((text) => block(context, text, FOOTER, INNER));
      for (const footer of [...notes, ...small].toReversed()) {
        footer.draw(MARGIN, (bottom -= footer.height));
      }
      return drawCharts(context, picture, charts, [MARGIN, top, bottom - 14], options);
    },

    download({ base64, name }) {
      save(new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]), name);
    },
  });

  async function savePicture(button) {
    const { picture, charts } = fuelyard.pictureOf(button);
    const canvas = await fuelyard.compose(picture, charts);
    canvas.toBlob((blob) => save(blob, picture.file_name), "image/png");
  }

  fuelyard.onClick(".card .png", (button) => fuelyard.whenCurrent(() => savePicture(button)));
})();
