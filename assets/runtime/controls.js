// The values of sliders, boxes and lists: noticing what the user changes, and showing the server's.
(() => {
  // Each control's value as last sent or received, by the id of its element.
  const knownValues = new Map();

  const valueOnPage = (id) => fuelyard.dash.propsOf(id).value;

  // The server's value wins, except in `changedSince`: the controls that the user has changed
  // again since the request was sent.
  function showServerValues(changedSince) {
    for (const { id, value } of fuelyard.screen.controls()) {
      const control = fuelyard.dash.elementId(id);
      const shown = valueOnPage(id);
      if (changedSince.has(control)) {
        knownValues.set(control, shown);
        continue;
      }
      if (shown !== value) fuelyard.dash.setProps(id, { value });
      knownValues.set(control, value);
    }
  }

  // Returns an upload's files as [name, content] pairs. The upload is emptied, so that the same
  // file can be chosen again once it is mended.
  function takeFiles({ id, contents, filename }) {
    const names = [filename].flat();
    fuelyard.dash.setProps(id, { contents: null });
    return [contents].flat().map((content, index) => [names[index], content]);
  }

  // Returns an event for each control that the user has changed, or given files, since last time.
  function takeChanges() {
    const events = [];
    for (const { id } of fuelyard.screen.controls()) {
      const control = fuelyard.dash.elementId(id);
      const onPage = fuelyard.dash.propsOf(id);
      const { value } = onPage;
      if (onPage.contents) {
        events.push({ action: id.role, name: id.name, value: takeFiles(onPage) });
      } else if (onPage.id && value !== null && value !== knownValues.get(control)) {
        knownValues.set(control, value);
        events.push({ action: id.role, name: id.name, value, control });
      }
    }
    return events;
  }

  // Moves each of the view's sliders whose name matches `pattern`. Returns whether there is any.
  function stepSliders(pattern, steps) {
    const sliders = fuelyard.screen
      .controls()
      .filter(({ id }) => id.role === "view-slider" && pattern.test(id.name));
    for (const { id, min, max } of sliders) {
      const wanted = valueOnPage(id) + steps;
      fuelyard.dash.setProps(id, { value: Math.min(Math.max(wanted, min), max) });
    }
    return sliders.length > 0;
  }

  // A box reports its text on Enter or when it loses the focus, but a tap on a button need not
  // take the focus. So the text is taken here, before the button's own handler runs.
  function takeTypedText({ target }) {
    const box = document.activeElement;
    if (!target.closest?.("button, a") || !box?.matches("input[type=text]")) return;
    const id = fuelyard.screen.propsOf(box.id)?.id;
    if (id && box.value !== valueOnPage(id)) fuelyard.dash.setProps(id, { value: box.value });
  }

  document.addEventListener("click", takeTypedText, { capture: true });

  fuelyard.controls = { showServerValues, takeChanges, stepSliders };
})();
