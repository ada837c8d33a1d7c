"""Results in the shapes that are shown: slices for charts, tables, and their files."""
