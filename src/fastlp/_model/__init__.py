"""The data that users hand over and get back. Imports nothing else of fastlp."""
