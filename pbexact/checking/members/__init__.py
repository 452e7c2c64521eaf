"""Axioms that judge a group member by member: EJR and its kin."""
