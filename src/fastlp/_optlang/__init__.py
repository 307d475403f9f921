"""The parts of `fastlp.optlang`."""
