"""Plant: how do I make this my plant?"""
