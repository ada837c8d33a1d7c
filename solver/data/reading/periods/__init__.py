"""Step 5: which day, week or month does each value belong to?"""
