// The pins: keeping them in the browser, listing them, and rendering them for the server to pack.
(() => {
  const THUMBNAIL = { width: 192, height: 108 };
  let pins = [];
  let removed = []; // since the page was loaded

  // A pin is too large for the tab's own storage, which holds five megabytes.
  async function inDatabase(mode, use) {
    const settled = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const opening = indexedDB.open("fuelyard", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("kept");
    const database = await settled(opening);
    return settled(use(database.transaction("kept", mode).objectStore("kept"))).finally(() =>
      database.close(),
    );
  }

  async function load() {
    // A browser that refuses to store anything keeps the pins for as long as the page is open.
    pins = (await inDatabase("readonly", (kept) => kept.get("pins")).catch(() => pins)) ?? [];
    list();
  }

  // Changes go one at a time and start from what is stored, which other tabs share.
  let changing = Promise.resolve();
  function change(update) {
    changing = changing.then(load).then(async () => {
      pins = update(pins);
      list();
      await inDatabase("readwrite", (kept) => kept.put(pins, "pins")).catch(() => {});
    });
    return changing;
  }

  const element = (tag, properties, ...children) => {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  };

  function row({ id, picture, thumbnail }, hints) {
    const moved = (by) => (all) => {
      const index = all.findIndex((pin) => pin.id === id);
      const rest = all.toSpliced(index, 1);
      if (index < 0) return all;
      if (!by) removed.push(all[index]);
      return by ? rest.toSpliced(Math.max(0, index + by), 0, all[index]) : rest;
    };
    const button = (symbol, title, by) =>
      element(
        "button",
        { className: "quiet", title, ariaLabel: title, onclick: () => change(moved(by)) },
        symbol,
      );
    const image = element("img", { alt: "", ...THUMBNAIL, ...(thumbnail && { src: thumbnail }) });
    const note = element("p", { className: "note" }, picture.subtitle);
    const buttons = [
      button("↑", hints.up, -1),
      button("↓", hints.down, 1),
      button("✕", hints.remove, 0),
    ];
    const words = element("span", {}, picture.title, note);
    return element("li", {}, element("div", { className: "row" }, image, words, ...buttons));
  }

  function list() {
    const shown = document.querySelector(".pins");
    shown?.replaceChildren(...pins.map((pin) => row(pin, shown.dataset)));
    document.getElementById("slides-name")?.setAttribute("data-count", pins.length);
    document.getElementById("restore-pins")?.toggleAttribute("data-offered", removed.length > 0);
  }

  // Thumbnails take a while, so they are made one by one while the list is in view.
  let isSketching = false;
  async function addThumbnails() {
    const lacking = () => pins.find(({ thumbnail }) => !thumbnail);
    if (isSketching) return;
    isSketching = true;
    try {
      for (let pin; (pin = lacking()) && document.querySelector("[open] .pins");) {
        const whole = await fuelyard.compose(pin.picture, pin.charts, { ...pin, scale: 0.5 });
        const small = element("canvas", {
          width: 2 * THUMBNAIL.width,
          height: 2 * THUMBNAIL.height,
        });
        small.getContext("2d").drawImage(whole, 0, 0, small.width, small.height);
        const thumbnail = small.toDataURL("image/jpeg", 0.8);
        await change((all) =>
          all.map((each) => (each.id === pin.id ? { ...each, thumbnail } : each)),
        );
      }
    } finally {
      isSketching = false;
    }
  }

  // Hover data is most of a figure's size, and a picture has no use for it.
  const withoutHover = ({ figure, picture, ...words }) => ({
    ...words,
    figure: {
      ...figure,
      data: figure.data.map(({ customdata, hovertemplate, ...trace }) => trace),
    },
  });

  async function pack(format) {
    const progress = document.getElementById("slides-progress");
    const slides = [];
    await changing;
    for (const [index, { picture, charts, camera }] of pins.entries()) {
      progress.value = index / pins.length;
      const canvas = await fuelyard.compose(picture, charts, { camera, bare: format === "pptx" });
      const sentences = charts.map(({ sentence }) => sentence);
      const widths = charts.map(({ width }) => width);
      slides.push({ picture, sentences, widths, image: canvas.toDataURL("image/png") });
    }
    progress.removeAttribute("value");
    fuelyard.send("pack-slides", format, slides);
  }

  function withRoomFor(kept, added) {
    const { most, full } = document.querySelector(".pins").dataset;
    const room = Math.max(0, Number(most) - kept.length);
    if (added.length > room) fuelyard.send("notice", "", full);
    return [...kept, ...added.slice(0, room)];
  }

  fuelyard.addPins = async (added) => {
    const content = ({ picture, charts, camera }) => JSON.stringify([picture, charts, camera]);
    const fresh = added.map((pin) => ({
      camera: fuelyard.standardCamera(),
      ...pin,
      charts: pin.charts.map(withoutHover),
      id: Math.random(),
    }));
    const contents = new Set(fresh.map(content));
    await change((all) => withRoomFor(all.filter((pin) => !contents.has(content(pin))), fresh));
    addThumbnails();
  };

  const pinChart = (button) =>
    fuelyard.addPins([{ ...fuelyard.pictureOf(button), camera: fuelyard.camera() }]);

  fuelyard.onClick(".card .pin", (button) => fuelyard.whenCurrent(() => pinChart(button)));
  fuelyard.onClick("#slides-name", () => change((all) => all).then(addThumbnails));
  fuelyard.onClick("#clear-pins", () =>
    change((all) => {
      removed.push(...all);
      return [];
    }),
  );
  fuelyard.onClick("#restore-pins", () =>
    change((all) => {
      const restored = withRoomFor(all, removed);
      removed = removed.slice(restored.length - all.length);
      return restored;
    }),
  );
  fuelyard.onClick("#save-deck", () => pack("pptx"));
  fuelyard.onClick("#save-zip", () => pack("zip"));
  document.addEventListener("answered", () => {
    if (!document.querySelector("#slides-name[data-count]")) load();
  });
})();
