"""What does a single cell or heading mean? Every step asks this."""
