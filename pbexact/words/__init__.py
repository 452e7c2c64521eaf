"""Every sentence that can reach a page, each one whole, with named blanks.

It takes plain values and knows no election.
"""
