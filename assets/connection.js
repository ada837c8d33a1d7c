// Saying so when the server stops answering, and telling it when the tab goes away.
(() => {
  const originalFetch = window.fetch;
  const shell = () => document.querySelector(".shell")?.dataset;

  // Dash only logs a failed request, which would leave old charts looking current.
  window.fetch = async (resource, options) => {
    const report = (text) =>
      String(resource).includes("_dash-update") &&
      shell() &&
      fuelyard.store("status", { state: "stopped", text });
    try {
      const response = await originalFetch(resource, options);
      if (response.status >= 400)
        report(response.status === 413 ? shell().tooLarge : shell().unreachable);
      return response;
    } catch (error) {
      report(
        options?.body?.length > shell()?.largestRequest ? shell().tooLarge : shell()?.unreachable,
      );
      throw error;
    }
  };

  window.addEventListener(
    "pagehide",
    () => fuelyard.isWaiting() && shell() && navigator.sendBeacon(shell().leave),
  );
})();
