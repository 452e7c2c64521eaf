"""The names that users choose among. They stand apart so that `--help` loads no mathematics."""

ENGINES = ("auto", "cpsat", "search")
RULES = ("gpseq", "bpjr", "bjr", "greedy", "equal-shares", "equal-shares-count", "phragmen")
METHODS = ("flow", "lp")
TIES = ("first", "cheapest", "most-votes")
RANKINGS = ("votes", "score")
STOPS = ("exhaustive", "overspent")
OBJECTIVES = ("votes", "welfare", "coverage", "closest")
LAYOUTS = ("auto", "list", "pairs", "matrix")
ROLES = ("id", "name", "cost", "selected", "voter", "vote", "project", "mark", "count")
ANSWERS = ("yes", "no")
OFFICIAL = "official"
AUDIT_SECONDS = 60
RIVAL_MARGIN_SECONDS = 10
