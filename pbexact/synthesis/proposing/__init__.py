"""Proposing budgets: warm starts, and then a search and CP-SAT in turns."""
