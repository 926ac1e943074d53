//! Small traces made by hand. Most have f = 0, so that the error is p itself.

use super::*;
use dashu_int::{IBig, ops::*};

pub const BITS: i32 = 64;

impl Number {
    /// The one form of (top/bottom)*2^exponent, for a positive `bottom`.
    pub fn new(top: IBig, bottom: IBig, exponent: i32) -> Number {
        let common = (&top).gcd(&bottom);
        let (top, bottom) = (top / &common, bottom / common);
        let [up, down] = [&top, &bottom].map(|part| part.trailing_zeros().unwrap_or(0));
        let exponent = exponent + up as i32 - down as i32;
        Number {
            exponent: if top.is_zero() { 0 } else { exponent },
            top: top >> up,
            bottom: bottom >> down,
        }
    }
}

/// From `3` or `-3/4`.
pub fn number(text: &str) -> Number {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    Number::new(top.parse().unwrap(), bottom.parse().unwrap(), 0)
}

pub fn integers(list: &[i64]) -> Vec<IBig> {
    list.iter().map(|&integer| integer.into()).collect()
}

pub fn polynomial(scale: &str, coefficients: &[i64]) -> Polynomial {
    Polynomial {
        scale: number(scale),
        coefficients: integers(coefficients),
    }
}

pub fn taylor(terms: i32, order: i32, polynomial: Polynomial, remainder: &str) -> Taylor {
    Taylor {
        terms,
        order,
        polynomial,
        remainder: number(remainder),
    }
}

pub fn sturm(chain: &[&[i64]], variations: [i32; 2], sixteenths: &[[i64; 2]]) -> Sturm {
    Sturm {
        chain: chain.iter().map(|member| integers(member)).collect(),
        variations,
        grid: 4,
        zeros: sixteenths.iter().map(|pair| pair.map(IBig::from)).collect(),
    }
}

pub fn range(low: &str, high: &str) -> Bound {
    Bound::Range(expr(low), expr(high))
}

pub fn magnitude(high: &str) -> Bound {
    Bound::Magnitude(expr(high))
}

/// Says that f is 0 and that p is within `radius` of `value`, by their plain ranges.
pub fn piece([start, end]: [&str; 2], value: &str, radius: &str) -> Piece {
    Piece {
        start: number(start),
        end: number(end),
        centre: number(start),
        limit: 0,
        root: 0,
        bits: BITS,
        fractions: 0,
        f: taylor(4, 0, polynomial("1", &[]), "0"),
        p: taylor(4, 0, polynomial(value, &[1]), radius),
        h: polynomial(value, &[1]),
        deviation: number(radius),
        minimum: number(value),
        maximum: number(value),
        sturm: None,
    }
}

pub fn witness(point: &str, [from, to]: [&str; 2]) -> Witness {
    Witness {
        point: expr(point),
        from: expr(from),
        to: expr(to),
        bits: BITS,
        fractions: 0,
    }
}

pub fn statement(p: &str, [a, b]: [&str; 2], verdict: Verdict) -> Trace {
    Trace {
        f: expr("0"),
        p: expr(p),
        a: expr(a),
        b: expr(b),
        relative: 0,
        verdict,
        bits: BITS,
    }
}

/// A proof in one piece that p stays within `radius` of `value`.
pub fn near(p: &str, interval: [&str; 2], value: &str, radius: &str) -> Trace {
    let [low, high] = ["-", "+"].map(|sign| format!("{value} {sign} {radius}"));
    let pieces = vec![piece(interval, value, radius)];
    statement(p, interval, Verdict::Proved(range(&low, &high), pieces))
}

/// A true proof that 0 <= x <= 1 on [0, 1].
pub fn plain() -> Trace {
    near("x", ["0", "1"], "1/2", "1/2")
}

/// A proof that the polynomial `p`, which has these coefficients, keeps its range on [-1, 1].
pub fn exact_polynomial(p: &str, coefficients: &[i64], [low, high]: [&str; 2]) -> Trace {
    let terms = coefficients.len() as i32;
    let proof = near(p, ["-1", "1"], "0", "0").centred("0");
    proof.with_extremes(low, high).with_piece(|piece| {
        piece.h = polynomial("1", coefficients);
        piece.p = taylor(terms, terms - 1, piece.h.clone(), "0");
    })
}

/// Says that a constant lies between two others, by refuting a bound that nothing keeps.
pub fn between(constant: &str, ends: [&str; 2], bits: i32) -> Trace {
    let refuted = Verdict::Refuted(magnitude("-4"), witness("0", ends));
    statement(constant, ["0", "0"], refuted).with_witness(|witness| witness.bits = bits)
}

impl Trace {
    pub fn with(mut self, edit: impl FnOnce(&mut Trace)) -> Trace {
        edit(&mut self);
        self
    }

    /// Edits the first piece.
    pub fn with_piece(self, edit: impl FnOnce(&mut Piece)) -> Trace {
        self.with(|trace| edit(&mut trace.pieces_mut().unwrap()[0]))
    }

    pub fn with_witness(self, edit: impl FnOnce(&mut Witness)) -> Trace {
        self.with(|trace| edit(trace.witness_mut().unwrap()))
    }

    pub fn with_sturm(self, sturm: Sturm) -> Trace {
        self.with_piece(|piece| piece.sturm = Some(sturm))
    }

    pub fn claiming(mut self, claimed: Bound) -> Trace {
        match &mut self.verdict {
            Verdict::Proved(bound, _) | Verdict::Refuted(bound, _) => *bound = claimed,
            Verdict::Bounded(..) => panic!("a bounded trace has no claim"),
        }
        self
    }

    /// Sets both the claim and the recorded range of h.
    pub fn with_extremes(self, low: &str, high: &str) -> Trace {
        self.claiming(range(low, high))
            .with_piece(|piece| (piece.minimum, piece.maximum) = (number(low), number(high)))
    }

    pub fn centred(self, centre: &str) -> Trace {
        self.with_piece(|piece| piece.centre = number(centre))
    }

    pub fn with_limit_at(self, centre: &str) -> Trace {
        self.centred(centre).with_piece(|piece| piece.limit = 1)
    }

    pub fn with_root_at(self, centre: &str) -> Trace {
        self.centred(centre).with_piece(|piece| piece.root = 1)
    }

    pub fn relative_to(self, f: &str) -> Trace {
        self.with(|trace| (trace.f, trace.relative) = (expr(f), 1))
    }

    /// Replay refuses this right after the limits, so that passing a limit costs no arithmetic.
    pub fn reversed(self) -> Trace {
        self.with(|trace| (trace.a, trace.b) = (expr("1"), expr("0")))
    }

    pub fn padded_to(self, length: usize) -> Trace {
        let before = self.file().len();
        self.with_piece(|piece| piece.pad(length.checked_sub(before).expect("room to pad")))
    }
}

impl Piece {
    /// Adds that many bytes by a Sturm record, which is not charged as work.
    pub fn pad(&mut self, bytes: usize) {
        let mut record = sturm(&[&[1][..]; 8], [0, 0], &[]);
        let replaced = self.sturm.as_ref().map_or(0, |old| old.encoded().len());
        let mut missing = (bytes + replaced)
            .checked_sub(record.encoded().len())
            .expect("room to pad");
        for member in (0..record.chain.len()).cycle() {
            if missing < 8_192 {
                record.chain[0][0] <<= 8 * missing;
                break;
            }
            record.chain[member].push(IBig::ONE << (8 * 8_187));
            missing -= 8_192;
        }
        self.sturm = Some(record);
    }
}
