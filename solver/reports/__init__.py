"""The tables and sentences that both the command line and the dashboard show."""
