"""How is the log shown and corrected, on the tab "Log and season"?"""
