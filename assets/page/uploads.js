// What Dash's uploads do not do: say that a file is too large, and take one dropped beside them.
(() => {
  const isTooLarge = (file, upload) => file.size > Number(upload.dataset.largest);
  const showNotice = (text) => fuelyard.roundTrip.send("notice", "", text);

  // Dash drops a file that is over an upload's limit without a word.
  function reportLargeFiles(event) {
    const upload = event.target.closest?.("[data-largest][data-too-large]");
    if (!upload) return;
    const files = (event.dataTransfer ?? event.target).files ?? [];
    const messages = [...files]
      .filter((file) => isTooLarge(file, upload))
      .map((file) => `${file.name}: ${upload.dataset.tooLarge}`);
    if (messages.length) showNotice(messages.join("\n"));
  }

  document.addEventListener("change", reportLargeFiles, { capture: true });
  document.addEventListener("drop", reportLargeFiles, { capture: true });

  // On This week, a forecast may be dropped anywhere. Dash handles a drop on the upload itself.
  const forecastUpload = () => document.getElementById("forecast-file");

  function isBesideForecastUpload({ dataTransfer, target }) {
    const upload = forecastUpload();
    return dataTransfer.types.includes("Files") && upload && !upload.contains(target);
  }

  function sendForecast(file) {
    if (isTooLarge(file, forecastUpload())) return showNotice(forecastUpload().dataset.tooLarge);
    const reader = new FileReader();
    reader.onload = () =>
      fuelyard.roundTrip.send("upload-forecast", "", [[file.name, reader.result]]);
    reader.readAsDataURL(file);
  }

  // A browser allows a drop only where this event is cancelled.
  document.addEventListener("dragover", (event) => {
    if (isBesideForecastUpload(event)) event.preventDefault();
  });

  document.addEventListener("drop", (event) => {
    if (!isBesideForecastUpload(event)) return;
    event.preventDefault();
    sendForecast(event.dataTransfer.files[0]);
  });
})();
