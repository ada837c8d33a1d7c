// Everything that the scripts know of Dash's renderer, much of which Dash does not document.
// tests/browser/test_adapters.py says which part an upgrade has changed.
(() => {
  // The path in the renderer's layout to the screen, the first child of layouts/shell/root.py.
  const PATH_TO_SCREEN = ["components", "props", "children", 0];
  // The address to which the renderer posts every callback.
  const CALLBACK_ADDRESS = "_dash-update";
  // A callback's request begins with the name of its output, within this many characters.
  const OUTPUT_WITHIN = 50;

  // Dash only writes a failed callback to the console, so its requests are watched here.
  const originalFetch = window.fetch;
  window.fetch = async (resource, options) => {
    if (!String(resource).includes(CALLBACK_ADDRESS)) return originalFetch(resource, options);
    const request = {
      length: options.body.length,
      hasOutput: (id) => options.body.slice(0, OUTPUT_WITHIN).includes(id),
    };
    try {
      const response = await originalFetch(resource, options);
      // Reading a copy throws if the answer is cut off halfway, which Dash would not notice.
      await response.clone().arrayBuffer();
      if (!response.ok) fuelyard.connection.reportFailure(request, response.status);
      return response;
    } catch (error) {
      fuelyard.connection.reportFailure(request);
      throw error;
    }
  };

  fuelyard.dash = {
    // The elements that take the focus in Dash's sliders, boxes and drop-down lists.
    FOCUSABLE_CONTROLS: "[role=slider], .box input, .dash-dropdown",

    setProps: (id, props) => window.dash_clientside.set_props(id, props),

    // For a component that may have no id. `path` leads to it from the screen.
    setPropsAt: (path, props) =>
      window.dash_clientside.set_props([...PATH_TO_SCREEN, ...path], props),

    // Returns a component's properties as they are on the page, with what the user has changed.
    propsOf: (id) => window.dash_component_api.getLayout(id)?.props ?? {},

    // Returns the id of a component's element, also if the component's own id is an object.
    elementId: (id) => window.dash_component_api.stringifyId(id),

    // Mends two faults in Dash's markup that hinder keyboards and screen readers.
    repairMarkup() {
      // Each drop-down list has a second, hidden stop for the Tab key.
      for (const stop of document.querySelectorAll(".dash-dropdown-focus-target[tabindex='0']"))
        stop.tabIndex = -1;
      // Radio buttons are marked as options in a list, which hides them from screen readers.
      for (const element of document.querySelectorAll(".segments :is([role], [aria-selected])")) {
        for (const attribute of ["role", "aria-selected", "aria-multiselectable"])
          element.removeAttribute(attribute);
      }
    },
  };
})();
