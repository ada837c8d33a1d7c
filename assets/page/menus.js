// What the page as a whole needs: the language switch, closing menus, and names for Dash's controls.
(() => {
  const closeMenus = (except) => {
    for (const menu of document.querySelectorAll(".top-menu[open]"))
      if (menu !== except) menu.open = false;
  };

  document.addEventListener("click", ({ target }) => {
    if (target.isConnected && !target.closest("a[download]"))
      closeMenus(target.matches(".link") ? null : target.closest(".top-menu"));
    if (target.id !== "language") return;
    document.cookie = `language=${target.lang}; path=/; max-age=31536000; samesite=strict`;
    fuelyard.whenAnswered(() => {
      fuelyard.writeLink();
      location.reload();
    });
  });

  document.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Escape") return;
    target.closest(".top-menu")?.querySelector("summary").focus();
    closeMenus();
  });

  // Dash's components take no aria-label, so each gets the text that stands beside it.
  function nameControls() {
    for (const control of document.querySelectorAll(
      ":is([role=slider], .box input, .dash-dropdown)",
    )) {
      const row = control.closest(".cells label, .slider-row, .field, label");
      const name = row?.querySelector(".name > span, .name, span")?.textContent;
      const fuel = control.closest("section")?.querySelector("h2:has(.swatch)")?.textContent;
      if (name) control.setAttribute("aria-label", [fuel, name].filter(Boolean).join(", "));
    }
    for (const input of document.querySelectorAll("input[type=file]"))
      input.setAttribute("aria-label", input.parentElement.textContent);
    // A second, hidden stop for the Tab key beside each drop-down list.
    for (const decoy of document.querySelectorAll(".dash-dropdown-focus-target[tabindex='0']"))
      decoy.tabIndex = -1;
    // Dash calls radio buttons options in a list, which hides them from screen readers.
    for (const element of document.querySelectorAll(".segments :is([role], [aria-selected])")) {
      for (const attribute of ["role", "aria-selected", "aria-multiselectable"])
        element.removeAttribute(attribute);
    }
  }
  new MutationObserver(nameControls).observe(document.body, {
    childList: true,
    subtree: true,
    characterData: true,
    attributeFilter: ["aria-selected"],
  });
})();
