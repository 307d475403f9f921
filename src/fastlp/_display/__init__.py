"""Ways to see the method at work: traces, printed tableaux and plots."""
