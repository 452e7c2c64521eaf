"""All that there is to know of one budget, as plain data. `assess.py` is the way in."""
