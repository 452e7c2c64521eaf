"""The certificate format and its checker: the trusted core.

Nothing here imports a solver, numpy or the code that makes certificates, and nothing searches.
docs/certificates.md gives the format and the argument for each rule.
"""
