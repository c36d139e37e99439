"""The tender: an estimate in at most four pages, for the yard's client."""
