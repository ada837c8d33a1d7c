// The address bar, which holds the page and the link, and the Share button.
(() => {
  // Safari refuses to rewrite the address many times a second.
  const SETTLE_MS = 300;
  // One character more than the server takes, so that it can say why it refuses.
  const LONGEST_LINK = 60_001;
  let address = null;
  let settling = null;
  // Kept with the address, so that a link pasted over it cannot pass for the saved version.
  let ours = null;

  const routeInBar = () =>
    location.pathname.slice(fuelyard.settings().base.length).replace(/\/+$/, "");
  const write = () => address && history.replaceState(ours, "", address);

  function aboutTheBrowser() {
    const webgl = document.createElement("canvas").getContext("webgl");
    webgl?.getExtension("WEBGL_lose_context")?.loseContext();
    return { has_webgl: Boolean(webgl), decimal_comma: (1.5).toLocaleString().includes(",") };
  }

  Object.assign(fuelyard, {
    writeLink: write,

    open() {
      const link = location.hash.slice(1, 1 + LONGEST_LINK);
      const { revision = null, ownPlant = "", newPlant = "" } = history.state ?? {};
      fuelyard.send("start", routeInBar(), {
        link,
        revision,
        own_plant: ownPlant,
        new_plant: newPlant,
        plant: localStorage.getItem("plant"),
        browser: aboutTheBrowser(),
      });
    },
  });

  document.addEventListener("answered", ({ detail }) => {
    const { route, revision, plant, new_plant } = detail.state;
    ours = { revision, ownPlant: plant, newPlant: new_plant };
    if (detail.plant) localStorage.setItem("plant", detail.plant);
    clearTimeout(settling);
    if (detail.waiting.some(({ action }) => action === "go")) return;
    address = fuelyard.settings().base + detail.address;
    if (route !== routeInBar()) history.pushState(ours, "", address);
    else if (history.state?.ownPlant !== plant) write();
    else settling = setTimeout(write, SETTLE_MS);
  });

  // Back and Forward change the page, and keep the scenario. A link that is pasted over this one
  // may differ after the # only, which loads nothing by itself.
  window.addEventListener("popstate", ({ state }) => {
    clearTimeout(settling);
    if (state) fuelyard.send("go", routeInBar());
    else location.reload();
  });

  fuelyard.onClick("#share", (button) =>
    fuelyard.whenAnswered(() => {
      write();
      fuelyard.copy(location.href, button);
    }),
  );
})();
