// The order sheet: printing and copying it, and a forecast dropped anywhere on its page.
(() => {
  fuelyard.inBrowser.print = () => fuelyard.whenCurrent(() => window.print());
  fuelyard.copyOrder = (text) => fuelyard.copy(text, document.querySelector("[data-action=copy]"));

  const isForUs = ({ dataTransfer, target }) =>
    dataTransfer.types.includes("Files") &&
    document.getElementById("forecast-file")?.contains(target) === false;

  document.addEventListener("dragover", (event) => isForUs(event) && event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!isForUs(event)) return;
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    const { largest, tooLarge } = document.getElementById("forecast-file").dataset;
    if (file.size > Number(largest)) return fuelyard.send("notice", "", tooLarge);
    const reader = new FileReader();
    reader.onload = () => fuelyard.send("upload-forecast", "", [[file.name, reader.result]]);
    reader.readAsDataURL(file);
  });
})();
