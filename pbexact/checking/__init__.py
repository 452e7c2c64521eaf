"""Deciding an axiom: reduction, search and CP-SAT encodings."""
