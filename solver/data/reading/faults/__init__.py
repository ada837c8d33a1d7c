"""Step 6: which values cannot be true?"""
