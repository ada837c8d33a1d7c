// Naming controls for screen readers. Dash's components take no aria-label, so each gets the text
// that stands beside it.
(() => {
  function nameControl(control) {
    const row = control.closest(".cells label, .slider-row, .field, label");
    const name = row?.querySelector(".name > span, .name, span")?.textContent;
    const fuel = control.closest("section")?.querySelector("h2:has(.swatch)")?.textContent;
    if (name) control.setAttribute("aria-label", fuel ? `${fuel}, ${name}` : name);
  }

  function mendPage() {
    document.querySelectorAll(fuelyard.dash.FOCUSABLE_CONTROLS).forEach(nameControl);
    for (const input of document.querySelectorAll("input[type=file]"))
      input.setAttribute("aria-label", input.parentElement.textContent);
    fuelyard.dash.repairMarkup();
  }

  // The parser's own changes to the page would call `mendPage` before all scripts have loaded.
  document.addEventListener("DOMContentLoaded", () => {
    new MutationObserver(mendPage).observe(document.body, {
      childList: true,
      subtree: true,
      characterData: true,
      attributeFilter: ["aria-selected"],
    });
  });
})();
