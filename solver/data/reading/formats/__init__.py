"""Step 1: how do a file's bytes become rows of text?"""
