"""The checks. Each kind has its label, its resistance factor and its working."""
