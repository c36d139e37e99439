"""Tunda's words and numbers in a reader's language."""
