// The exported picture: charts side by side under a title and above a footer, drawn on a canvas.
(() => {
  // In the picture's own pixels. The canvas has SCALE times as many each way.
  const WIDTH = 1280;
  const HEIGHT = 720;
  const SCALE = 2;
  const MARGIN = 32;
  const CHART_GAP = 24;
  const INNER_WIDTH = WIDTH - 2 * MARGIN;
  // layouts/shell/deck.py gives a picture of charts only these proportions.
  const CHARTS_ONLY_HEIGHT = 430;
  const CHART_FONT_SIZE = 16;

  const INK = "#1c2733";
  const MUTED = "#566370";
  const TITLE = { font: "600 28px", lineHeight: 36, colour: INK };
  const SUBTITLE = { font: "19px", lineHeight: 26, colour: INK };
  const CHART_TITLE = { font: "600 18px", lineHeight: 25, colour: INK };
  const CHART_SUBTITLE = { font: "15px", lineHeight: 21, colour: MUTED };
  const SENTENCE = { font: "17px", lineHeight: 23, colour: INK };
  const NOTE = { font: "15px", lineHeight: 21, colour: INK };
  const FOOTER = { font: "12px", lineHeight: 17, colour: MUTED };

  // Breaks text into lines that fit, inside a word if it must, so that nothing is clipped.
  function brokenIntoLines(context, text, width) {
    const fits = (line) => context.measureText(line.trimEnd()).width <= width;
    const words = text.match(/[^ ]+ */g) ?? [];
    const pieces = words.flatMap((word) => (fits(word) ? [word] : [...word]));
    const lines = [];
    for (const piece of pieces) {
      if (lines.length && fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
    return lines;
  }

  // Returns a paragraph's `height`, and `draw`, which draws it and returns where it ends.
  function paragraph(context, text, style, width) {
    const font = `${style.font} ${getComputedStyle(document.body).fontFamily}`;
    context.font = font;
    const lines = brokenIntoLines(context, text, width);
    const height = lines.length * style.lineHeight;
    function draw(left, top) {
      Object.assign(context, { font, fillStyle: style.colour, textBaseline: "top" });
      lines.forEach((line, index) => context.fillText(line, left, top + index * style.lineHeight));
      return top + height;
    }
    return { height, draw };
  }

  function whiteCanvas(width, height) {
    const canvas = document.createElement("canvas");
    canvas.width = width * SCALE;
    canvas.height = height * SCALE;
    const context = canvas.getContext("2d");
    context.scale(SCALE, SCALE);
    context.fillStyle = "#ffffff";
    context.fillRect(0, 0, width, height);
    return context;
  }

  async function figureImage(figure, width, height, { view, scale = SCALE }) {
    const fit = { width, height, fontSize: CHART_FONT_SIZE, view: view ?? fuelyard.camera.view() };
    const { data, layout } = fuelyard.figures.fitted(figure, fit);
    const image = new Image();
    image.src = await Plotly.toImage(
      { data: structuredClone(data), layout },
      { format: "png", width, height, scale },
    );
    await image.decode();
    return image;
  }

  // Returns a column for each chart: its figure, its width in pixels and its paragraphs.
  function chartColumns(context, { picture, charts }) {
    const totalShares = charts.reduce((sum, chart) => sum + chart.width, 0);
    const pixelsPerShare = (INNER_WIDTH - CHART_GAP * (charts.length - 1)) / totalShares;
    return charts.map((chart) => {
      const width = Math.floor(chart.width * pixelsPerShare);
      // A chart does not repeat what the picture's own heading says.
      const title = picture.title.endsWith(chart.title) ? "" : chart.title;
      const subtitle = chart.subtitle === picture.subtitle ? "" : chart.subtitle;
      return {
        figure: chart.figure,
        width,
        title: paragraph(context, title, CHART_TITLE, width),
        subtitle: paragraph(context, subtitle, CHART_SUBTITLE, width),
        sentence: paragraph(context, chart.sentence, SENTENCE, width),
      };
    });
  }

  async function drawCharts(context, content, { left, top, bottom }, options) {
    const columns = chartColumns(context, content);
    const figureBottom = bottom - Math.max(...columns.map(({ sentence }) => sentence.height));
    for (const { figure, width, title, subtitle, sentence } of columns) {
      const subtitleTop = title.draw(left, top);
      const figureTop = subtitle.draw(left, subtitleTop);
      const height = figureBottom - figureTop;
      const image = await figureImage(figure, width, height, options);
      context.drawImage(image, left, figureTop, width, height);
      sentence.draw(left, figureBottom + 6);
      left += width + CHART_GAP;
    }
  }

  // Returns where the heading ends.
  function drawHeading(context, { title, subtitle }) {
    const subtitleTop = paragraph(context, title, TITLE, INNER_WIDTH).draw(MARGIN, 22);
    return paragraph(context, subtitle, SUBTITLE, INNER_WIDTH).draw(MARGIN, subtitleTop);
  }

  // Draws the notes and the small print from the bottom up, and returns where they begin.
  function drawFooter(context, { notes, footer }) {
    const paragraphs = [
      ...notes.map((text) => paragraph(context, text, NOTE, INNER_WIDTH)),
      ...footer.map((text) => paragraph(context, text, FOOTER, INNER_WIDTH)),
    ];
    let top = HEIGHT - 18;
    for (const { height, draw } of paragraphs.toReversed()) {
      top -= height;
      draw(MARGIN, top);
    }
    return top;
  }

  // Both of these take {picture, charts} as in layouts/components/chart_cards.py, and return a
  // canvas. The options are the camera's `view`, and a lower `scale` for the figures.
  async function whole(content, options = {}) {
    const context = whiteCanvas(WIDTH, HEIGHT);
    const top = drawHeading(context, content.picture) + 12;
    const bottom = drawFooter(context, content.picture) - 14;
    await drawCharts(context, content, { left: MARGIN, top, bottom }, options);
    return context.canvas;
  }

  // For a PowerPoint slide, which has the heading, sentences and footer as text that can be edited.
  async function chartsOnly({ picture, charts }, options = {}) {
    const context = whiteCanvas(INNER_WIDTH, CHARTS_ONLY_HEIGHT);
    const content = { picture, charts: charts.map((chart) => ({ ...chart, sentence: "" })) };
    await drawCharts(context, content, { left: 0, top: 0, bottom: CHARTS_ONLY_HEIGHT }, options);
    return context.canvas;
  }

  async function savePng(button) {
    const content = fuelyard.cards.pictureOf(button);
    const canvas = await whole(content);
    canvas.toBlob((blob) => fuelyard.downloads.save(blob, content.picture.file_name), "image/png");
  }

  fuelyard.picture = { whole, chartsOnly };

  fuelyard.onClick(".card .png", (button) => fuelyard.roundTrip.whenCurrent(() => savePng(button)));
})();
