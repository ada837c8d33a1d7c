// The screen as the server last drew it, kept up to date by callbacks/runtime/patches.py.
(() => {
  // A tree of Dash components in their JSON form.
  let screen = { props: {} };
  // Those of its components that have an id, by the id of their element.
  let components = new Map();

  const isControl = ({ props }) => Boolean(props.id?.role);

  // Returns a copy of `tree` with `value` at `path`. The original is left alone, as Dash holds it.
  function withValue(tree, path, value) {
    if (!path.length) return value;
    const [step, ...rest] = path;
    const copy = Array.isArray(tree) ? [...tree] : { ...tree };
    copy[step] = withValue(tree?.[step], rest, value);
    return copy;
  }

  function* descendants(component) {
    for (const child of [component.props.children].flat()) {
      if (!child?.props) continue;
      yield child;
      yield* descendants(child);
    }
  }

  // Returns the path of each component that the patches touch, with the names of its changes.
  function touchedComponents(patches) {
    const touched = new Map();
    for (const [patchPath] of patches) {
      const propsAt = patchPath.lastIndexOf("props");
      const path = patchPath.slice(0, propsAt);
      const key = JSON.stringify(path);
      if (!touched.has(key)) touched.set(key, { path, names: [] });
      touched.get(key).names.push(patchPath[propsAt + 1]);
    }
    return touched.values();
  }

  function updateOnPage({ path, names }) {
    const component = path.reduce((parent, step) => parent[step], screen);
    // The scripts read a store from this tree, so Dash need not spend time on it.
    if (component.type === "Store") return;
    // A control's value is left to controls.js, since the user may have changed it again.
    const changed = isControl(component) ? names.filter((name) => name !== "value") : names;
    if (!changed.length) return;
    const props = Object.fromEntries(changed.map((name) => [name, component.props[name]]));
    fuelyard.dash.setPropsAt(path, props);
  }

  function patch(patches) {
    for (const [path, value] of patches) screen = withValue(screen, path, value);
    // Each component gets one update. Of two in the same tick, Dash would draw only the last.
    for (const touched of touchedComponents(patches)) updateOnPage(touched);
    components = new Map();
    for (const component of descendants(screen)) {
      const { id } = component.props;
      if (id) components.set(fuelyard.dash.elementId(id), component);
    }
  }

  fuelyard.screen = {
    patch,

    // What layouts/shell/root.py tells the scripts: the base address, a limit and some messages.
    settings: () => document.getElementById("screen")?.dataset ?? {},

    // The phase of layouts/shell/status.py's `Status`, such as "ready" or "busy".
    phase: () => components.get("main")?.props.className.split(" ")[0],

    // Returns the properties that the server gave the component with this element id, if any.
    propsOf: (elementId) => components.get(elementId)?.props,

    // Returns the data of the store with this id.
    stored: (id) => components.get(id)?.props.data,

    // Returns the properties that the server gave each control. A control is a component whose id
    // is {role, name}, where the role is the action that its changes go to.
    controls: () => [...components.values()].filter(isControl).map(({ props }) => props),
  };
})();
