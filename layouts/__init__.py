"""What is seen: the shell, the pages, their controls and their figures. Nothing here has state."""
