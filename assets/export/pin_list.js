// The list of pins in the Slides menu. layouts/shell/slides.py draws the menu, with the list empty.
(() => {
  const THUMBNAIL = { width: 192, height: 108 };
  let isMakingThumbnails = false;

  // The limit on pins and the list's words, in the user's language.
  const settings = () => document.querySelector(".pins").dataset;

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const button = (symbol, title, onclick) =>
    element("button", { className: "quiet", title, ariaLabel: title, onclick }, symbol);

  function row({ id, picture, thumbnail }) {
    const { up, down, remove } = settings();
    const image = element("img", { alt: "", ...THUMBNAIL });
    if (thumbnail) image.src = thumbnail;
    const subtitle = element("p", { className: "note" }, picture.subtitle);
    const words = element("span", {}, picture.title, subtitle);
    const buttons = [
      button("↑", up, () => fuelyard.pins.move(id, -1)),
      button("↓", down, () => fuelyard.pins.move(id, 1)),
      button("✕", remove, () => fuelyard.pins.remove(id)),
    ];
    return element("li", {}, element("div", { className: "row" }, image, words, ...buttons));
  }

  function show(pins, { canRestore }) {
    document.querySelector(".pins")?.replaceChildren(...pins.map(row));
    document.getElementById("slides-name")?.setAttribute("data-count", pins.length);
    document.getElementById("restore-pins")?.toggleAttribute("data-offered", canRestore);
  }

  async function thumbnailOf(pin) {
    const picture = await fuelyard.picture.whole(pin, { view: pin.camera, scale: 0.5 });
    // Twice the size at which it is shown, for sharp screens.
    const small = element("canvas", { width: 2 * THUMBNAIL.width, height: 2 * THUMBNAIL.height });
    small.getContext("2d").drawImage(picture, 0, 0, small.width, small.height);
    return small.toDataURL("image/jpeg", 0.8);
  }

  // Thumbnails take a while, so they are made one by one, and only while the menu is open.
  async function addThumbnails() {
    if (isMakingThumbnails) return;
    isMakingThumbnails = true;
    try {
      while (document.querySelector("[open] .pins")) {
        const pin = fuelyard.pins.current().find(({ thumbnail }) => !thumbnail);
        if (!pin) break;
        await fuelyard.pins.setThumbnail(pin.id, await thumbnailOf(pin));
      }
    } finally {
      isMakingThumbnails = false;
    }
  }

  fuelyard.pinList = {
    settings,
    show,
    addThumbnails,
    // False until `show` has been called on the menu that is now on the page.
    isFilledIn: () => Boolean(document.querySelector("#slides-name[data-count]")),
  };

  fuelyard.onClick("#slides-name", () => fuelyard.pins.refresh().then(addThumbnails));
})();
