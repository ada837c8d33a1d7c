// Playing the year: asking for week after week, and gliding from each picture to the next.
(() => {
  const WEEK_MS = 400;
  const MOVING = new Set(["data", "layout", "meta", "annotations", "points", "x", "y", "z", "intensity"]);
  let isPlaying = false;
  let timer = null;

  // Blends the numbers of two figures that are alike in shape.
  function between(from, to, share) {
    if (from === to || typeof from !== typeof to || !from?.constructor || !to?.constructor)
      return to;
    if (typeof to === "number") return from + share * (to - from);
    if (Array.isArray(to))
      return from.length === to.length ? to.map((each, i) => between(from[i], each, share)) : to;
    if (typeof to !== "object") return to;
    const blended = ([key, each]) => [
      key,
      MOVING.has(key) ? between(from[key], each, share) : each,
    ];
    return Object.fromEntries(Object.entries(to).map(blended));
  }

  function step() {
    if (!document.querySelector(".play")) return setPlaying(false);
    if (fuelyard.isIdle()) fuelyard.send("play");
    timer = setTimeout(step, WEEK_MS);
  }

  function setPlaying(wanted) {
    isPlaying = wanted;
    clearTimeout(timer);
    document.querySelector(".play")?.setAttribute("aria-pressed", wanted);
    if (wanted) step();
    else fuelyard.drawCharts();
  }

  Object.assign(fuelyard, {
    togglePlay: () => setPlaying(!isPlaying),

    // Returns the figure to draw now, on the way to `target`.
    gliding(plot, target) {
      const now = performance.now();
      if (plot.glide?.target !== target) plot.glide = { target, from: plot.drawn?.figure, now };
      const share = (now - plot.glide.now) / WEEK_MS + 0.15;
      if (!isPlaying || !target.layout.scene || !plot.glide.from || share >= 1) return target;
      // Resting as long as the frame takes keeps a slow computer free to answer the mouse.
      setTimeout(() => setTimeout(fuelyard.drawCharts, performance.now() - now));
      return between(plot.glide.from, target, share);
    },
  });

  fuelyard.onClick(".play", fuelyard.togglePlay);
  fuelyard.onClick("[data-step]", ({ dataset }) => {
    if (isPlaying) setPlaying(false);
    fuelyard.stepSliders(/^week$/, Number(dataset.step));
  });
})();
