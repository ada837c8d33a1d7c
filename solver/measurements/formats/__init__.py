"""Step 1 of reading: from the bytes of each format to rows of text."""
