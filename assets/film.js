// Playing the year: the server sends all 52 weeks' heights once, and the browser glides between them.
(() => {
  const WEEKS = 52;
  const WEEKS_A_SECOND = 2.5;
  let film = null;
  let playing = false;
  let position = 0; // in weeks from week 1
  let lastTime = null;
  let current = {};
  let filmed = null;

  const weekSlider = { role: "view-slider", name: "week" };
  const blend = (from, to, share) =>
    from.map((row, y) => row.map((value, x) => value + share * (to[y][x] - value)));

  function heights(reel) {
    const week = Math.floor(position);
    // The year's cost leaps back at New Year, so the last week does not glide.
    return blend(reel.frames[week], reel.frames[Math.min(week + 1, WEEKS - 1)], position - week);
  }

  function patched(trace, reel) {
    const values = heights(reel);
    if (trace.type === "scatter") return { y: values[0] };
    return {
      z: values.map((row, y) => row.map((value, x) => (trace.z[y]?.[x] === null ? null : value))),
    };
  }

  function announceWeek() {
    const { set_props } = window.dash_clientside;
    set_props(weekSlider, { value: Math.floor(position) + 1 });
    film?.forEach((_, index) => {
      const [subtitle, sentence] = fuelyard.filmWords(index);
      set_props({ role: "subtitle", page: "explore", index }, { children: subtitle });
      set_props({ role: "sentence", page: "explore", index }, { children: sentence });
    });
  }

  // Plotly's own updates set the camera, which would undo a drag; a scene's trace can do without.
  function showFrame(plot, reel) {
    const [trace] = plot._fullData;
    const values = patched(trace, reel);
    const surface = plot._fullLayout.scene?._scene?.traces[trace.uid];
    if (surface) return surface.update(Object.assign(trace, values));
    return Plotly.restyle(plot, values.z ? { z: [values.z] } : { y: [values.y] });
  }

  async function advance(time) {
    if (!playing) return;
    const button = document.querySelector(".play");
    if (!button) return stop();
    if (film) {
      const before = Math.floor(position);
      position =
        (position + Math.min(1, (WEEKS_A_SECOND * (time - (lastTime ?? time))) / 1000)) % WEEKS;
      const plots = document.querySelectorAll(".card:not(.unused) .js-plotly-plot");
      for (const [index, plot] of plots.entries()) {
        if (film?.[index] && plot.data?.length) await showFrame(plot, film[index]);
      }
      if (playing && Math.floor(position) !== before) announceWeek();
    }
    lastTime = time;
    // Resting as long as the frame took keeps a slow computer free to answer the mouse.
    setTimeout(() => requestAnimationFrame(advance), performance.now() - time);
  }

  function stop() {
    playing = false;
    document.querySelector(".play")?.setAttribute("aria-pressed", false);
    // The server, which has been spared the passing weeks, now draws this one with its hover data.
    fuelyard.showView({ ...current.view, week: Math.floor(position) + 1 });
    fuelyard.refitCards();
  }

  const subject = () =>
    JSON.stringify([current.shown, current.view?.axes ?? "01", fuelyard.choicesExcept("week")]);

  function request() {
    filmed = subject();
    fuelyard.store("film-request", Date.now());
  }

  function play(button) {
    [playing, lastTime] = [true, null];
    position = fuelyard.sliderValue("week") - 1;
    button.setAttribute("aria-pressed", true);
    if (!film) request();
    requestAnimationFrame(advance);
  }

  Object.assign(fuelyard, {
    isPlaying: () => playing,
    filmWords: (index) => (playing ? film?.[index]?.words[Math.floor(position)] : null),

    togglePlay() {
      const button = document.querySelector(".play");
      if (button) playing ? stop() : play(button);
    },

    loadFilm(reels) {
      film = reels?.length ? reels : null;
      if (!film && playing) stop();
      if (film && subject() !== filmed) return request();
      fuelyard.refitCards();
    },

    // A film is good for any week of the scenario and view that it was made from.
    checkFilm(shown, view) {
      current = { shown, view };
      if (!film || subject() === filmed) return;
      film = null;
      if (playing) request();
    },

    // Once the year has been played, every week keeps its scale.
    onFilmScale(figure, index) {
      const reel = document.querySelector(".play") && film?.[index];
      if (!reel) return figure;
      const [low, high] = reel.extent;
      const range = [low - 0.02 * (high - low), high + 0.02 * (high - low)];
      const [trace] = figure.data;
      if (figure.layout.scene) figure.layout.scene.zaxis.range = range;
      if (trace.type === "scatter") figure.layout.yaxis.range = range;
      const scale =
        trace.type === "surface" ? { cmin: low, cmax: high } : { zmin: low, zmax: high };
      return {
        ...figure,
        data: [{ ...trace, ...scale, ...(playing ? patched(trace, reel) : {}) }],
      };
    },
  });

  document.addEventListener("click", ({ target }) => {
    if (target.closest(".play")) fuelyard.togglePlay();
    if (!target.dataset?.step) return;
    if (playing) stop();
    fuelyard.stepSliders(/^week$/, Number(target.dataset.step));
  });
})();
