"""Model files: MPS and CPLEX LP, read and written. Of the rest of fastlp, this knows only the model."""
