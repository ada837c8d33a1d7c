// The presenting view, and the keys that work in it.
(() => {
  const root = document.documentElement;
  const WEEK = /^(?!crisis).*week$/;
  const ARROWS = {
    ArrowRight: [WEEK, 1],
    PageDown: [WEEK, 1],
    ArrowLeft: [WEEK, -1],
    PageUp: [WEEK, -1],
    ArrowUp: [/class$/, 1],
    ArrowDown: [/class$/, -1],
  };

  function present(on) {
    root.classList.toggle("presenting", on);
    if (!on) document.getElementById("present").focus();
  }

  document.addEventListener("click", ({ target }) => {
    if (target.id === "present" || target.id === "stop-presenting")
      present(target.id === "present");
  });

  document.addEventListener("keydown", (event) => {
    const isTyping = event.target.matches("input[type=text], [role=listbox] *, [role=dialog] *");
    if (event.ctrlKey || event.metaKey || event.altKey || isTyping) return;
    const presenting = root.classList.contains("presenting");
    if (event.key.toLowerCase() === "p") present(!presenting);
    else if (!presenting) return;
    else if (event.key === "Escape") present(false);
    else if (event.key === " ") fuelyard.togglePlay();
    else if (event.key in ARROWS && fuelyard.stepSliders(...ARROWS[event.key]));
    else return;
    event.preventDefault();
  });
})();
