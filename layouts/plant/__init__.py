"""The Plant page's editor: the draft that is typed, and the form that shows it."""
