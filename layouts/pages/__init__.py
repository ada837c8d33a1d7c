"""One folder for each page. Its `page.py` puts the page together."""
