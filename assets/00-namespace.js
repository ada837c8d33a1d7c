// Dash loads assets in name order, and finds clientside callbacks in this namespace.
window.dash_clientside = window.dash_clientside || {};
window.fuelyard = window.dash_clientside.fuelyard = {
  set: (idOrPath, props) => window.dash_clientside.set_props(idOrPath, props),

  // Calls `handle` with the element when something that matches `selector` is clicked.
  onClick(selector, handle) {
    document.addEventListener("click", (event) => {
      const element = event.target.closest?.(selector);
      if (element) handle(element, event);
    });
  },
};
