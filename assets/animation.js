// Playing the year: asking for week after week, and gliding from each picture to the next.
(() => {
  const WEEK_MS = 400;
  let isPlaying = false;
  let timer = null;

  const between = (from, to, share) =>
    Array.isArray(to)
      ? to.map((each, index) => between(from?.[index], each, share))
      : typeof from === "number" && typeof to === "number"
        ? from + share * (to - from)
        : to;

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
    else fuelyard.drawCharts({ again: true });
  }

  Object.assign(fuelyard, {
    isPlaying: () => isPlaying,
    togglePlay: () => setPlaying(!isPlaying),

    // Plotly's own updates set the camera, which would undo a drag; a scene's traces can do without.
    glide(plot, traces) {
      const from = plot._fullData.map(({ x, y, z }) => ({ x, y, z }));
      const started = (plot.glideStarted = performance.now());
      function move(now) {
        const scene = plot._fullLayout?.scene?._scene;
        if (!isPlaying || !scene || plot.glideStarted !== started) return;
        const share = Math.min(1, Math.max(now - started, 0) / WEEK_MS + 0.15);
        for (const trace of plot._fullData) {
          for (const axis of "xyz")
            trace[axis] = between(from[trace.index][axis], traces[trace.index][axis], share);
          scene.traces[trace.uid]?.update(trace);
        }
        // Resting as long as the frame took keeps a slow computer free to answer the mouse.
        if (share < 1) setTimeout(() => requestAnimationFrame(move), performance.now() - now);
      }
      move(started);
    },
  });

  fuelyard.onClick(".play", fuelyard.togglePlay);
  fuelyard.onClick("[data-step]", ({ dataset }) => {
    if (isPlaying) setPlaying(false);
    fuelyard.stepSliders(/^week$/, Number(dataset.step));
  });
})();
