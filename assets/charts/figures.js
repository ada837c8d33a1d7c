// Fitting a figure to the size at which it is drawn, on the page or in a picture.
(() => {
  // In font sizes. A narrower chart has no room for the names of twelve months.
  const WIDTH_FOR_MONTH_NAMES = 40;

  // Returns the data and layout for Plotly. They are copies, since Plotly writes in them.
  function fitted(figure, { width, height, fontSize, view }) {
    const data = figure.data.map((trace) => ({ ...trace }));
    const layout = { ...structuredClone(figure.layout), width, height };
    layout.font.size = fontSize;
    // In Firefox, Plotly garbles a quoted font name when it makes a picture. Text is then drawn in
    // a wider font than it was measured in, and legends are clipped.
    layout.font.family = layout.font.family.replaceAll('"', "");
    // Only an axis of the year's weeks has aliases for its labels.
    const hasMonths = layout.xaxis?.labelalias;
    if (hasMonths && width < WIDTH_FOR_MONTH_NAMES * fontSize)
      layout.xaxis.ticktext = layout.xaxis.ticktext.map((month) => month[0].toUpperCase());
    return { data, layout: layout.scene ? fuelyard.scene.arrange(layout, view).layout : layout };
  }

  fuelyard.figures = { fitted };
})();
