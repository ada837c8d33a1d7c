// The address bar, which holds the page's route and, after the #, the link that can be shared.
(() => {
  // Safari refuses to rewrite the address many times a second, so a drag is waited out.
  // Any other change is written at once, or a quick reload would lose it.
  const WRITE_DELAY_MS = 300;
  const STREAMING_ACTIONS = /slider$|^camera$|^play$/;
  const isSingleChange = ({ action }) => action && !STREAMING_ACTIONS.test(action);
  // One character more than the server takes, so that it can say why it refuses a longer link.
  const LONGEST_LINK = 60_001;
  let address = null;
  let writeTimer = null;
  // Which plant the tab has open, which saved revision of it, and what the Plant page has refused.
  // This is kept in the browser's history and not in the address, so a reload finds it again, and a
  // link from elsewhere cannot pass for the saved plant.
  let historyState = null;

  function routeInBar() {
    const { base } = fuelyard.screen.settings();
    return location.pathname.slice(base.length).replace(/\/+$/, "");
  }

  function write() {
    if (address) history.replaceState(historyState, "", address);
  }

  function aboutTheBrowser() {
    const webgl = document.createElement("canvas").getContext("webgl");
    // A page may hold only a few WebGL contexts, so this one is given back.
    webgl?.getExtension("WEBGL_lose_context")?.loseContext();
    return { has_webgl: Boolean(webgl), decimal_comma: (1.5).toLocaleString().includes(",") };
  }

  // Sends the tab's first event, which asks for what the address names.
  function open() {
    const { revision = null, ownPlant = "", newPlant = "", refused = {} } = history.state ?? {};
    fuelyard.roundTrip.send("start", routeInBar(), {
      link: location.hash.slice(1, 1 + LONGEST_LINK),
      revision,
      own_plant: ownPlant,
      new_plant: newPlant,
      refused,
      plant: localStorage.getItem("plant"),
      browser: aboutTheBrowser(),
    });
  }

  fuelyard.onAnswer((answer) => {
    const { route, revision, plant, new_plant: newPlant } = answer.state;
    historyState = { revision, ownPlant: plant, newPlant, refused: answer.refused };
    if (answer.plant) localStorage.setItem("plant", answer.plant);
    clearTimeout(writeTimer);
    const isLeavingPage = answer.waiting.some(({ action }) => action === "go");
    if (isLeavingPage) return;
    address = fuelyard.screen.settings().base + answer.address;
    if (route !== routeInBar()) history.pushState(historyState, "", address);
    else if (answer.sent?.some(isSingleChange)) write();
    else writeTimer = setTimeout(write, WRITE_DELAY_MS);
  });

  window.addEventListener("popstate", ({ state }) => {
    clearTimeout(writeTimer);
    // Back and Forward change the page, and keep the scenario.
    if (state) fuelyard.roundTrip.send("go", routeInBar());
    // A pasted link has no state. If it differs only after the #, the browser loads nothing itself.
    else location.reload();
  });

  fuelyard.address = { open, write };
})();
