// The Plant page's form: pasting from a spreadsheet, and marking what is refused.
(() => {
  const dash = window.dash_clientside;

  // A box would join the cells of a pasted column into one number.
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!event.target.matches(".field.listed input") || !/[\t\n;]/.test(text.trim())) return;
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
