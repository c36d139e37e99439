"""The diagrams. Matplotlib loads only with `svg`, so a report without pictures never pays for it."""
