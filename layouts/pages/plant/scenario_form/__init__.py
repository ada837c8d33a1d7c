"""How is a scenario typed in? The form is drawn from a draft, which is each box's text."""
