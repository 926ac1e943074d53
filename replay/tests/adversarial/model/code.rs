//! What floating-point code means (spec/format2.md), and traces about its round-off.

use super::*;

/// The precision and the overflow of each format.
pub const SHAPES: [(i64, i64); 5] = [(11, 16), (8, 128), (24, 128), (53, 1_024), (3, 16)];

pub fn top_rank(format: i32) -> i64 {
    let (precision, overflow) = SHAPES[format as usize];
    ((2 * overflow - 1) << (precision - 1)) - 1
}

/// Reads the rank as the bits of an IEEE 754 number.
pub fn float_of(format: i32, rank: i64) -> Fraction {
    let (precision, overflow) = SHAPES[format as usize];
    let hidden = 1 << (precision - 1);
    let (biased, stored) = (rank.abs() / hidden, rank.abs() % hidden);
    let significand = if biased == 0 { stored } else { hidden + stored };
    Fraction::dyadic(
        rank.signum() * significand,
        biased.max(1) - (overflow - 1) - (precision - 1),
    )
}

fn ulp_exponent(format: i32, y: &Fraction) -> i64 {
    let (precision, overflow) = SHAPES[format as usize];
    y.binade().unwrap_or(i64::MIN).max(2 - overflow) - (precision - 1)
}

fn rounded(format: i32, y: &Fraction) -> Option<Fraction> {
    let place = ulp_exponent(format, y);
    let float = Fraction::dyadic(y.scaled(-place).nearest(), place);
    (float.binade() < Some(SHAPES[format as usize].1)).then_some(float)
}

fn value(expr: &Expr, named: &[Option<Fraction>], x: &Fraction) -> Option<Fraction> {
    let of = |operand| value(operand, named, x);
    match expr {
        Expr::Literal(literal) => Some(Fraction::of_literal(literal)),
        Expr::X => Some(x.clone()),
        Expr::Neg(u) => Some(of(u)?.negated()),
        Expr::Binary(tag, u, v) => match (OPERATORS.as_bytes()[*tag as usize], of(u)?, of(v)?) {
            (b'+', u, v) => Some(u.plus(&v)),
            (b'-', u, v) => Some(u.minus(&v)),
            (b'*', u, v) => Some(u.times(&v)),
            (b'/', u, v) => u.over(&v),
            _ => panic!("a power is not code"),
        },
        Expr::Call(tag, u) => match FUNCTIONS[*tag as usize] {
            "abs" => Some(of(u)?.magnitude()),
            "sqrt" => of(u)?.root(),
            name => panic!("{name} is not code"),
        },
        Expr::Named(k) => named[*k as usize].clone(),
        Expr::Branch(pair, sides) => of(&sides[usize::from(of(&pair[0])? >= of(&pair[1])?)]),
        Expr::Undefined => None,
        Expr::Round(format, u) => rounded(*format, &of(u)?),
        Expr::Pi => panic!("pi is not code"),
    }
}

fn unrounded(expr: &Expr) -> Expr {
    let pair = |pair: &[Expr; 2]| Box::new(pair.each_ref().map(unrounded));
    match expr {
        Expr::Round(_, u) => unrounded(u),
        Expr::Neg(u) => Expr::Neg(unrounded(u).into()),
        Expr::Call(tag, u) => Expr::Call(*tag, unrounded(u).into()),
        Expr::Binary(tag, u, v) => Expr::Binary(*tag, unrounded(u).into(), unrounded(v).into()),
        Expr::Branch(compared, sides) => Expr::Branch(pair(compared), pair(sides)),
        leaf => leaf.clone(),
    }
}

impl Program {
    pub fn at(&self, x: &Fraction) -> Option<Fraction> {
        let mut named = Vec::new();
        for definition in &self.definitions {
            named.push(value(&definition.value, &named, x));
        }
        value(&self.result, &named, x)
    }

    pub fn without_roundings(&self) -> Program {
        let mut ideal = self.clone();
        let values = ideal.definitions.iter_mut().map(|each| &mut each.value);
        values
            .chain([&mut ideal.result])
            .for_each(|u| *u = unrounded(u));
        ideal
    }
}

/// A proof about `code` on these cells, against itself without roundings. The method error is
/// `offset`, as a quotient if `divided`, and the remainder is left to [`Trace2::fitted`].
pub fn against_ideal(
    code: Program,
    input: i32,
    ranks: &[i64],
    offset: &str,
    divided: bool,
) -> Trace2 {
    let [first, last] = [ranks[0], ranks[ranks.len() - 1] - 1].map(|rank| float_of(input, rank));
    let mut f = code.without_roundings();
    f.result = match divided {
        true => binary('/', f.result, expr(&format!("1 + {offset}"))),
        false => binary('-', f.result, expr(offset)),
    };
    let trace = near2("0", ["0", "1"], offset, "0").claiming(magnitude("1e99"));
    let trace = trace.by(JOINT).with_piece(|piece| {
        (piece.divided, piece.cells, piece.base.bits) = (divided.into(), ranks.into(), 128);
        (piece.base.start, piece.base.end) = (first.number(), last.number());
        piece.base.centre = first.plus(&last).scaled(-1).number();
    });
    Trace2 {
        input: Some(input),
        f,
        p: code,
        intervals: vec![[first, last].map(|end| Some(end.expr()))],
        ..trace
    }
}

impl Trace2 {
    /// With about the least remainder that replay accepts, if it accepts any.
    pub fn fitted(&self) -> Option<Trace2> {
        let tried = [
            (7, -100),
            (7, -60),
            (7, -40),
            (7, -30),
            (7, -20),
            (7, -12),
            (0, -4),
            (0, 4),
        ];
        let mut candidates = tried.into_iter().map(|(order, exponent)| {
            self.clone().with_piece(|Piece2 { base, .. }| {
                let remainder = Fraction::dyadic(1, exponent);
                (base.p.terms, base.p.order) = (order + 1, order);
                base.p.remainder = remainder.number();
                base.deviation = remainder.times(&Fraction::dyadic(17, -4)).number();
            })
        });
        candidates.find(|trace| pappus_replay::replay(&trace.file()).is_ok())
    }

    fn error_at(&self, x: &Fraction) -> Option<Fraction> {
        let f = self.f.at(x)?;
        let difference = self.p.at(x)?.minus(&f);
        match &self.unit {
            Unit::Absolute => Some(difference),
            Unit::Relative => difference.over(&f),
            Unit::Ulp(format) => Some(difference.scaled(-ulp_exponent(*format, &f))),
            Unit::Weighted(w) => difference.over(&w.at(x)?),
        }
    }

    /// The least and the greatest error on the floats of these cells, if it is defined on all.
    pub fn true_range(&self, ranks: &[i64]) -> Option<[Fraction; 2]> {
        let floats =
            (ranks[0]..ranks[ranks.len() - 1]).map(|rank| float_of(self.input.unwrap(), rank));
        let errors: Vec<Fraction> = floats.map(|x| self.error_at(&x)).collect::<Option<_>>()?;
        Some([errors.iter().min()?.clone(), errors.iter().max()?.clone()])
    }
}

/// Two bounds that just fail to hold this range, one from below and one from above.
pub fn just_false([least, most]: &[Fraction; 2]) -> [Bound; 2] {
    let moved = |error: &Fraction, steps: i32| {
        let place = error.binade().map_or(-200, |binade| binade.max(-150) - 30);
        Fraction::dyadic(error.scaled(-place).nearest() + steps, place).expr()
    };
    [
        Bound::Range(moved(least, 1), expr("1e99")),
        Bound::Range(expr("-1e99"), moved(most, -1)),
    ]
}
