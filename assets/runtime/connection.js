// Saying so when a request fails, since the old charts would otherwise look current.
(() => {
  const BAD_REQUEST = 400;
  const TOO_LARGE = 413;
  const SERVER_ERROR = 500;
  let isLost = false;

  function showMessage(text) {
    const { setProps } = fuelyard.dash;
    const hasStatusLine = document.getElementById("main");
    if (!hasStatusLine) return setProps("screen", { children: text });
    setProps("main", { className: "stopped" });
    setProps("status-text", { children: text });
  }

  // There is no `status` if the server gave no whole answer.
  function reportFailure(request, status) {
    const { largest, oversized, unreachable, fault } = fuelyard.screen.settings();
    // The server may hang up on a request that is too large, so the length is checked too.
    const isTooLarge = status === TOO_LARGE || request.length > Number(largest);
    isLost = true;
    fuelyard.roundTrip.failed({
      isForJob: request.hasOutput("job-result"),
      // A status above 500 comes from a proxy that could not reach the server.
      wasRefused: isTooLarge || (status >= BAD_REQUEST && status <= SERVER_ERROR),
    });
    if (isTooLarge) showMessage(oversized);
    else if (status === SERVER_ERROR) showMessage(fault);
    else showMessage(unreachable);
  }

  // A laptop that wakes has often lost a request, so the page tries again by itself.
  function retry() {
    if (isLost) fuelyard.roundTrip.send();
  }

  fuelyard.connection = { reportFailure };

  document.addEventListener("visibilitychange", retry);
  window.addEventListener("online", retry);
  fuelyard.onAnswer(() => {
    isLost = false;
  });
})();
