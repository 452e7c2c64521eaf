"""Files to and from `Election`."""
