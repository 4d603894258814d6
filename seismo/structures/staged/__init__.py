"""Embedded walls that are dug in stages, and analysed on springs."""
