// Playing the year: asking for week after week, and gliding from each surface to the next.
(() => {
  const WEEK_MS = 400;
  // A glide starts this far along, so that its first frame already differs from the last week's.
  const HEAD_START = 0.15;
  // The keys that lead to a figure's coordinates. All else jumps to its new value at once.
  const GLIDING_KEYS = new Set([
    ...["data", "x", "y", "z", "intensity"],
    ...["layout", "meta", "annotations", "points"],
  ]);
  // By frame: the figures that it glides `from` and `to`, and when it `started`.
  const glides = new WeakMap();
  let isPlaying = false;
  let weekTimer = null;

  // Returns what is `share` of the way between two figures' parts, or `to` if they are unlike.
  function blend(from, to, share) {
    if (from === to || typeof from !== typeof to || from === null || to === null) return to;
    if (typeof to === "number") return from + share * (to - from);
    if (Array.isArray(to)) {
      if (from.length !== to.length) return to;
      return to.map((item, index) => blend(from[index], item, share));
    }
    if (typeof to !== "object") return to;
    const blended = { ...to };
    for (const key of Object.keys(to))
      if (GLIDING_KEYS.has(key)) blended[key] = blend(from[key], to[key], share);
    return blended;
  }

  // Returns the figure to draw now in a frame that shows `drawn` and is on its way to `latest`.
  function figureNow(frame, drawn, latest) {
    const now = performance.now();
    if (glides.get(frame)?.to !== latest)
      glides.set(frame, { from: drawn, to: latest, started: now });
    const { from, started } = glides.get(frame);
    const share = (now - started) / WEEK_MS + HEAD_START;
    if (!isPlaying || !latest.layout.scene || !from || share >= 1) return latest;
    // The outer timer fires once this figure is drawn. Resting for as long as that took keeps a
    // slow computer free to answer the mouse.
    setTimeout(() => setTimeout(fuelyard.cards.redraw, performance.now() - now));
    return blend(from, latest, share);
  }

  function playNextWeek() {
    const hasLeftThePage = !document.querySelector(".play");
    if (hasLeftThePage) return setPlaying(false);
    if (fuelyard.roundTrip.isIdle()) fuelyard.roundTrip.send("play");
    weekTimer = setTimeout(playNextWeek, WEEK_MS);
  }

  function setPlaying(isOn) {
    isPlaying = isOn;
    clearTimeout(weekTimer);
    document.querySelector(".play")?.setAttribute("aria-pressed", isOn);
    if (isOn) playNextWeek();
    else fuelyard.cards.redraw();
  }

  const toggle = () => setPlaying(!isPlaying);

  fuelyard.playback = { toggle, figureNow };

  fuelyard.onClick(".play", toggle);
  fuelyard.onClick("[data-step]", ({ dataset }) => {
    if (isPlaying) setPlaying(false);
    fuelyard.controls.stepSliders(/^week$/, Number(dataset.step));
  });
})();
