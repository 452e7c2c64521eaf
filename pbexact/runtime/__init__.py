"""What every job runs under: errors, deadlines, Ctrl-C and size limits."""
