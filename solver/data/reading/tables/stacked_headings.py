"""Do two rows of headings, one above the other, belong together?"""

import itertools

from solver.data.reading.spelling import vocabulary


def joined_headings(upper: list[str], lower: list[str]) -> list[str] | None:
    """Return the headings that two rows make together; None if the lower stands by itself."""
    if not any(lower):
        return None
    is_ruler = not "".join(lower).strip("-=_ ")
    if is_ruler:
        return upper
    if any(map(vocabulary.is_station_detail, upper)):
        return None
    if _adds_details(upper, lower):
        return _with_details(upper, lower)
    value_names = [text for text in lower if text and not vocabulary.date_role(text)]
    if _need_group_names(value_names):
        return _with_group_names(upper, lower, value_names)
    return None


def _adds_details(upper: list[str], lower: list[str]) -> bool:
    """Tell whether the lower row has a unit or the like for each heading above it."""
    if any(map(vocabulary.date_role, upper)):
        return vocabulary.is_unit_row(lower)
    return len(upper) == len(lower) and not any(map(vocabulary.date_role, lower))


def _with_details(upper: list[str], lower: list[str]) -> list[str]:
    return [
        f"{name} ({detail})" if name and detail else name or detail
        for name, detail in itertools.zip_longest(upper, lower, fillvalue="")
    ]


def _need_group_names(names: list[str]) -> bool:
    """Tell whether names say too little by themselves: they repeat, or they are only units."""
    are_only_units = bool(names) and all(map(vocabulary.is_only_a_unit, names))
    return are_only_units or len(set(names)) < len(names)


def _with_group_names(upper: list[str], lower: list[str], value_names: list[str]) -> list[str]:
    headings = []
    group = ""
    for above, text in itertools.zip_longest(upper, lower, fillvalue=""):
        # A group's name stands above its first column only.
        group = above or group
        headings.append(f"{group} ({text})" if group and text in value_names else text)
    return headings
