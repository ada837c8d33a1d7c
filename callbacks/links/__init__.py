"""The address bar: a tab's state as a link, and a link as a tab's state."""
