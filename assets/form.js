// The Plant page's form: pasting from a spreadsheet, and marking what is refused.
(() => {
  const dash = window.dash_clientside;

  // A box would join the cells of a pasted column into one number.
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!event.target.matches(".listed input") || !/[\t\n;]/.test(text.trim())) return;
    event.preventDefault();
    const { name, index } = JSON.parse(event.target.id);
    fuelyard.store({ role: "pasted", name: "form" }, { name, index, text });
  });

  fuelyard.markFields = (draft) => {
    const [complaints, headings] = dash.callback_context.outputs_list;
    dash.set_props("refusal", { children: Object.values(draft.complaints ?? {}).join("\n") });
    return [
      complaints.map(({ id }) => draft.complaints?.[id.name] ?? ""),
      headings.map(({ id }) => draft.fields[`${id.name}/name`]?.[0] ?? ""),
    ];
  };
})();

// Dash drops a file that is over an upload's limit without a word.
for (const type of ["change", "drop"]) {
  document.addEventListener(
    type,
    (event) => {
      const zone = event.target.closest?.("[data-largest]");
      const files = [...((event.dataTransfer ?? event.target).files ?? [])];
      const refused = files.filter((file) => zone && file.size > Number(zone.dataset.largest));
      const children = refused.map((file) => `${file.name}: ${zone.dataset.refusal}`).join("\n");
      if (children) window.dash_clientside.set_props("notice-text", { children });
    },
    { capture: true },
  );
}
