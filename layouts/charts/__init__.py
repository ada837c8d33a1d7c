"""The charts that several pages share. A chart that only one page draws is in that page's folder.

Figures are plain dictionaries, since building Plotly's classes takes longer than a solve.
"""
