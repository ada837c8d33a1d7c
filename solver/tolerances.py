"""How small a difference must be to count as the rounding of floats, for each kind of quantity.

A float has about 16 digits. Each tolerance is well above the error of a few sums at the sizes that
a scenario allows, and well below anything that a planner could notice. A tolerance that belongs to
one algorithm, such as when a search stops, stands in that algorithm's module.
"""

# One watt-hour. An amount can be 1e8 MWh, where a sum is off by about 1e-8.
NEGLIGIBLE_MWH = 1e-6
# Keeps 0.3 / 0.1, which is 2.9999999999999996, from being rounded down to 2 steps.
NEGLIGIBLE_STEPS = 1e-9
# Money per MWh. A price can be 1e6, where a difference is off by about 1e-10.
NEGLIGIBLE_PRICE = 1e-9
# A standard deviation below this means that the weather is certain.
NEGLIGIBLE_CELSIUS = 1e-9
# A part of a whole of any unit, and so also a probability.
NEGLIGIBLE_SHARE = 1e-9

# Not a matter of floats: less than this is written as 0 MWh, and so is not ordered or mentioned.
LEAST_WRITTEN_MWH = 0.5
