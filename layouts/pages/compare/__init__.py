"""Compare: how do two weeks, temperatures or scenarios differ?"""
