// The round trip: events go to the server's dispatcher with the tab's state, and its answer holds
// the next state and the changes to the screen. Only one request is out at a time. Events that
// happen meanwhile wait here, and then go together.
(() => {
  // How often to ask again while the server compiles the solver.
  const COMPILING_POLL_MS = 200;
  const tab = crypto.getRandomValues(new Uint32Array(2)).join("-");
  let state = null;
  // The server's name for the screen on show, against which it works out its patches.
  let drawn = "";
  let needsWholeScreen = false;
  let waiting = [];
  let sent = null; // the events of the request that is out
  let eventCount = 0;
  let sendingTimer = null;
  let callsWhenIdle = [];

  const isIdle = () => !sent && !waiting.length;
  const readsFiles = ({ action }) => /^(upload|fetch)/.test(action);
  // The stylesheet makes the buttons that upload and fetch pulse while this is set.
  const showReading = (isReading) =>
    document.documentElement.toggleAttribute("data-reading", isReading);

  function sendWaiting() {
    sendingTimer = null;
    if (sent || !waiting.length) return;
    sent = waiting;
    waiting = [];
    showReading(sent.some(readsFiles));
    if (needsWholeScreen) drawn = "";
    needsWholeScreen = false;
    const events = sent.filter(({ action }) => action);
    // Dash sends only a store that has changed, so the time is added to make each request differ.
    const request = { tab, state, events, drawn, at: performance.now() };
    fuelyard.dash.setProps("request", { data: request });
  }

  function queue(event) {
    // A control's newer value takes the place of its older, so a drag never falls behind.
    if (event.control && waiting.at(-1)?.control === event.control) waiting.pop();
    eventCount += 1;
    waiting.push({ ...event, number: eventCount });
    sendingTimer ??= setTimeout(sendWaiting);
  }

  function queueChangedControls() {
    for (const event of fuelyard.controls.takeChanges()) queue(event);
  }

  // Sends an event. With no action, the page is only drawn again.
  function send(action, name = "", value = null) {
    // What was typed just before must get there first.
    queueChangedControls();
    queue({ action, name, value });
  }

  function show(answer) {
    // The user's latest changes are noted before the answer can overwrite them.
    queueChangedControls();
    state = answer.state;
    drawn = answer.drawn;
    fuelyard.screen.patch(answer.patches);
    fuelyard.controls.showServerValues(new Set(waiting.map(({ control }) => control)));
    fuelyard.job.submit(answer.job);
    document.dispatchEvent(new CustomEvent("answered", { detail: { ...answer, sent, waiting } }));
    for (const effect of answer.effects) fuelyard.effects[effect.function](effect.argument);
    if (fuelyard.screen.phase() === "compiling") setTimeout(send, COMPILING_POLL_MS);
  }

  function endRequest() {
    sent = null;
    showReading(false);
  }

  function receive(answer) {
    try {
      show(answer);
    } finally {
      endRequest();
      sendWaiting();
    }
    if (isIdle()) for (const call of callsWhenIdle.splice(0)) setTimeout(call);
  }

  // Calls `call` once the server has answered all that has been typed.
  function whenAnswered(call) {
    queueChangedControls();
    if (isIdle()) call();
    else callsWhenIdle.push(call);
  }

  // As `whenAnswered`, for whatever saves or prints the screen. If what was typed gives no result,
  // there is no call: the status line says why, and the old result is not wanted.
  function whenCurrent(call) {
    queueChangedControls();
    if (isIdle()) return call();
    whenAnswered(() => {
      if (fuelyard.screen.phase() === "ready") call();
    });
  }

  // A request got no answer, so the screen and the job may no longer be as the server thinks.
  function failed({ isForJob, wasRefused }) {
    needsWholeScreen = true;
    fuelyard.job.forget();
    if (isForJob) return;
    callsWhenIdle = [];
    // Lost events go again with the next request. The server skips those that it has done.
    if (sent && !wasRefused) waiting.unshift(...sent);
    endRequest();
  }

  fuelyard.roundTrip = {
    tab,
    isIdle,
    send,
    queueChangedControls,
    receive,
    whenAnswered,
    whenCurrent,
    failed,
  };
})();
