"""The parts of `fastlp.cvxpy`."""
