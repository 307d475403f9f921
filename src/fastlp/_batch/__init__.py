"""Many LPs: stacking, slicing, threads and executors."""
