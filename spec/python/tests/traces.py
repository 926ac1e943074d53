"""Small traces, written byte by byte from format.md.

An expression is "x", "pi", a whole number, or a tuple of an operation and its operands.
"""

import hashlib
import struct
from fractions import Fraction

from pappus_replay.decode import Reader
from pappus_replay.records import FUNCTIONS_2


def words(*values):
    return struct.pack(f"<{len(values)}i", *values)


def listed(items):
    return struct.pack("<Q", len(items)) + b"".join(items)


def integer(n):
    length = (n.bit_length() + 7) // 8
    return words(-length if n < 0 else length) + abs(n).to_bytes(length, "little")


def number(value):
    (m, d), e = Fraction(value).as_integer_ratio(), 0
    while m and m % 2 == 0:
        m, e = m // 2, e + 1
    while d % 2 == 0:
        d, e = d // 2, e - 1
    return integer(m) + integer(d) + words(e)


def coefficients(values):
    return listed([integer(n) for n in values])


def expr(tree):
    if isinstance(tree, bytes):
        return tree
    if isinstance(tree, int):
        return words(0) + b"\0" + integer(tree) + words(0, 0)
    if isinstance(tree, str):
        return words({"x": 1, "pi": 2}[tree])
    name, *operands = tree
    if len(operands) == 2:
        head = words(4, "+-*/^".index(name))
    else:
        head = words(3) if name == "-" else words(5, FUNCTIONS_2.index(name))
    return head + b"".join(map(expr, operands))


def nodes(tree):
    return Reader(listed([]) + expr(tree), version=2).program().result


def sealed(body):
    head = b"PAPPUS\r\n" + words(1) + body
    return head + hashlib.sha256(head).digest()


def taylor(order, values, remainder=0, scale=1):
    return words(order + 3, order) + number(scale) + coefficients(values) + number(remainder)


def sturm(chain, variations, grid, zeros):
    pairs = [integer(left) + integer(right) for left, right in zeros]
    return listed([coefficients(c) for c in chain]) + words(*variations, grid) + listed(pairs)


def piece(
    start, end, centre, f, p, h, deviation, least, most, sturm=b"", limit=False, root=False, bits=64
):
    flags = bytes([limit, root])
    frame = number(start) + number(end) + number(centre) + flags + words(bits) + b"\0"
    bounds = number(deviation) + number(least) + number(most)
    return frame + f + p + number(1) + coefficients(h) + bounds + bytes([bool(sturm)]) + sturm


def statement(f, p, a, b, relative):
    return b"".join(map(expr, (f, p, a, b))) + bytes([relative])


def proof(f, p, a, b, high, pieces, relative=False):
    head = statement(f, p, a, b, relative) + words(0, 0) + expr(high)
    return sealed(head + listed(pieces) + words(64))


def refutation(f, p, a, b, high, point, error_from, error_to, bits=64):
    head = statement(f, p, a, b, False) + words(1, 0) + expr(high)
    witness = expr(point) + expr(error_from) + expr(error_to) + words(bits) + b"\0"
    return sealed(head + witness + words(64))
