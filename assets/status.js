// The status line, and which of a job's reports may reach it.
(() => {
  const WAITING = ["busy", "compiling"];
  let state = "busy";

  // A report from a request that was cancelled or replaced is dropped. The manager's word that
  // a job died names no request, but Dash only asks it about the newest.
  const isAwaited = (report, status) =>
    report && status?.state === "busy" && (report.made ?? status.made) === status.made;

  Object.assign(fuelyard, {
    isWaiting: () => WAITING.includes(state),

    showStatus(status) {
      state = status.state;
      return [state, status.text ?? "", status.share?.toString() ?? null, !fuelyard.isWaiting()];
    },

    // These set their stores aside from Dash's graph of callbacks, which would otherwise hold
    // back every chart for as long as the job runs.
    acceptProgress(progress, status) {
      if (isAwaited(progress, status)) fuelyard.store("status", progress);
    },

    acceptResult(result, request, status) {
      if (!isAwaited(result, status)) return;
      if (result.state === "ready") fuelyard.store("shown", request.wanted);
      fuelyard.store("status", result);
    },
  });
})();
