"""The tab for how much to sign: the offers as rows of boxes, and the plans that follow."""
