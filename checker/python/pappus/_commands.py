"""The two commands that the wheel installs."""

import signal
import sys

from . import _native


def pappus() -> int:
    return _native.run_pappus(["pappus", *_take_over_the_process()])


def pappus_replay() -> int:
    return _native.run_replay(_take_over_the_process())


def _take_over_the_process() -> list[str]:
    # Python's own handler would hold Ctrl-C back until the command had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return sys.argv[1:]
