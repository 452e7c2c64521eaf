"""Generated elections, and the search for counterexamples."""
