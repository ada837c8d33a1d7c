// Saving a file in the user's downloads, with the time added to its name.
(() => {
  // Long enough for the browser to have read the file.
  const KEEP_MS = 60_000;
  let lastSavedMs = 0;

  // Returns the local time as in 2026-12-21-093000, and never the same second twice.
  function uniqueTimestamp() {
    lastSavedMs = Math.max(Date.now(), lastSavedMs + 1000);
    // Swedish writes a time as 2026-12-21 09:30:00.
    return new Date(lastSavedMs).toLocaleString("sv").replace(" ", "-").replaceAll(":", "");
  }

  function save(blob, name) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(blob);
    link.download = name.replace(/\.\w+$/, (suffix) => `-${uniqueTimestamp()}${suffix}`);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
  }

  function saveBase64({ base64, name }) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    save(new Blob([bytes]), name);
  }

  fuelyard.downloads = { save, saveBase64 };
})();
