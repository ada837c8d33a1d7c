"""Step 4: which columns hold the measurements, and in which unit?"""
