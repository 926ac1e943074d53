"""`python -m pappus` is the `pappus` command."""

from ._commands import pappus

raise SystemExit(pappus())
