// Keeping the pins in the browser's IndexedDB, which all tabs share. They are too large for
// localStorage, which holds five megabytes.
(() => {
  const DATABASE = "fuelyard";
  const STORE = "kept";
  const KEY = "pins";

  const resultOf = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });

  async function withStore(mode, makeRequest) {
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await resultOf(opening);
    try {
      return await resultOf(makeRequest(database.transaction(STORE, mode).objectStore(STORE)));
    } finally {
      database.close();
    }
  }

  // Pins that earlier releases stored have a surface's annotations under the name `marks`.
  function upgrade(pin) {
    for (const { figure } of pin.charts) {
      if (!figure.layout.meta?.marks) continue;
      const renamed = ([key, value]) => [key === "marks" ? "annotations" : key, value];
      figure.layout.meta = Object.fromEntries(Object.entries(figure.layout.meta).map(renamed));
    }
  }

  // Both throw if the browser refuses to store anything.
  fuelyard.pinStorage = {
    async read() {
      const pins = (await withStore("readonly", (store) => store.get(KEY))) ?? [];
      pins.forEach(upgrade);
      return pins;
    },

    write: (pins) => withStore("readwrite", (store) => store.put(pins, KEY)),
  };
})();
