// The language switch. The server reads the language from a cookie, so the page is loaded again.
(() => {
  const YEAR_SECONDS = 365 * 24 * 3600;

  fuelyard.onClick("#language", ({ lang }) => {
    fuelyard.roundTrip.whenAnswered(() => {
      // Set any earlier, it would bring this page an answer in the other language.
      document.cookie = `language=${lang}; path=/; max-age=${YEAR_SECONDS}; samesite=strict`;
      // The address carries the tab's state across the reload.
      fuelyard.address.write();
      location.reload();
    });
  });
})();
