"""Axioms that judge a group by all that it receives together: BJR, BPJR and their kin."""
