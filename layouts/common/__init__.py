"""What stays put between pages: the shell, its menus and its sliders."""
