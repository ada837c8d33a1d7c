"""Every sentence and number that a user reads passes through here."""


def tr(message: str, /, **values: object) -> str:
    """Return a message for the user, with `values` put in its {fields}."""
    return message.format(**values)


def mark(message: str) -> str:
    """Mark a message that is defined here and passed to `tr` later."""
    return message


def number(value: float, decimals: int = 0) -> str:
    """Write a number with thousands marks and a fixed count of decimals."""
    # Adding zero turns -0.0 into 0.0.
    return f"{round(value, decimals) + 0:,.{decimals}f}".replace("-", "−")


def short_number(value: float, decimals: int = 3) -> str:
    """Write a number like `number`, without trailing zeros."""
    while decimals and round(value, decimals) == round(value, decimals - 1):
        decimals -= 1
    return number(value, decimals)
