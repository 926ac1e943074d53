"""Python's values as those of a claim file, without rounding any."""

import numbers
import os
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

Plain: TypeAlias = "str | float | list[Plain] | dict[str, Plain]"

# Deeper than any key's value. It stops a list that holds itself.
_DEEPEST = 4
# Python refuses to print an integer of some thousand digits in decimal.
_LONGEST_DECIMAL_BITS = 2_000


def plain(key: str, value: object, depth: int = 0) -> Plain:
    """A string, a float, or a list or dict of those. `key` is only for messages."""
    if depth > _DEEPEST:
        raise TypeError(f"`{key}` is nested too deeply")
    if isinstance(value, str):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Mapping):
        return dict(_entry(key, name, item, depth) for name, item in value.items())
    if isinstance(value, numbers.Number):
        return _number(key, value)
    if hasattr(value, "tolist"):
        # NumPy widens to Python's numbers where that is exact, and leaves a long double as it is.
        listed = value.tolist()
        return plain(key, listed, depth + (not isinstance(listed, list)))
    if isinstance(value, Iterable) and not _is_no_list(value):
        return [plain(key, item, depth + 1) for item in value]
    raise TypeError(f"`{key}` takes formulas and real numbers, not {type(value).__name__}")


def exact(value: object) -> Fraction:
    """The value of a finite real number of any type."""
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_"):
        negative, mantissa, exponent, length = value._mpf_
        if length < 0:
            raise ValueError(f"{value} is not finite")
        return Fraction(-int(mantissa) if negative else int(mantissa)) * Fraction(2) ** int(
            exponent
        )
    if hasattr(value, "as_integer_ratio"):
        return Fraction(*map(int, value.as_integer_ratio()))
    raise TypeError(f"{type(value).__name__} is not a real number that can be taken exactly")


def spelt(value: Fraction) -> str:
    numerator, denominator = (
        str(part) if part.bit_length() <= _LONGEST_DECIMAL_BITS else f"{part:#x}p0"
        for part in value.as_integer_ratio()
    )
    return numerator if value.denominator == 1 else f"{numerator}/{denominator}"


def _number(key: str, value: object) -> Plain:
    if isinstance(value, float):
        return float(value)
    if isinstance(value, Decimal):
        return str(value) if value.is_finite() else float(value)
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
        widened = float(value)
        if widened == value or value != value:
            return widened
    try:
        return spelt(exact(value))
    except TypeError as error:
        raise TypeError(f"`{key}`: {error}") from None


def _entry(key: str, name: object, value: object, depth: int) -> tuple[str, Plain]:
    if not isinstance(name, str):
        raise TypeError(f"the names in `{key}` must be strings")
    if name in ("with", "with_") and isinstance(value, Mapping):
        # These are literals of the source file's language, and not all have hexadecimal floats.
        literals = {n: repr(float(v)) if isinstance(v, float) else v for n, v in value.items()}
        return "with", plain(key, literals, depth + 1)
    return name, plain(key, value, depth + 1)


def _is_no_list(value: object) -> bool:
    """A set has no order, and what can be called is a series in some basis that is not known."""
    return isinstance(value, Set | bytes | bytearray) or callable(value)
