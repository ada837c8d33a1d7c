"""What a single cell or heading means."""
