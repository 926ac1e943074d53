"""Proves or refutes the error bound of an approximation, for every x in an interval.

>>> import pappus
>>> pappus.check(function="sin(x)", approximation="x", interval=[0, 0.125], bound="4e-4").verdict
'proved'
"""

from ._claim import Claim, Outcome, RoundOff, bound, check, read_claims, report
from ._errors import InputError, ReplayError
from ._native import VERSION
from ._theorem import Theorem, replay

__version__ = VERSION
__all__ = [
    "Claim",
    "InputError",
    "Outcome",
    "ReplayError",
    "RoundOff",
    "Theorem",
    "bound",
    "check",
    "read_claims",
    "replay",
    "report",
]
