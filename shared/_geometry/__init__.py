"""A hull as a surface, and what is measured on it."""
