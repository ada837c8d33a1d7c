"""This week's order: the advice, and the sheet that puts it in whole loads."""
