// The presenting view, and the keys that work in it.
(() => {
  const root = document.documentElement;
  // The names of the sliders that the keys move. The stress test's crisis week is left alone.
  const WEEK = /^(?!crisis).*week$/;
  const TEMPERATURE_CLASS = /class$/;
  // A presenter's remote control sends Page Up and Page Down.
  const ARROWS = {
    ArrowRight: { sliders: WEEK, steps: 1 },
    PageDown: { sliders: WEEK, steps: 1 },
    ArrowLeft: { sliders: WEEK, steps: -1 },
    PageUp: { sliders: WEEK, steps: -1 },
    ArrowUp: { sliders: TEMPERATURE_CLASS, steps: 1 },
    ArrowDown: { sliders: TEMPERATURE_CLASS, steps: -1 },
  };

  function setPresenting(isOn) {
    root.classList.toggle("presenting", isOn);
    if (!isOn) document.getElementById("present").focus();
  }

  // Does what a key means, and returns whether it meant anything.
  function obey(key) {
    const isPresenting = root.classList.contains("presenting");
    if (key.toLowerCase() === "p") {
      setPresenting(!isPresenting);
      return true;
    }
    if (!isPresenting) return false;
    if (key === "Escape") {
      setPresenting(false);
      return true;
    }
    if (key === " ") {
      fuelyard.playback.toggle();
      return true;
    }
    const arrow = ARROWS[key];
    return Boolean(arrow) && fuelyard.controls.stepSliders(arrow.sliders, arrow.steps);
  }

  document.addEventListener("keydown", (event) => {
    const isTyping = event.target.matches("input[type=text], [role=listbox] *, [role=dialog] *");
    if (event.ctrlKey || event.metaKey || event.altKey || isTyping) return;
    if (obey(event.key)) event.preventDefault();
  });

  fuelyard.onClick("#present", () => setPresenting(true));
  fuelyard.onClick("#stop-presenting", () => setPresenting(false));
})();
