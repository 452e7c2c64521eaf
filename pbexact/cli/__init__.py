"""The command line. Commands import their mathematics when they run, so `--help` is quick."""
