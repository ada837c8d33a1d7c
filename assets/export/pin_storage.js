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

  // A request succeeds before its transaction is stored, and a reload in between would undo it.
  const completionOf = (transaction) =>
    new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });

  async function withStore(mode, makeRequest) {
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await resultOf(opening);
    try {
      const transaction = database.transaction(STORE, mode);
      const request = makeRequest(transaction.objectStore(STORE));
      await completionOf(transaction);
      return request.result;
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
