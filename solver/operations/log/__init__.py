"""A plant's log: its entries, the stock that follows from them, and corrections."""
