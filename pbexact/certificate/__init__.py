"""The trusted checker: this package, and no other code, decides whether a certificate is valid.

It starts from the plain rows in `hashed.py`, and `checker.py` is its way in. It imports only the
standard library and pbexact's error classes, and nothing in it searches. docs/certificates.md
gives the format and the argument for each rule.
"""
