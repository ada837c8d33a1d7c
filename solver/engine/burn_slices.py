"""How limits on the mix become slices of the burn window.

A week may burn D steps in all, and at most L_i = ⌊share_i · D⌋ of a limited fuel i. Cut D into

    one slice of L_i steps for each limited fuel, open to that fuel and to the unlimited ones
    a last slice of D − Σ L_i steps, open to the unlimited fuels only

The allowed burns are exactly those that can be put together from the slices. So the burn pass is
run once for each slice, and needs to know nothing of shares. Without limits there is one slice.
"""

import numpy as np

from solver.model.equations import Floats, Ints
from solver.model.limits import burn_caps
from solver.rounding import steps_within


def caps_in_steps(shares: Floats, most_burn: Ints | int) -> Ints:
    """Return each fuel's largest burn, by (…, fuel), rounded down to whole steps."""
    return steps_within(burn_caps(shares, np.asarray(most_burn, float)), 1).astype(np.int64)


def slice_widths(shares: Floats, most_burn: Ints | int) -> Ints:
    """Cut windows into their slices, by (…, slice)."""
    own_widths = caps_in_steps(shares[shares < 1], most_burn)
    last_width = most_burn - own_widths.sum(axis=-1)
    return np.concatenate([own_widths, np.expand_dims(last_width, -1)], axis=-1)


def slice_savings(shares: Floats, saving: Floats) -> Floats:
    """Spread savings by (…, fuel) to (…, slice, fuel), with −∞ where a fuel is shut out."""
    is_unlimited = shares == 1
    own_slices = np.eye(len(shares), dtype=bool)[~is_unlimited] | is_unlimited
    is_open = np.vstack([own_slices, is_unlimited])
    return np.where(is_open, saving[..., None, :], -np.inf)
