//! Small traces of format 2. As in format 1, most have f = 0.

use super::*;

pub const SEPARATE: i32 = 0;
pub const JOINT: i32 = 1;
pub const FAR: i32 = 2;
pub const POINT: i32 = 3;
pub const RUN: i32 = 4;

pub fn interval(ends: [&str; 2]) -> [Option<Expr>; 2] {
    ends.map(|end| (!end.ends_with("inf")).then(|| expr(end)))
}

pub fn ulp(format: &str) -> Unit {
    Unit::Ulp(format_tag(format))
}

pub fn weighted(w: &str) -> Unit {
    Unit::Weighted(program(w))
}

/// Says that f is 0, and that p or the joint error is within `radius` of `value`.
pub fn piece2(method: i32, ends: [&str; 2], value: &str, radius: &str) -> Piece2 {
    let mut base = piece(ends, value, radius);
    if method == FAR {
        base.p.terms = 20;
    }
    Piece2 {
        base,
        method,
        divided: 0,
        excepted: 0,
        cells: vec![],
    }
}

pub fn witness2(point: &str, error: Option<[&str; 2]>) -> Witness2 {
    Witness2 {
        point: expr(point),
        error: error.map(|ends| ends.map(expr)),
        bits: BITS,
        fractions: 0,
    }
}

pub fn statement2(p: &str, intervals: &[[&str; 2]], verdict: Verdict2) -> Trace2 {
    Trace2 {
        input: None,
        f: program("0"),
        p: program(p),
        intervals: intervals.iter().copied().map(interval).collect(),
        unit: Unit::Absolute,
        verdict,
        bits: BITS,
    }
}

pub fn proof2(p: &str, ends: [&str; 2], bound: Bound, cover: Vec<Piece2>) -> Trace2 {
    statement2(p, &[ends], Verdict2::Proved(bound, vec![cover]))
}

/// A proof in one piece that p stays within `radius` of `value`.
pub fn near2(p: &str, ends: [&str; 2], value: &str, radius: &str) -> Trace2 {
    let [low, high] = ["-", "+"].map(|sign| format!("{value} {sign} {radius}"));
    proof2(
        p,
        ends,
        range(&low, &high),
        vec![piece2(SEPARATE, ends, value, radius)],
    )
}

/// The same from `centre` away from 0 to infinity.
pub fn far(p: &str, centre: &str, value: &str, radius: &str) -> Trace2 {
    let ends = if centre.starts_with('-') {
        ["-inf", centre]
    } else {
        [centre, "inf"]
    };
    near2(p, [centre; 2], value, radius)
        .on(ends)
        .with_piece(|piece| *piece = piece2(FAR, [centre; 2], value, radius))
}

/// A true proof that 0 <= x <= 1 on [0, 1].
pub fn plain2() -> Trace2 {
    near2("x", ["0", "1"], "1/2", "1/2")
}

/// Says what the error is at x = 0, or that p is undefined, by refuting a bound that nothing keeps.
pub fn at_zero(p: &str, error: Option<[&str; 2]>) -> Trace2 {
    statement2(
        p,
        &[["0", "0"]],
        Verdict2::Refuted(magnitude("-1e999"), witness2("0", error)),
    )
}

/// Valid traces that between them have every kind of record and of node.
pub fn samples2() -> [Trace2; 3] {
    let covers = vec![
        vec![piece2(FAR, ["-2", "-2"], "0", "1")],
        vec![
            piece2(POINT, ["0", "0"], "0", "0"),
            piece2(JOINT, ["0", "1"], "0", "1"),
        ],
    ];
    let verdict = Verdict2::Bounded(
        expr("0.5"),
        expr("1"),
        witness2("1", Some(["0.5", "0.5"])),
        covers,
    );
    let p = "(x < 0 ? 1/x : (x < 2 ? s : undefined)), where s = cospi(0)*x";
    let mut bounded = statement2(p, &[["-inf", "-2"], ["0", "1"]], verdict).in_unit(weighted("2"));
    bounded.pieces_mut().for_each(|piece| piece.divided = 1);
    let code = near2("e5m2(x/3)", ["1", "2"], "1/2", "1/4").of_floats("e5m2", &[60, 61, 65]);
    let overflow = at_zero("binary16(1e9*pi)", None).with_input("binary32");
    [
        bounded,
        code.in_unit(ulp("e5m2")).claiming(magnitude("2^16")),
        overflow.in_unit(Unit::Relative),
    ]
}

impl Trace2 {
    pub fn with(mut self, edit: impl FnOnce(&mut Trace2)) -> Trace2 {
        edit(&mut self);
        self
    }

    pub fn covers_mut(&mut self) -> &mut Vec<Vec<Piece2>> {
        match &mut self.verdict {
            Verdict2::Proved(_, covers) | Verdict2::Bounded(.., covers) => covers,
            Verdict2::Refuted(..) => panic!("a refutation has no covers"),
        }
    }

    pub fn pieces_mut(&mut self) -> impl Iterator<Item = &mut Piece2> {
        self.covers_mut().iter_mut().flatten()
    }

    /// Edits the first piece.
    pub fn with_piece(self, edit: impl FnOnce(&mut Piece2)) -> Trace2 {
        self.with(|trace| edit(&mut trace.covers_mut()[0][0]))
    }

    pub fn with_witness(mut self, edit: impl FnOnce(&mut Witness2)) -> Trace2 {
        match &mut self.verdict {
            Verdict2::Refuted(_, witness) | Verdict2::Bounded(_, _, witness, _) => edit(witness),
            Verdict2::Proved(..) => panic!("a proof has no witness"),
        }
        self
    }

    pub fn claiming(mut self, claimed: Bound) -> Trace2 {
        match &mut self.verdict {
            Verdict2::Proved(bound, _) | Verdict2::Refuted(bound, _) => *bound = claimed,
            Verdict2::Bounded(..) => panic!("a bounded trace has no claim"),
        }
        self
    }

    pub fn on(self, ends: [&str; 2]) -> Trace2 {
        self.with(|trace| trace.intervals = vec![interval(ends)])
    }

    pub fn against(self, f: &str) -> Trace2 {
        self.with(|trace| trace.f = program(f))
    }

    pub fn in_unit(self, unit: Unit) -> Trace2 {
        self.with(|trace| trace.unit = unit)
    }

    pub fn with_input(self, format: &str) -> Trace2 {
        self.with(|trace| trace.input = Some(format_tag(format)))
    }

    pub fn of_floats(self, format: &str, ranks: &[i64]) -> Trace2 {
        self.with_input(format)
            .with_piece(|piece| piece.cells = ranks.into())
    }

    pub fn by(self, method: i32) -> Trace2 {
        self.with_piece(|piece| piece.method = method)
    }

    pub fn divided(self) -> Trace2 {
        self.with_piece(|piece| piece.divided = 1)
    }

    pub fn with_limit_at(self, centre: &str) -> Trace2 {
        self.with_piece(|piece| (piece.base.centre, piece.base.limit) = (number(centre), 1))
    }

    /// A limit piece whose centre the theorem leaves out.
    pub fn except_at(self, centre: &str) -> Trace2 {
        self.with_limit_at(centre)
            .with_piece(|piece| piece.excepted = 1)
    }

    /// Replay refuses this right after the limits, so that passing a limit costs no arithmetic.
    pub fn reversed(self) -> Trace2 {
        self.with(|trace| trace.intervals[0] = interval(["1", "0"]))
    }

    pub fn padded_to(self, length: usize) -> Trace2 {
        let missing = length.checked_sub(self.file().len()).expect("room to pad");
        self.with_piece(|piece| piece.base.pad(missing))
    }
}
