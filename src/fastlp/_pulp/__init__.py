"""The parts of `fastlp.pulp`."""
