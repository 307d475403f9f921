"""``python -m fastlp``."""

import sys

from fastlp._cli import main

if __name__ == "__main__":
    sys.exit(main())
