"""Hull files: reading them, the job that imports one, and the surface of any hull that a request states."""
