"""Checking many elections at once."""
