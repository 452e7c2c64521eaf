"""Proving that some claims leave no budget, or no better one."""
