// The Plant page: pasting from a spreadsheet, and files that are too large.
(() => {
  // A box would join the cells of a pasted column into one number.
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    // Excel ends every copy with a line break. Any other marks a cell, even a blank one.
    const isSeveral = /[\t\n;]/.test(text.replace(/\r?\n$/, ""));
    if (!event.target.matches(".listed input") || !isSeveral) return;
    event.preventDefault();
    const { role, name } = JSON.parse(event.target.id);
    fuelyard.send(`paste-${role}`, name, text);
  });

  // Dash drops a file that is over an upload's limit without a word.
  function refuseLargeFiles(event) {
    const zone = event.target.closest?.("[data-largest][data-too-large]");
    const files = [...((event.dataTransfer ?? event.target).files ?? [])];
    const refused = files.filter((file) => zone && file.size > Number(zone.dataset.largest));
    const text = refused.map((file) => `${file.name}: ${zone.dataset.tooLarge}`).join("\n");
    if (text) fuelyard.send("notice", "", text);
  }

  for (const type of ["change", "drop"])
    document.addEventListener(type, refuseLargeFiles, { capture: true });
})();
