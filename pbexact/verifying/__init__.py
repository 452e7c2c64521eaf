"""Around the trusted checker: an election as its rows, and its answer as a result."""
