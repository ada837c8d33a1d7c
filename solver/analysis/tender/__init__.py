"""How much to sign for of each offer, and what the alternatives would cost.

offers.py          what may be signed; a plan is its volumes, by (offer, quarter)
marginal_worth.py  what one more MWh of each offer is worth, from one solve and one simulation
appraisal.py       what a plan costs, on average and in a bad year
bundle.py          the search that follows those marginal worths
neighbours.py      the exact solver's check of the plans nearby
search.py          the cheapest plan and the safer ones, by way of the last two
break_even.py      the price at which an offer is just worth signing
alternatives.py    less or more of the cheapest plan, and wider bands
"""
