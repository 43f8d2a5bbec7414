"""Check a solver on small instances against a reference, and shrink what it gets wrong."""
