// The pins, which are the charts collected for slides: adding, moving and removing them.
// A pin is an `id`, a `picture` with its `charts`, the `camera`'s view, and in time a `thumbnail`.
(() => {
  let pins = [];
  // The pins that have been removed since the page was loaded, and can be brought back.
  let removed = [];
  let lastChange = Promise.resolve();

  const showPins = () => fuelyard.pinList.show(pins, { canRestore: removed.length > 0 });

  // A browser that refuses to store anything keeps the pins for as long as the page is open.
  async function load() {
    pins = await fuelyard.pinStorage.read().catch(() => pins);
    showPins();
  }

  // Replaces the pins with what `update` makes of them. Changes go one at a time, and each starts
  // from what is stored, since another tab may have changed that.
  function change(update) {
    lastChange = lastChange.then(load).then(async () => {
      pins = update(pins);
      // Stored first, so that what the user has seen survives a reload.
      await fuelyard.pinStorage.write(pins).catch(() => {});
      showPins();
    });
    return lastChange;
  }

  // Returns `kept` and as many of `added` as there is room for, and tells the user of any others.
  function withRoomFor(kept, added) {
    const { most, full } = fuelyard.pinList.settings();
    const room = Math.max(0, Number(most) - kept.length);
    if (added.length > room) fuelyard.roundTrip.send("notice", "", full);
    return [...kept, ...added.slice(0, room)];
  }

  // Hover data is most of a figure's size, and a picture has no use for it. The pin itself has the
  // chart's `picture`.
  function slimmed({ figure, picture, ...words }) {
    const data = figure.data.map(({ customdata, hovertemplate, ...trace }) => trace);
    return { ...words, figure: { ...figure, data } };
  }

  // A pin that is already in the list moves to its end.
  async function add(given) {
    const added = given.map(({ picture, charts, camera = fuelyard.camera.STANDARD_VIEW }) => ({
      id: Math.random(),
      picture,
      charts: charts.map(slimmed),
      camera,
    }));
    const contentOf = ({ picture, charts, camera }) => JSON.stringify([picture, charts, camera]);
    const addedContents = new Set(added.map(contentOf));
    const isNotAdded = (pin) => !addedContents.has(contentOf(pin));
    await change((all) => withRoomFor(all.filter(isNotAdded), added));
    fuelyard.pinList.addThumbnails();
  }

  const move = (id, places) =>
    change((all) => {
      const index = all.findIndex((pin) => pin.id === id);
      if (index < 0) return all;
      return all.toSpliced(index, 1).toSpliced(Math.max(0, index + places), 0, all[index]);
    });

  const removeWhere = (isUnwanted) =>
    change((all) => {
      removed.push(...all.filter(isUnwanted));
      return all.filter((pin) => !isUnwanted(pin));
    });

  const restoreRemoved = () =>
    change((all) => {
      const restored = withRoomFor(all, removed);
      removed = removed.slice(restored.length - all.length);
      return restored;
    });

  fuelyard.pins = {
    add,
    move,
    remove: (id) => removeWhere((pin) => pin.id === id),
    current: () => pins,
    // Resolves to the pins once the changes that are under way are done.
    afterChanges: () => lastChange.then(() => pins),
    // Takes in what other tabs have changed.
    refresh: () => change((all) => all),
    setThumbnail: (id, thumbnail) =>
      change((all) => all.map((pin) => (pin.id === id ? { ...pin, thumbnail } : pin))),
  };

  fuelyard.onClick(".card .pin", (button) =>
    fuelyard.roundTrip.whenCurrent(() =>
      add([{ ...fuelyard.cards.pictureOf(button), camera: fuelyard.camera.view() }]),
    ),
  );
  fuelyard.onClick("#clear-pins", () => removeWhere(() => true));
  fuelyard.onClick("#restore-pins", restoreRemoved);
  fuelyard.onAnswer(() => {
    if (!fuelyard.pinList.isFilledIn()) load();
  });
})();
