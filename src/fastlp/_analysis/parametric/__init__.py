"""The path of the optimum, as the costs or the rows' bounds move along a direction."""
