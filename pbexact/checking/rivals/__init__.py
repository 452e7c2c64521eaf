"""Axioms that compare the budget with a rival one: FJR, the core and Pareto optimality."""
