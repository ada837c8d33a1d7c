// Pasting several cells from a spreadsheet into a list of boxes. A box would join them into one
// number, so the text goes to the server, which spreads it over the list.
document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  // Excel ends every copy with a line break. Any other break parts two cells, even blank ones.
  const hasSeveralCells = /[\t\n;]/.test(text.replace(/\r?\n$/, ""));
  if (!event.target.matches(".listed input") || !hasSeveralCells) return;
  event.preventDefault();
  const { role, name } = JSON.parse(event.target.id);
  fuelyard.roundTrip.send(`paste-${role}`, name, text);
});
