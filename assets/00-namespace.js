// Dash loads assets in name order, and finds clientside callbacks in this namespace.
window.dash_clientside = window.dash_clientside || {};
window.fuelyard = window.dash_clientside.fuelyard = {
  store(id, data) {
    window.dash_clientside.set_props(id, { data });
  },
};
