"""What surrounds every page: the top bar with its menus, the sliders and the status line."""
