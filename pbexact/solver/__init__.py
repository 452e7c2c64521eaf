"""Models of Booleans, and every call to CP-SAT."""
