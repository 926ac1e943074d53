"""From bytes to records, refusing whatever format.md and format2.md do not describe."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Sequence
from math import gcd
from typing import NamedTuple

from .records import (
    CASES,
    CASES_2,
    FORMATS,
    FUNCTIONS,
    FUNCTIONS_2,
    OPERATORS,
    Coefficients,
    Definition,
    Expr,
    Format,
    Interval,
    Literal,
    Node,
    Number,
    Piece,
    Polynomial,
    Program,
    Sturm,
    Taylor,
    Trace,
    Unit,
    Value,
    Witness,
)
from .refusal import Refusal, require

MAGIC = b"PAPPUS\r\n"
HASH_BYTES = 32
MAX_FILE_BYTES = 1 << 24
MAX_NODES = 20_000
MAX_DEPTH = 1_000
RESERVED_NAMES = ("x", "pi", "inf", "undefined")


class _Scope(NamedTuple):
    """What an expression may hold. The default is a constant's."""

    x: bool = False
    definitions: int = 0
    roundings: bool = False


def decode(file: bytes) -> Trace:
    require(len(file) <= MAX_FILE_BYTES, "format: the file is too large")
    require(file.startswith(MAGIC), "format: not a Pappus trace")
    body, recorded_hash = file[:-HASH_BYTES], file[-HASH_BYTES:]
    reader = Reader(body)
    reader.take(len(MAGIC))
    reader.version = reader.word()
    require(reader.version in (1, 2), "format: unknown version")
    require(hashlib.sha256(body).digest() == recorded_hash, "format: the hash does not match")
    trace = reader.trace()
    require(reader.position == len(body), "format: bytes follow the trace")
    return trace


class Reader:
    """One method for each type of the format. Python evaluates arguments from left to right."""

    def __init__(self, body: bytes, version: int = 1) -> None:
        self.body = body
        self.version = version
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

    def tag(self, cases: Sequence[Value]) -> Value:
        return cases[self.word(0, len(cases) - 1)]

    def list_of(self, item: Callable[[], Value], most: int) -> tuple[Value, ...]:
        length = int.from_bytes(self.take(8), "little")
        require(length <= most, "format: a list is too long")
        return tuple(item() for _ in range(length))

    def option(self, item: Callable[[], Value]) -> Value | None:
        return item() if self.flag() else None

    def rank(self) -> int:
        return int.from_bytes(self.take(8), "little", signed=True)

    def name(self) -> str:
        name = b"".join(self.list_of(lambda: self.take(1), 32))
        require(bool(re.fullmatch(rb"[A-Za-z][A-Za-z0-9_]*", name)), "format: not a name")
        return name.decode("ascii")

    def format(self) -> Format:
        return self.tag(FORMATS)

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
        most_bytes, most_places = (1024, 2500) if self.version == 1 else (5120, 12500)
        literal = Literal(
            self.flag(),
            self.integer(most_bytes),
            self.word(0, most_places),
            self.word(-20000, 20000),
        )
        require(literal.digits >= 0, "format: a literal is negative")
        return literal

    def node(self, scope: _Scope) -> Node:
        self.nodes += 1
        require(self.nodes <= MAX_NODES, "format: too many nodes")
        case = self.tag(CASES if self.version == 1 else CASES_2)
        require(scope.x or case != "x", "format: x in a constant")
        if case == "literal":
            return Node(case, 0, self.literal())
        if case == "binary":
            return Node(self.tag(OPERATORS), 2)
        if case == "call":
            return Node(self.tag(FUNCTIONS if self.version == 1 else FUNCTIONS_2), 1)
        if case == "named":
            definition = self.word()
            require(0 <= definition < scope.definitions, "format: a named value is out of scope")
            return Node(case, definition=definition)
        if case == "rounding":
            require(scope.roundings, "format: a rounding outside code")
            return Node(case, 1, rounds_to=self.format())
        return Node(case, {"negation": 1, "branch": 4}.get(case, 0))

    def expr(self, scope: _Scope) -> Expr:
        nodes = []
        unread = [(1, scope)]
        while unread:
            depth, scope = unread.pop()
            require(depth <= MAX_DEPTH, "format: an expression is nested too deeply")
            node = self.node(scope)
            nodes.append(node)
            inner = _Scope() if node.name in ("double", "single") else scope
            unread += [(depth + 1, inner)] * node.arity
        return tuple(nodes)

    def constant(self) -> Expr:
        return self.expr(_Scope())

    def program(self, is_code: bool = False) -> Program:
        names: set[str] = set()

        def definition() -> Definition:
            name, expr = self.name(), self.expr(_Scope(True, len(names), is_code))
            require(name not in names and name not in RESERVED_NAMES, "format: a name is taken")
            names.add(name)
            return Definition(name, expr)

        definitions = () if self.version == 1 else self.list_of(definition, 20000)
        return Program(self.expr(_Scope(True, len(names), is_code)), definitions)

    def intervals(self) -> tuple[Interval, ...]:
        if self.version == 1:
            return (Interval(self.constant(), self.constant()),)
        return self.list_of(
            lambda: Interval(self.option(self.constant), self.option(self.constant)), 64
        )

    def unit(self) -> Unit:
        if self.version == 1:
            return Unit("relative" if self.flag() else "absolute")
        name = self.tag(("absolute", "relative", "ulp", "weighted"))
        ulp_of = self.format() if name == "ulp" else None
        return Unit(name, ulp_of, self.program() if name == "weighted" else None)

    def witness(self) -> Witness:
        point = self.constant()
        error = (self.constant(), self.constant()) if self.version == 1 or self.flag() else None
        return Witness(point, error, self.precision(), self.flag())

    def taylor(self) -> Taylor:
        return Taylor(self.word(1, 512), self.word(0, 511), self.polynomial(), self.number())

    def sturm(self) -> Sturm:
        return Sturm(
            chain=self.list_of(self.coefficients, 64),
            variations=(self.word(), self.word()),
            grid=self.word(0, 4096),
            zeros=self.list_of(lambda: (self.integer(), self.integer()), 64),
        )

    def piece(self, relative: bool) -> Piece:
        piece = Piece(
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
            sturm=self.option(self.sturm),
        )
        if self.version == 1:
            return piece._replace(divided=relative)
        return piece._replace(
            method=self.tag(("separate", "joint", "far", "point", "run")),
            divided=self.flag(),
            excepted=self.flag(),
            ranks=self.list_of(self.rank, 65536),
        )

    def covers(self, unit: Unit) -> tuple[tuple[Piece, ...], ...]:
        def cover() -> tuple[Piece, ...]:
            return self.list_of(lambda: self.piece(unit.name == "relative"), 65536)

        return (cover(),) if self.version == 1 else self.list_of(cover, 64)

    def trace(self) -> Trace:
        inputs = None if self.version == 1 else self.option(self.format)
        f, p = self.program(), self.program(is_code=inputs is not None)
        intervals, unit = self.intervals(), self.unit()
        verdict = self.tag(("proved", "refuted", "bounded"))
        least = low = None
        if verdict == "bounded":
            least = self.constant()
        elif self.tag(("magnitude", "range")) == "range":
            low = self.constant()
        high = self.constant()
        witness = None if verdict == "proved" else self.witness()
        covers = () if verdict == "refuted" else self.covers(unit)
        statement = (self.version, inputs, f, p, intervals, unit)
        return Trace(*statement, verdict, least, low, high, witness, covers, self.precision())
