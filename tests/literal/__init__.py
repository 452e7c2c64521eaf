"""The slow, literal twins that the fast algorithms are compared with."""
