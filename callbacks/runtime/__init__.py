"""The round trip between a tab and the server. Start reading in dispatcher.py."""
