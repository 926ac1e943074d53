"""NumPy's polynomial objects as the keys of a claim. NumPy itself is never imported."""

import sys
from typing import Any

from ._values import exact, spelt


def with_series_spelt_out(keys: dict[str, object]) -> dict[str, object]:
    for key in ("coefficients", "approximation"):
        own = _keys_of(keys.get(key), keys)
        if own is None:
            continue
        others = {name: value for name, value in keys.items() if name != key}
        for name in ("coefficients", "order", "basis"):
            if name in others:
                raise TypeError(f"`{name}` cannot go with a polynomial object, which fixes it")
        return others | own
    return keys


def _keys_of(series: Any, keys: dict[str, object]) -> dict[str, object] | None:
    numpy = sys.modules.get("numpy")
    if numpy is None:
        return None
    if isinstance(series, numpy.poly1d):
        return {"coefficients": series.coeffs[::-1]}
    if not hasattr(series, "window"):
        return None
    kinds = numpy.polynomial
    if not isinstance(series, kinds.Polynomial | kinds.Chebyshev):
        raise TypeError(
            f"a {type(series).__name__} series is not supported; convert it to a Chebyshev or a "
            "Polynomial, and prove that one"
        )
    own: dict[str, object] = {"coefficients": series.coef}
    variable = str(keys.get("variable", getattr(series, "symbol", "x")))
    given = f"({keys['argument']})" if "argument" in keys else variable
    argument = _mapped(given, series)
    if isinstance(series, kinds.Chebyshev):
        # Without an argument, the claim's own interval would be mapped to [-1, 1].
        return own | {"basis": "chebyshev", "argument": argument}
    return own if argument == given else own | {"argument": argument}


def _mapped(variable: str, series: Any) -> str:
    """The exact linear map from the domain to the window. NumPy's own is this one, rounded."""
    try:
        start, end, low, high = map(exact, [*series.domain, *series.window])
        scale = (high - low) / (end - start)
    except (ArithmeticError, ValueError):
        raise ValueError(
            "a series needs a finite window, and a finite domain of some width"
        ) from None
    offset = low - scale * start
    scaled = variable if scale == 1 else f"({spelt(scale)})*{variable}"
    if offset == 0:
        return scaled
    return f"{scaled} {'-' if offset < 0 else '+'} {spelt(abs(offset))}"
