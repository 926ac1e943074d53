"""Generates near-minimax claims: Taylor series, economised in the Chebyshev basis and rounded."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

# Term k of each function's Maclaurin series.
SERIES: dict[str, Callable[[int], Fraction]] = {
    "exp(x)": lambda k: Fraction(1, math.factorial(k)),
    "sin(x)": lambda k: Fraction((0, 1, 0, -1)[k % 4], math.factorial(k)),
    "cos(x)": lambda k: Fraction((1, 0, -1, 0)[k % 4], math.factorial(k)),
    "log(1 + x)": lambda k: Fraction((-1) ** (k + 1), k) if k else Fraction(0),
    "atan(x)": lambda k: Fraction((0, 1, 0, -1)[k % 4], max(k, 1)),
}
EXTRA_TERMS = 24
# Coefficients are rounded this many bits below the approximation's own error.
COEFFICIENT_GUARD_BITS = 8


@dataclass(frozen=True)
class Claim:
    function: str
    coefficients: list[str]
    radius: Fraction
    bound: Fraction

    def toml(self) -> str:
        return (
            f'function = "{self.function}"\n'
            f"coefficients = {self.coefficients}\n"
            f'interval = ["-{self.radius}", "{self.radius}"]\n'
            f'bound = "{self.bound}"\n'
        )


def chebyshev_polynomials(count: int) -> list[list[int]]:
    polynomials = [[1], [0, 1]]
    while len(polynomials) < count:
        older, newer = polynomials[-2:]
        polynomials.append([2 * a - b for a, b in zip([0, *newer], [*older, 0, 0], strict=True)])
    return polynomials


def near_minimax(function: str, radius: Fraction, degree: int) -> Claim:
    """On [-radius, radius], with a bound of two to four times the error."""
    length = degree + EXTRA_TERMS
    terms = [SERIES[function](k) * radius**k for k in range(length)]
    dropped = Fraction(0)
    for polynomial in reversed(chebyshev_polynomials(length)[degree + 1 :]):
        weight = terms[-1] / polynomial[-1]
        terms = [term - weight * c for term, c in zip(terms, polynomial, strict=True)][:-1]
        dropped += abs(weight)
    error_bits = math.floor(1 / dropped).bit_length()
    places = error_bits + COEFFICIENT_GUARD_BITS
    coefficients = [f"{round(t / radius**k * 2**places):#x}p-{places}" for k, t in enumerate(terms)]
    return Claim(function, coefficients, radius, Fraction(4, 2**error_bits))


def library(count: int) -> list[Claim]:
    """Distinct claims of the sizes that math libraries use: degree 3 to 10, radius 1/16 to 1/4."""
    functions = list(SERIES)
    return [
        near_minimax(functions[k % 5], Fraction(1024 + k * 389 % 3072, 2**14), 3 + k % 8)
        for k in range(count)
    ]
