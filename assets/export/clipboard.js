// Copying to the clipboard: the Share button's link, the week's summary and a supplier's order.
(() => {
  const CONFIRMATION_MS = 2000;

  // The stylesheet shows a pressed button as "Copied", or with a tick.
  async function copy(text, button) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Only pages on localhost or HTTPS may use the clipboard. On others the user copies the text.
      window.prompt(button.title || button.textContent, text);
      return;
    }
    button.setAttribute("aria-pressed", true);
    setTimeout(() => button.removeAttribute("aria-pressed"), CONFIRMATION_MS);
  }

  fuelyard.clipboard = {
    copyOrder: (text) => copy(text, document.querySelector("[data-action=copy]")),
    copySupplierOrder: ({ key, text }) =>
      copy(text, document.querySelector(`[data-action=copy-order][data-name="${CSS.escape(key)}"]`)),
  };

  fuelyard.onClick("#share", (button) =>
    fuelyard.roundTrip.whenAnswered(() => {
      fuelyard.address.write();
      copy(location.href, button);
    }),
  );
})();
