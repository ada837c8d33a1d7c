"""Outlook: what will the year cost, what can go wrong, and is this better than our rule?"""
