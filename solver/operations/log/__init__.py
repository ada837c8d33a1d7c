"""A plant's log: its entries, and the stock and call-offs that follow from them."""
