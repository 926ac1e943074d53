"""From bytes to records, refusing whatever format.md does not describe."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Sequence
from math import gcd

from .records import (
    FUNCTIONS,
    OPERATORS,
    Coefficients,
    Expr,
    Literal,
    Node,
    Number,
    Piece,
    Polynomial,
    Sturm,
    Taylor,
    Trace,
    Value,
    Witness,
)
from .refusal import Refusal, require

MAGIC = b"PAPPUS\r\n"
VERSION = 1
HASH_BYTES = 32
MAX_FILE_BYTES = 1 << 24
MAX_NODES = 20_000
MAX_DEPTH = 1_000


def decode(file: bytes) -> Trace:
    require(len(file) <= MAX_FILE_BYTES, "format: the file is too large")
    require(file.startswith(MAGIC), "format: not a Pappus trace")
    body, recorded_hash = file[:-HASH_BYTES], file[-HASH_BYTES:]
    reader = Reader(body)
    reader.take(len(MAGIC))
    require(reader.word() == VERSION, "format: unknown version")
    require(hashlib.sha256(body).digest() == recorded_hash, "format: the hash does not match")
    trace = reader.trace()
    require(reader.position == len(body), "format: bytes follow the trace")
    return trace


class Reader:
    """One method for each type of format.md. Python evaluates arguments from left to right."""

    def __init__(self, body: bytes) -> None:
        self.body = body
        self.position = 0
        self.nodes = 0

    def take(self, count: int) -> bytes:
        start = self.position
        self.position += count
        require(self.position <= len(self.body), "format: the trace ends early")
        return self.body[start : self.position]

    def flag(self) -> bool:
        byte = self.take(1)[0]
        require(byte <= 1, "format: a flag is neither 0 nor 1")
        return byte == 1

    def word(self, least: int = -(1 << 31), most: int = (1 << 31) - 1) -> int:
        value = int.from_bytes(self.take(4), "little", signed=True)
        if not least <= value <= most:
            raise Refusal(f"format: {value} before byte {self.position} not in [{least}, {most}]")
        return value

    def tag(self, cases: Sequence[str]) -> str:
        return cases[self.word(0, len(cases) - 1)]

    def list_of(self, item: Callable[[], Value], most: int) -> tuple[Value, ...]:
        length = int.from_bytes(self.take(8), "little")
        require(length <= most, "format: a list is too long")
        return tuple(item() for _ in range(length))

    def integer(self, most_bytes: int = 1024) -> int:
        signed_length = self.word(-most_bytes, most_bytes)
        digits = self.take(abs(signed_length))
        require(not digits.endswith(b"\0"), "format: an integer has a leading zero")
        magnitude = int.from_bytes(digits, "little")
        return -magnitude if signed_length < 0 else magnitude

    def precision(self) -> int:
        return self.word(2, 16384)

    def number(self) -> Number:
        m, d, e = self.integer(), self.integer(), self.word(-(1 << 20), 1 << 20)
        reduced = m % 2 == 1 and d % 2 == 1 and d > 0 and gcd(m, d) == 1
        require(reduced or (m, d, e) == (0, 1, 0), "format: a number is not in lowest terms")
        return Number(m, d, e)

    def coefficients(self) -> Coefficients:
        entries = self.list_of(lambda: self.integer(8192), 512)
        require(not entries or entries[-1] != 0, "format: a leading coefficient is zero")
        return entries

    def polynomial(self) -> Polynomial:
        return Polynomial(self.number(), self.coefficients())

    def literal(self) -> Literal:
        literal = Literal(self.flag(), self.integer(), self.word(0, 2500), self.word(-20000, 20000))
        require(literal.digits >= 0, "format: a literal is negative")
        return literal

    def node(self) -> Node:
        self.nodes += 1
        require(self.nodes <= MAX_NODES, "format: too many nodes")
        case = self.tag(("literal", "x", "pi", "negation", "binary", "call"))
        if case == "literal":
            return Node(case, 0, self.literal())
        if case == "binary":
            return Node(self.tag(OPERATORS), 2)
        if case == "call":
            return Node(self.tag(FUNCTIONS), 1)
        return Node(case, 1 if case == "negation" else 0)

    def expr(self, may_hold_x: bool = True) -> Expr:
        nodes = []
        unread = [(1, may_hold_x)]
        while unread:
            depth, may_hold_x = unread.pop()
            require(depth <= MAX_DEPTH, "format: an expression is nested too deeply")
            node = self.node()
            require(may_hold_x or node.name != "x", "format: x in a constant")
            nodes.append(node)
            rounds = node.name in ("double", "single")
            unread += [(depth + 1, may_hold_x and not rounds)] * node.arity
        return tuple(nodes)

    def constant(self) -> Expr:
        return self.expr(may_hold_x=False)

    def witness(self) -> Witness:
        point, error_from, error_to = self.constant(), self.constant(), self.constant()
        return Witness(point, error_from, error_to, self.precision(), self.flag())

    def taylor(self) -> Taylor:
        return Taylor(self.word(1, 512), self.word(0, 511), self.polynomial(), self.number())

    def sturm(self) -> Sturm:
        return Sturm(
            chain=self.list_of(self.coefficients, 64),
            variations=(self.word(), self.word()),
            grid=self.word(0, 4096),
            zeros=self.list_of(lambda: (self.integer(), self.integer()), 64),
        )

    def piece(self) -> Piece:
        return Piece(
            start=self.number(),
            end=self.number(),
            centre=self.number(),
            limit=self.flag(),
            root=self.flag(),
            bits=self.precision(),
            fractions=self.flag(),
            f=self.taylor(),
            p=self.taylor(),
            h=self.polynomial(),
            deviation=self.number(),
            minimum=self.number(),
            maximum=self.number(),
            sturm=self.sturm() if self.flag() else None,
        )

    def trace(self) -> Trace:
        f, p, a, b = self.expr(), self.expr(), self.constant(), self.constant()
        relative = self.flag()
        verdict = self.tag(("proved", "refuted", "bounded"))
        least = low = None
        if verdict == "bounded":
            least = self.constant()
        elif self.tag(("magnitude", "range")) == "range":
            low = self.constant()
        high = self.constant()
        witness = None if verdict == "proved" else self.witness()
        pieces = () if verdict == "refuted" else self.list_of(self.piece, 65536)
        bits = self.precision()
        return Trace(f, p, a, b, relative, verdict, least, low, high, witness, pieces, bits)
