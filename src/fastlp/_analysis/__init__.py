"""Questions about an LP and its answer: proof, duality, sensitivity and the optimal face."""
