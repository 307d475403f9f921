"""The command's exit codes."""

from fastlp._model.solution import Status

FAILED = 1
USAGE = 2
INTERRUPTED = 130
BROKEN_PIPE = 141


def of_status(status: Status) -> int:
    """0 for an optimum, else 10 plus the status, which keeps outcomes apart from failures."""
    return 10 + status if status else 0


HELP = f"""\
exit codes:
  0    optimal, or converted
  {FAILED}    a file cannot be read or written, or the model is too large
  {USAGE}    wrong usage
  {of_status(Status.LIMIT)}   the time limit was reached
  {of_status(Status.INFEASIBLE)}   infeasible
  {of_status(Status.UNBOUNDED)}   unbounded
  {of_status(Status.NUMERICAL)}   numerical difficulties
  {of_status(Status.CYCLING)}   cycling
  {INTERRUPTED}  interrupted
  {BROKEN_PIPE}  the output's reader went away"""
