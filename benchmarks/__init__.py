"""pbexact against its peers, on the same inputs in one run. See docs/benchmarks.md."""
