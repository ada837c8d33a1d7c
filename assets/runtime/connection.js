// Saying so when the server stops answering. Dash only logs it, and old charts would look current.
(() => {
  const originalFetch = window.fetch;
  let isLost = false;

  function report(body, status) {
    const { largest, oversized, unreachable, fault } = fuelyard.settings();
    const isTooLarge = status === 413 || body.length > Number(largest);
    let text = unreachable;
    if (isTooLarge) text = oversized;
    else if (status === 500) text = fault;
    isLost = true;
    fuelyard.failed({
      isJob: body.slice(0, 50).includes("job-result"),
      wasRefused: isTooLarge || (status >= 400 && status <= 500),
    });
    if (!document.getElementById("main")) return fuelyard.set("screen", { children: text });
    fuelyard.set("main", { className: "stopped" });
    fuelyard.set("status-text", { children: text });
  }

  window.fetch = async (resource, options) => {
    if (!String(resource).includes("_dash-update")) return originalFetch(resource, options);
    try {
      const response = await originalFetch(resource, options);
      // Dash would not notice an answer that is cut off halfway.
      await response.clone().arrayBuffer();
      if (!response.ok) report(options.body, response.status);
      return response;
    } catch (error) {
      report(options.body);
      throw error;
    }
  };

  // A laptop that wakes has often lost a request, and need not be told twice.
  document.addEventListener("answered", () => (isLost = false));
  window.addEventListener("online", () => isLost && fuelyard.send());
  document.addEventListener("visibilitychange", () => isLost && fuelyard.send());
})();
