"""META's `rule`, which gets only Pabulib's own labels. Any other new rule goes in the comment."""

import re

UNKNOWN = "unknown"
_LABELS = re.compile(
    r"unknown|greedy(-no-skip|-threshold|-exclusive|-custom)?|equalshares(/add1)?(-comparison)?"
)
_SENTENCE = "The selected column comes from this rule: "
_EARLIER = re.compile(rf"\s*#\d+: {_SENTENCE}.*?(?=\s*#\d+:|\Z)", re.DOTALL)


def with_true_label(meta: dict[str, str], is_as_read: bool) -> dict[str, str]:
    """Unless the result `is_as_read`, a comment on the rule behind an earlier one is dropped."""
    meta, rule = dict(meta), meta.get("rule")
    comment = meta.get("comment", "") if is_as_read else _EARLIER.sub("", meta.get("comment", ""))
    # A file's own label stays: as `unknown`, a recount would take it for a greedy rule.
    if rule and not (is_as_read or _LABELS.fullmatch(rule)):
        meta["rule"], comment = UNKNOWN, with_remark(comment, f"{_SENTENCE}{rule}")
    if comment:
        meta["comment"] = comment
    elif meta.get("comment"):
        del meta["comment"]
    return meta


def with_remark(comment: str, remark: str) -> str:
    if comment and not comment.startswith("#1: "):
        comment = f"#1: {comment}"
    number = len(re.findall(r"#\d+:", comment)) + 1
    return f"{comment} #{number}: {remark}".lstrip()
