"""What each kind of fault looks like in a series. `checks.py` applies them."""
