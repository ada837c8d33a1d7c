"""The actions of what surrounds every page: the top bar, the side panel and the status line."""
