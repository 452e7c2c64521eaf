"""Pabulib's .pb format."""
