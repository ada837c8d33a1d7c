// The screen as the server last drew it: applying its patches, and noticing what the user changes.
(() => {
  const api = () => window.dash_component_api;
  // Where layouts/shell/root.py puts the screen in Dash's layout.
  const ROOT = ["components", "props", "children", 0];
  let screen = { props: {} };
  let nodes = new Map(); // those that have an id, by it
  const known = new Map(); // each control's value as last sent or received

  const withValue = (held, [step, ...rest], value) =>
    step === undefined
      ? value
      : Object.assign(Array.isArray(held) ? [...held] : { ...held }, {
          [step]: withValue(held?.[step], rest, value),
        });

  function* descendants(node) {
    for (const child of [node.props.children].flat()) {
      if (!child?.props) continue;
      yield child;
      yield* descendants(child);
    }
  }

  const controls = () => [...nodes].filter(([, { props }]) => props.id.role);
  const onPage = (node) => api().getLayout(node.props.id)?.props ?? {};

  // The server's value wins, unless the user has changed the control again since it was asked.
  function settleControls(pending) {
    for (const [key, node] of controls()) {
      const [shown, wanted] = [onPage(node).value, node.props.value];
      if (!pending.has(key) && shown !== wanted) fuelyard.set(node.props.id, { value: wanted });
      known.set(key, pending.has(key) ? shown : wanted);
    }
  }

  Object.assign(fuelyard, {
    settings: () => document.getElementById("screen")?.dataset ?? {},
    phase: () => nodes.get("main")?.props.className.split(" ")[0],
    stored: (id) => nodes.get(id)?.props.data,
    controls: (role) =>
      controls().flatMap(([, { props }]) => (props.id.role === role ? props : [])),

    patch(patches, pending) {
      const touched = new Map();
      for (const [path, value] of patches) {
        screen = withValue(screen, path, value);
        const end = path.lastIndexOf("props");
        const key = JSON.stringify(path.slice(0, end));
        touched.set(key, [...(touched.get(key) ?? []), path[end + 1]]);
      }
      for (const [key, names] of touched) {
        const path = JSON.parse(key);
        const { props } = path.reduce((node, step) => node[step], screen);
        const changed = names.filter((name) => name !== "value" || !props.id?.role);
        if (changed.length)
          fuelyard.set([...ROOT, ...path], Object.fromEntries(changed.map((n) => [n, props[n]])));
      }
      const named = [...descendants(screen)].filter(({ props }) => props.id);
      nodes = new Map(named.map((node) => [api().stringifyId(node.props.id), node]));
      settleControls(pending);
    },

    // A box reports on Enter or when it loses the focus, which a tap on a button need not take.
    takeTypedText() {
      const box = document.activeElement;
      const node = box?.matches("input[type=text]") && nodes.get(box.id);
      if (node && box.value !== onPage(node).value) fuelyard.set(node.props.id, { value: box.value });
    },

    // Returns an event for each control that the user has changed, or given files.
    changedControls() {
      const events = [];
      for (const [control, node] of controls()) {
        const { id, value, contents, filename } = onPage(node);
        if (contents) {
          const names = [filename].flat();
          const files = [contents].flat().map((content, index) => [names[index], content]);
          events.push({ action: id.role, name: id.name, value: files });
          // Emptied, so that the same file can be chosen again once it is mended.
          fuelyard.set(id, { contents: null });
        } else if (id && value !== known.get(control) && value !== null) {
          known.set(control, value);
          events.push({ action: id.role, name: id.name, value, control });
        }
      }
      return events;
    },

    // Returns whether the page has any such slider.
    stepSliders(pattern, steps) {
      const matching = fuelyard.controls("view-slider").filter(({ id }) => pattern.test(id.name));
      for (const { id, min, max } of matching) {
        const value = api().getLayout(id).props.value + steps;
        fuelyard.set(id, { value: Math.min(Math.max(value, min), max) });
      }
      return matching.length > 0;
    },
  });
})();
