"""Making a budget by a rule."""
