// The one round trip. Events wait here while a request is out, and then go together with the state.
(() => {
  const COMPILING_POLL_MS = 200;
  const tab = crypto.getRandomValues(new Uint32Array(2)).join("-");
  let state = null;
  let drawn = "";
  let job = "null";
  let waiting = [];
  let sent = null;
  let timer = null;
  let submissions = 0;
  let eventCount = 0;
  let needsWholeScreen = false;
  let afterAnswers = [];

  function flush() {
    timer = null;
    if (sent || !waiting.length) return;
    [sent, waiting] = [waiting, []];
    document.documentElement.toggleAttribute("data-reading", sent.some(isSlow));
    const events = sent.filter(({ action }) => action);
    if (needsWholeScreen) [drawn, needsWholeScreen] = ["", false];
    // The time makes it a change even if all else is as in the last request.
    fuelyard.set("request", { data: { tab, state, events, drawn, at: performance.now() } });
  }

  const isSlow = ({ action }) => /^(upload|fetch)/.test(action);

  // A control's newer value takes the place of its older, so a drag never falls behind.
  function queue(event) {
    const last = waiting.at(-1);
    if (event.control && last?.control === event.control) waiting.pop();
    waiting.push({ ...event, number: ++eventCount });
    timer ??= setTimeout(flush);
  }

  const queueControls = () => fuelyard.changedControls().forEach(queue);

  function submit(task) {
    if (JSON.stringify(task) === job) return;
    job = JSON.stringify(task);
    fuelyard.set("job-text", { children: "" });
    fuelyard.set("job", { data: { tab, task, number: ++submissions } });
  }

  function show(answer) {
    queueControls();
    ({ state, drawn } = answer);
    fuelyard.patch(answer.patches, new Set(waiting.map(({ control }) => control)));
    submit(answer.job);
    document.dispatchEvent(new CustomEvent("answered", { detail: { ...answer, waiting } }));
    for (const effect of answer.effects) fuelyard[effect.function](effect.argument);
    if (fuelyard.phase() === "compiling") setTimeout(fuelyard.send, COMPILING_POLL_MS);
  }

  Object.assign(fuelyard, {
    isIdle: () => !sent && !waiting.length,

    // With no action, the page is only drawn again.
    send(action, name = "", value = null) {
      // What was typed just before must get there first.
      queueControls();
      queue({ action, name, value });
    },

    // Waits until the server has answered all that has been typed.
    whenAnswered(use) {
      queueControls();
      if (fuelyard.isIdle()) use();
      else afterAnswers.push(use);
    },

    // For whatever saves or prints the screen. If what was typed gives no result, the status line
    // says why, and the old result is not wanted.
    whenCurrent(use) {
      queueControls();
      if (fuelyard.isIdle()) use();
      else fuelyard.whenAnswered(() => fuelyard.phase() === "ready" && use());
    },

    controlChanged() {
      queueControls();
    },

    answered(answer) {
      if (!answer) return fuelyard.open();
      try {
        show(answer);
      } finally {
        sent = null;
        document.documentElement.removeAttribute("data-reading");
        flush();
      }
      if (fuelyard.isIdle()) for (const use of afterAnswers.splice(0)) setTimeout(use);
    },

    jobEnded(result) {
      if (result && result.key !== "none") fuelyard.send("job-ended", result.key, result.failure);
    },

    // A request got no answer. Its events go again with the next; the server skips those it has done.
    failed({ isJob, wasRefused }) {
      [needsWholeScreen, job] = [true, "unknown"];
      if (isJob) return;
      afterAnswers = [];
      if (!wasRefused) waiting.unshift(...(sent ?? []));
      sent = null;
      document.documentElement.removeAttribute("data-reading");
    },
  });

  document.addEventListener(
    "click",
    ({ target }) => target.closest?.("button, a") && fuelyard.takeTypedText(),
    { capture: true },
  );

  // A button names what the user wants, and the server works it out from the latest state.
  fuelyard.onClick("[data-action]", (button, event) => {
    const { action, name, value, sends } = button.dataset;
    if (action in fuelyard.inBrowser) return fuelyard.inBrowser[action](name, button);
    if (action === "go") {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
    }
    if (!sends) return fuelyard.send(action, name, value);
    if (sends === "job") return fuelyard.send(action, name, JSON.parse(job));
    fuelyard.send(action, name, window.dash_component_api.getLayout(sends).props.value);
  });

  fuelyard.inBrowser["save-table"] = (format, { dataset }) =>
    fuelyard.whenCurrent(() => fuelyard.send("save-table", format, fuelyard.stored(dataset.sends)));

  // Enter in a box presses the button that sends it.
  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.matches("input[id]"))
      setTimeout(() => document.querySelector(`[data-sends="${CSS.escape(target.id)}"]`)?.click());
  });

  window.addEventListener("pagehide", () => {
    if (job !== "null") navigator.sendBeacon(`${fuelyard.settings().base}leave/${tab}`);
  });
})();
