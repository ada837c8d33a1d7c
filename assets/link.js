// The link in the address bar, and the Share button.
(() => {
  // Safari refuses to rewrite the address many times a second.
  const SETTLE_MS = 300;
  // One character more than the server takes, so that it can say why it refuses.
  const LONGEST_LINK = 60_001;
  let latest = null;
  let settling = null;

  const write = () => latest && history.replaceState(history.state, "", `#${latest}`);

  Object.assign(fuelyard, {
    readLink: () => location.hash.slice(1, 1 + LONGEST_LINK),
    writeLink: write,
    dismiss: () => "",

    showLink(link) {
      latest = link;
      // A change of page leaves the address bare, and a reload must never find it so.
      if (!location.hash) write();
      clearTimeout(settling);
      settling = setTimeout(write, SETTLE_MS);
    },
  });

  // A link pasted over this one may differ after the # only, which loads nothing by itself.
  window.addEventListener("hashchange", ({ oldURL, newURL }) => {
    if (new URL(oldURL).pathname === new URL(newURL).pathname) location.reload();
  });

  async function share(button) {
    write();
    try {
      await navigator.clipboard.writeText(location.href);
    } catch {
      // Only pages on localhost or HTTPS may use the clipboard.
      return window.prompt(button.title, location.href);
    }
    button.setAttribute("aria-pressed", true);
    setTimeout(() => button.removeAttribute("aria-pressed"), 2000);
  }

  document.addEventListener(
    "click",
    ({ target }) => target.closest("#share") && share(target.closest("#share")),
  );
})();
