"""Small traces, written byte by byte from format2.md.

An expression is one of traces.py, a Fraction, "undefined", ("named", k), ("<", a, b, u, v) or
(format, u). A program is an expression, or a dict of definitions with the result under "".
"""

import hashlib
import struct
from fractions import Fraction

from pappus_replay.decode import Reader

from . import traces
from .traces import listed, taylor, words

FORMATS = ["binary16", "bfloat16", "binary32", "binary64", "e5m2"]
METHODS = ["separate", "joint", "far", "point", "run"]
UNITS = ["absolute", "relative", "ulp", "weighted"]


def expr(tree):
    if isinstance(tree, (int, Fraction)) and tree < 0:
        return expr(("-", -tree))
    if isinstance(tree, Fraction):
        return expr(("/", tree.numerator, tree.denominator))
    if tree == "undefined":
        return words(8)
    if not isinstance(tree, tuple):
        return traces.expr(tree)
    name, *operands = tree
    if name == "named":
        return words(6, *operands)
    heads = {"<": words(7)}
    heads.update({name: words(9, tag) for tag, name in enumerate(FORMATS)})
    operands = [expr(operand) for operand in operands]
    return heads[name] + b"".join(operands) if name in heads else traces.expr((name, *operands))


def program(tree):
    parts = tree if isinstance(tree, dict) else {"": tree}
    definitions = [
        listed([bytes([c]) for c in name.encode()]) + expr(value)
        for name, value in parts.items()
        if name
    ]
    return listed(definitions) + expr(parts[""])


def parsed(tree):
    return Reader(program(tree), version=2).program(is_code=True)


def option(value, encode):
    return b"\0" if value is None else b"\1" + encode(value)


def piece(
    start,
    end,
    centre,
    method="separate",
    size=0,
    f=None,
    p=None,
    divided=False,
    excepted=False,
    ranks=(),
    **flags,
):
    """Unless f and p say more: f is 0 and the error is at most `size`, by a model of order 0."""
    f, p = f or taylor(0, []), p or words(8, 0) + taylor(0, [], size)[8:]
    common = traces.piece(start, end, centre, f, p, [], size, 0, 0, **flags)
    cells = listed([struct.pack("<q", rank) for rank in ranks])
    return common + words(METHODS.index(method)) + bytes([divided, excepted]) + cells


def _trace(f, p, intervals, unit, inputs, verdict):
    body = option(inputs, lambda name: words(FORMATS.index(name))) + program(f) + program(p)
    body += listed([option(a, expr) + option(b, expr) for a, b in intervals])
    body += words(UNITS.index(unit[0]))
    if unit[0] == "ulp":
        body += words(FORMATS.index(unit[1]))
    if unit[0] == "weighted":
        body += program(unit[1])
    head = b"PAPPUS\r\n" + words(2) + body + verdict + words(64)
    return head + hashlib.sha256(head).digest()


def proof(f, p, intervals, high, covers, unit=("absolute",), inputs=None):
    verdict = words(0, 0) + expr(high) + listed([listed(cover) for cover in covers])
    return _trace(f, p, intervals, unit, inputs, verdict)


def refutation(f, p, intervals, high, point, error, unit=("absolute",), inputs=None):
    witness = expr(point) + option(error, lambda ends: b"".join(map(expr, ends)))
    verdict = words(1, 0) + expr(high) + witness + words(64) + b"\0"
    return _trace(f, p, intervals, unit, inputs, verdict)
