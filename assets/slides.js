// Pinning a chart as it stands, and rendering the pins for the server to pack.
(() => {
  const dash = window.dash_clientside;

  // Hover data is most of a figure's size, and a picture has no use for it.
  const withoutHover = ({ figure, ...words }) => ({
    ...words,
    figure: {
      ...figure,
      data: figure.data.map(({ customdata, hovertemplate, ...trace }) => trace),
    },
  });

  Object.assign(fuelyard, {
    addPin(_clicks, { picture }, cards, pins) {
      const charts = fuelyard
        .chartsOf(picture, cards)
        .map(({ picture: _, ...chart }) => withoutHover(chart));
      const pin = { picture, charts, camera: fuelyard.camera() };
      const others = (pins ?? []).filter((each) => JSON.stringify(each) !== JSON.stringify(pin));
      fuelyard.store("pins", [...others, pin]);
      return dash.no_update;
    },

    async renderPins(_deck, _zip, pins) {
      const kind = dash.callback_context.triggered_id;
      const slides = [];
      for (const [index, { picture, charts, camera }] of (pins ?? []).entries()) {
        dash.set_props("slides-progress", { value: String(index / pins.length) });
        const canvas = await fuelyard.compose(picture, charts, {
          camera,
          bare: kind === "save-deck",
        });
        slides.push({
          picture,
          sentences: charts.map(({ sentence }) => sentence),
          image: canvas.toDataURL("image/png"),
        });
      }
      dash.set_props("slides-progress", { value: null });
      return { kind, slides, asked: Date.now() };
    },
  });
})();
