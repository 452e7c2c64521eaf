"""The `pbexact` program."""

import sys


def main() -> None:
    try:
        from pbexact.cli.app import run  # Inside, so that Ctrl-C while loading is quiet too.

        code = run(sys.argv[1:])
    except KeyboardInterrupt:
        sys.stderr.write("pbexact: interrupted\n")
        code = 130
    sys.exit(code)


if __name__ == "__main__":
    main()
