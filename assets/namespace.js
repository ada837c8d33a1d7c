// Dash loads assets in name order, and finds clientside callbacks in this namespace.
window.dash_clientside = window.dash_clientside || {};
window.fuelyard = window.dash_clientside.fuelyard = {
  set: (idOrPath, props) => window.dash_clientside.set_props(idOrPath, props),

  // The actions of buttons that begin in the browser, by their names.
  inBrowser: {},

  async copy(text, button) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Only pages on localhost or HTTPS may use the clipboard.
      return window.prompt(button.title || button.textContent, text);
    }
    button.setAttribute("aria-pressed", true);
    setTimeout(() => button.removeAttribute("aria-pressed"), 2000);
  },

  // Calls `handle` with the element when something that matches `selector` is clicked.
  onClick(selector, handle) {
    document.addEventListener("click", (event) => {
      const element = event.target.closest?.(selector);
      if (element) handle(element, event);
    });
  },
};
