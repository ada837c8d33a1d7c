"""Every sentence and number that a user reads passes through here."""

import re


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


def read_number(typed: str) -> float | None:
    """Read a number as people type it, or return None if it is not one.

    Spaces may group thousands, and a comma or a point may mark decimals. Raises `ValueError` for
    one comma before exactly three digits, which could be either.
    """
    text = re.sub(r"[\s']", "", typed).replace("−", "-").removesuffix("%")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise ValueError(
            tr(
                "write {whole} or {decimal}",
                whole=text.replace(",", ""),
                decimal=text.replace(",", "."),
            )
        )
    if re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+\.\d+|[-+]?\d{1,3}(,\d{3}){2,}", text):
        text = text.replace(",", "")
    elif re.fullmatch(r"[-+]?\d{1,3}(\.\d{3})+,\d+|[-+]?\d{1,3}(\.\d{3}){2,}", text):
        text = text.replace(".", "")
    text = text.replace(",", ".")
    return float(text) if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", text) else None


def typed_number(value: float) -> str:
    """Write a number for a box that `read_number` will read."""
    return f"{value:.10g}"
