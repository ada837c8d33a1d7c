"""Contracts: how a delivery plan is written, how much to sign for, and what that is worth."""
