"""Recounting a result by the rule that its file declares."""
