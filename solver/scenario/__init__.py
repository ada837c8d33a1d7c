"""A plant's description: its fields, their checks, its file and the presets."""
