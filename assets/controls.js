// Sliders and their boxes, and sending what they hold at a pace the server can follow.
(() => {
  const dash = window.dash_clientside;
  const SHORTEST_GAP_MS = 60;
  const LONGEST_GAP_MS = 1500;

  function parse(text) {
    const grouping = document.documentElement.lang === "en" ? /\s|,(?=\d{3}\b)/g : /\s/g;
    return /\d/.test(text) ? Number(text.replace(grouping, "").replace(",", ".")) : NaN;
  }

  const write = (value) =>
    value.toLocaleString(document.documentElement.lang, {
      useGrouping: false,
      maximumFractionDigits: 10,
    });
  const changedBox = () => !dash.callback_context.triggered_id.role.endsWith("slider");
  const byName = (inputs) => Object.fromEntries(inputs.map(({ id, value }) => [id.name, value]));

  function viewSliders() {
    const sliders = [...document.querySelectorAll("[id*='\"view-slider\"']")];
    return new Map(
      sliders.map((slider) => [JSON.parse(slider.id).name, slider.querySelector("[role=slider]")]),
    );
  }

  // Dash drops an answer once a newer request is out, so a steady drag would never draw.
  // This sends the first change at once, and then the latest each time the last has been drawn.
  function paced(send) {
    let waiting = null;
    let sentAt = -Infinity;
    let timer = null;
    function flush() {
      const gap = performance.now() - sentAt;
      const drawing = document.querySelector(
        ".cards [data-dash-is-loading], ._dash-loading-callback",
      );
      const tooSoon =
        gap < SHORTEST_GAP_MS || (drawing && gap < LONGEST_GAP_MS && !fuelyard.isWaiting());
      timer = tooSoon ? setTimeout(flush, 15) : null;
      if (tooSoon) return;
      sentAt = performance.now();
      send(waiting);
    }
    function offer(value) {
      waiting = value;
      timer ??= setTimeout(flush, 0);
    }
    return Object.assign(offer, { isPending: () => timer !== null });
  }

  const sendTweaks = paced((typed) => fuelyard.store("tweaks", typed));
  const sendView = paced(([view, axesChanged]) => {
    fuelyard.store("view", view);
    // Other axes mean other sliders in the panel.
    if (axesChanged) fuelyard.store("axes", view.axes);
  });

  Object.assign(fuelyard, {
    // The box is what counts; the server checks it. With `stops`, the slider holds an index.
    pairTweak(position, text, stops) {
      if (!changedBox()) return [dash.no_update, write(stops ? stops[position] : position)];
      const value = parse(text);
      if (!Number.isFinite(value)) return [dash.no_update, dash.no_update];
      const distances = stops?.map((stop) => Math.abs(stop - value));
      return [stops ? distances.indexOf(Math.min(...distances)) : value, dash.no_update];
    },

    // The slider is what counts, and takes only what its rule allows.
    pairView(position, text, { low, high, step, refusal }) {
      if (!changedBox()) return [dash.no_update, write(position), ""];
      const value = parse(text);
      const onStep = Math.abs(value / step - Math.round(value / step)) < 1e-9;
      if (value >= low && value <= high && onStep) return [value, dash.no_update, ""];
      return [dash.no_update, dash.no_update, refusal.replace("{given}", () => `"${text}"`)];
    },

    choicesExcept: (slider) => [
      [...document.querySelectorAll(".segments :checked")].map(({ value }) => value),
      [...viewSliders()].map(([name, { ariaValueNow }]) => name === slider || ariaValueNow),
    ],

    sliderValue: (name) => Number(viewSliders().get(name).ariaValueNow),

    // Returns whether the page has any such slider.
    stepSliders(pattern, steps) {
      const matching = [...viewSliders()].filter(
        ([name]) => pattern.test(name) && !name.startsWith("crisis"),
      );
      for (const [name, { ariaValueNow, ariaValueMin, ariaValueMax }] of matching) {
        const value = Math.min(Math.max(Number(ariaValueNow) + steps, ariaValueMin), ariaValueMax);
        dash.set_props({ role: "view-slider", name }, { value });
      }
      return matching.length > 0;
    },

    showView: (view) => sendView([view, false]),

    mirror: (view) => dash.callback_context.outputs_list.map(() => view),

    sendTweaks() {
      sendTweaks(byName(dash.callback_context.inputs_list[0]));
    },

    sendView(_options, _sliders, stored) {
      const view = { ...stored, ...byName(dash.callback_context.inputs_list.flat()) };
      if (fuelyard.isPlaying()) view.week = stored?.week;
      if (JSON.stringify(view) !== JSON.stringify(stored) || sendView.isPending())
        sendView([view, view.axes !== stored?.axes]);
    },
  });
})();
