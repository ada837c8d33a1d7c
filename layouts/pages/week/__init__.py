"""This week: what do I order now, is this offer worth taking, and how is the season going?"""
