"""The axioms' families and names, and witnesses, verdicts and margins as data."""
