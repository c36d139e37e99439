"""Reports of finished jobs. They show what a result holds, and the lines of the request's hull."""
