// Saving the pins as slides. The browser renders each picture, and the server only packs them.
(() => {
  async function slideOf(pin, format) {
    const render = format === "pptx" ? fuelyard.picture.chartsOnly : fuelyard.picture.whole;
    const canvas = await render(pin, { view: pin.camera });
    return {
      picture: pin.picture,
      sentences: pin.charts.map(({ sentence }) => sentence),
      widths: pin.charts.map(({ width }) => width),
      image: canvas.toDataURL("image/png"),
    };
  }

  async function save(format) {
    const progress = document.getElementById("slides-progress");
    const pins = await fuelyard.pins.afterChanges();
    const slides = [];
    for (const pin of pins) {
      progress.value = slides.length / pins.length;
      slides.push(await slideOf(pin, format));
    }
    // Without a value the bar is hidden.
    progress.removeAttribute("value");
    fuelyard.roundTrip.send("pack-slides", format, slides);
  }

  fuelyard.onClick("#save-deck", () => save("pptx"));
  fuelyard.onClick("#save-zip", () => save("zip"));
})();
