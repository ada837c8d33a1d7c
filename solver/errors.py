"""The error for anything a user can put right."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and is fit to show as it is."""
