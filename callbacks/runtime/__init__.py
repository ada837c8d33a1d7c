"""The round trip between a tab and the server."""
