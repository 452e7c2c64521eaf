"""Formulas of Booleans, and the solvers and the file format that take them."""
