"""Projects, ballots, money, scores and eligibility, and the arrays made from them."""
