"""The wiring of what every page has: the shell, its menus, charts and tables."""
