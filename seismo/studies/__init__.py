"""The studies. Each takes a case and returns a frozen result."""
