// Closing the top bar's menus, on Escape or on a click elsewhere.
(() => {
  function closeMenus(except) {
    for (const menu of document.querySelectorAll(".top-menu[open]"))
      if (menu !== except) menu.open = false;
  }

  document.addEventListener("click", ({ target }) => {
    // An element that its own click removed may have been in the menu.
    if (!target.isConnected || target.closest("a[download]")) return;
    // A link in a menu opens something, and so closes its own menu too.
    closeMenus(target.matches(".link") ? null : target.closest(".top-menu"));
  });

  document.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Escape") return;
    target.closest(".top-menu")?.querySelector("summary").focus();
    closeMenus();
  });
})();
