"""Questions about an LP and its answer, and ways to see the method at work."""
