"""How much to sign for, and what the alternatives would cost."""
