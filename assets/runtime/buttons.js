// Buttons and links with a data-action. Each names what the user wants, and the server works out
// the result from the latest state.
(() => {
  // The actions that begin in the browser, because they keep what is on the screen.
  const IN_BROWSER = {
    print() {
      fuelyard.roundTrip.whenCurrent(() => window.print());
    },

    "print-order"({ name }) {
      fuelyard.roundTrip.whenCurrent(() => fuelyard.supplierOrders.print(name));
    },

    "save-table"({ name: format, sends: store }) {
      const { whenCurrent, send } = fuelyard.roundTrip;
      whenCurrent(() => send("save-table", format, fuelyard.screen.stored(store)));
    },
  };

  // A button sends its own value, or else the tab's task or the text of the box that it names.
  function valueOf({ value, sends }) {
    if (!sends) return value;
    return sends === "job" ? fuelyard.job.task() : fuelyard.dash.propsOf(sends).value;
  }

  fuelyard.onClick("[data-action]", ({ dataset }, event) => {
    const { action, name } = dataset;
    if (action in IN_BROWSER) return IN_BROWSER[action](dataset);
    if (action === "go") {
      const opensAnotherTab = event.ctrlKey || event.metaKey || event.shiftKey;
      if (opensAnotherTab) return;
      event.preventDefault();
    }
    fuelyard.roundTrip.send(action, name, valueOf(dataset));
  });

  // Paper cannot be clicked, so what an order rests on is unfolded while it is printed.
  window.addEventListener("beforeprint", () => {
    const closed = document.querySelectorAll("#lead details:not([open])");
    const setOpen = (isOpen) => closed.forEach((details) => (details.open = isOpen));
    setOpen(true);
    window.addEventListener("afterprint", () => setOpen(false), { once: true });
  });

  // Enter in a box presses the button that sends it, once Dash has taken the box's text.
  document.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Enter" || !target.matches("input[id]")) return;
    setTimeout(() => document.querySelector(`[data-sends="${CSS.escape(target.id)}"]`)?.click());
  });
})();
