"""Start the command, and turn every crash into exit 2: Python's own 1 would mean "refuted"."""

import os
import sys

status = 2
try:
    if not __package__:
        # Run as a folder, Python searches the package itself instead of its parent.
        sys.path[0] = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
    from pappus_replay.command import main

    status = main(sys.argv[1:])
except BaseException as error:
    os.write(2, f"pappus_replay: stopped by {error!a}\n".encode())
finally:
    sys.exit(status)
