"""The claims that every budget in question must meet: what they ask, and finding them."""
