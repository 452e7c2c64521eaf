import os

from hypothesis import HealthCheck, Phase, settings

# PBEXACT_EXAMPLES=5000 runs a longer, differently seeded hunt.
_MORE = int(os.environ.get("PBEXACT_EXAMPLES", "0"))
settings.register_profile(
    "seeded",
    derandomize=not _MORE,
    database=None,
    deadline=None,
    # The mutation tester needs only to know that a test fails.
    phases=[Phase.generate] if "MUTANT_UNDER_TEST" in os.environ else list(Phase),
    max_examples=_MORE or 100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
