"""Making a budget by search under axioms."""
