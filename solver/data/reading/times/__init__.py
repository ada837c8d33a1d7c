"""Step 3: which date and time does each row bear?"""
