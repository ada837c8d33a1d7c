// The tab's job: a long solve that an answer names, and that a Dash background callback waits for.
(() => {
  // The task last submitted: null if there is none, and undefined if that is no longer known.
  let submitted = null;
  let submissionCount = 0;

  fuelyard.job = {
    task: () => submitted,

    // A task of null withdraws the tab from its job.
    submit(task) {
      if (JSON.stringify(task) === JSON.stringify(submitted)) return;
      submitted = task;
      submissionCount += 1;
      const submission = { tab: fuelyard.roundTrip.tab, task, number: submissionCount };
      fuelyard.dash.setProps("job-text", { children: "" });
      fuelyard.dash.setProps("job", { data: submission });
    },

    // After a lost request, the next answer's task is submitted even if it is the same.
    forget() {
      submitted = undefined;
    },

    ended(result) {
      const hadTask = result && result.key !== "none";
      if (hadTask) fuelyard.roundTrip.send("job-ended", result.key, result.failure);
    },
  };

  // Dash writes a job's progress into the status line. It is copied to where the result will be.
  function copyProgress() {
    const text = document.getElementById("job-text")?.textContent ?? "";
    const share = document.getElementById("job-share")?.getAttribute("value");
    for (const place of document.querySelectorAll(".awaited")) {
      const [note, bar] = [place.querySelector(".note"), place.querySelector("progress")];
      note.dataset.text = text;
      // A bar without a value shows that something is going on, but not how far it has come.
      if (text && share) bar.value = share;
      else bar.removeAttribute("value");
    }
  }

  document.addEventListener("DOMContentLoaded", () => {
    const changes = { childList: true, subtree: true, characterData: true };
    new MutationObserver(copyProgress).observe(document.body, changes);
  });

  // The server stops a job that no tab waits for.
  window.addEventListener("pagehide", () => {
    if (submitted === null) return;
    navigator.sendBeacon(`${fuelyard.screen.settings().base}leave/${fuelyard.roundTrip.tab}`);
  });
})();
