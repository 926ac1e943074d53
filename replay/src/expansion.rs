//! An expression on a piece: its series at the centre and over the whole piece (E1-E5).
//! Success also shows that the expression is defined on the piece, save for a 0/0 at the centre.

use crate::*;

/// The function u(t)/t^pole, with two series of u.
#[derive(Clone)]
pub struct Expansion {
    pub centre: Series,
    pub piece: Series,
    pole: usize,
}

type Rule<'a> = dyn Fn(&Series, &Series) -> Checked<Series> + 'a;

impl Expansion {
    fn new(centre: Series, piece: Series, pole: usize) -> Checked<Expansion> {
        let mut u = Expansion {
            centre,
            piece,
            pole,
        };
        while u.pole > 0 && u.vanishes() {
            u.pole -= 1;
            u = u.over_t()?;
        }
        ensure(u.pole <= 16, "limit: order of a pole")?;
        // This keeps exponents far from overflow within the next operation.
        let moderate = |term: &Real| term.is_zero() || term.size().abs() <= 1 << 32;
        let mut terms = u.centre.terms.iter().chain(&u.piece.terms);
        ensure(terms.all(moderate), "limit: magnitude").and(Ok(u))
    }

    /// Whether u is exactly zero at the centre. A narrow interval around zero is not.
    pub fn vanishes(&self) -> bool {
        self.centre.value().is_zero()
    }

    /// Replaces u by u/t (E2).
    pub fn over_t(mut self) -> Checked<Expansion> {
        ensure(self.vanishes(), "a zero of f is not shared exactly")?;
        for series in [&mut self.centre, &mut self.piece] {
            ensure(series.known > 1, "a 0/0 uses up the series")?;
            let terms = (1..series.terms.len().max(2)).map(|k| series.term(k));
            *series = Series::new(terms.collect(), series.known - 1);
        }
        Ok(self)
    }

    fn map(&self, pole: usize, rule: impl Fn(&Series) -> Checked<Series>) -> Checked<Expansion> {
        self.zip(self, pole, &|u, _| rule(u))
    }

    /// Applies a rule to the series at the centre and to those over the piece. For constants and
    /// at single points they are the same, and once is enough.
    fn zip(&self, v: &Expansion, pole: usize, rule: &Rule) -> Checked<Expansion> {
        let centre = rule(&self.centre, &v.centre)?;
        match self.centre == self.piece && v.centre == v.piece {
            true => Expansion::new(centre.clone(), centre, pole),
            false => Expansion::new(centre, rule(&self.piece, &v.piece)?, pole),
        }
    }

    fn mul(&self, v: &Expansion) -> Checked<Expansion> {
        self.zip(v, self.pole + v.pole, &|u, v| Ok(u.mul(v)))
    }
}

/// Where expressions are expanded.
pub struct Frame {
    /// x = x[0] + x[1] t.
    x: [Real; 2],
    /// Holds every t of the piece, 0 included.
    span: Real,
    terms: usize,
    /// Whether a divisor may vanish at the centre.
    limit: bool,
}

/// The value of an expression at one point, where it must be defined.
pub fn evaluate(expr: &Expr, x: &Real) -> Checked<Real> {
    let frame = Frame::new(&[x.clone(), x.int(0)], &x.int(0), 1, false);
    Ok(frame.finite(expr)?.centre.term(0))
}

impl Frame {
    pub fn new(x: &[Real; 2], span: &Real, terms: usize, limit: bool) -> Frame {
        let (x, span) = (x.clone(), span.clone());
        Frame {
            x,
            span,
            terms,
            limit,
        }
    }

    pub fn finite(&self, expr: &Expr) -> Checked<Expansion> {
        let u = self.expand(expr)?;
        ensure(u.pole == 0, "a pole is not cancelled").and(Ok(u))
    }

    fn expand(&self, expr: &Expr) -> Checked<Expansion> {
        let negated = |u| self.expand(u).and_then(|u| u.map(u.pole, |u| Ok(u.neg())));
        match expr {
            Expr::Literal(literal) => self.constant(Real::literal(literal, self.span.bits)),
            Expr::Pi => self.constant(elementary::pi(&self.span)?),
            Expr::X => self.linear(&self.x),
            Expr::Neg(u) => negated(u),
            Expr::Call(name, u) => self.call(name, self.expand(u)?),
            Expr::Binary("+", u, v) => self.add(self.expand(u)?, self.expand(v)?),
            Expr::Binary("-", u, v) => self.add(self.expand(u)?, negated(v)?),
            Expr::Binary("*", u, v) => self.expand(u)?.mul(&self.expand(v)?),
            Expr::Binary("/", u, v) => self.div(self.expand(u)?, self.expand(v)?),
            Expr::Binary(_, u, v) => self.pow(self.expand(u)?, self.finite(v)?),
        }
    }

    fn constant(&self, value: Real) -> Checked<Expansion> {
        let series = Series::new(vec![value], self.terms);
        Expansion::new(series.clone(), series, 0)
    }

    fn linear(&self, [value, slope]: &[Real; 2]) -> Checked<Expansion> {
        let range = value.add(&slope.mul(&self.span));
        let centre = Series::new(vec![value.clone(), slope.clone()], self.terms);
        let piece = Series::new(vec![range, slope.exact_if(false)], self.terms);
        Expansion::new(centre, piece, 0)
    }

    /// The same function, written over a higher power of t.
    fn raised(&self, mut u: Expansion, pole: usize) -> Checked<Expansion> {
        while u.pole < pole {
            let t = self.linear(&[self.span.int(0), self.span.int(1)])?;
            (u.centre, u.piece) = (u.centre.mul(&t.centre), u.piece.mul(&t.piece));
            u.pole += 1;
        }
        Ok(u)
    }

    fn add(&self, u: Expansion, v: Expansion) -> Checked<Expansion> {
        let pole = u.pole.max(v.pole);
        let (u, v) = (self.raised(u, pole)?, self.raised(v, pole)?);
        u.zip(&v, pole, &|u, v| Ok(u.add(v)))
    }

    fn div(&self, u: Expansion, mut v: Expansion) -> Checked<Expansion> {
        let common = u.pole.max(v.pole);
        let (u, mut pole) = (self.raised(u, common)?, common - v.pole);
        while self.limit && v.vanishes() {
            (v, pole) = (v.over_t()?, pole + 1);
        }
        u.zip(&self.tightened(v), pole, &Series::div)
    }

    fn pow(&self, u: Expansion, v: Expansion) -> Checked<Expansion> {
        if v.piece.terms.len() > 1 || v.piece.known < u.piece.known {
            return self.call("exp", self.call("log", u)?.mul(&v)?);
        }
        // The exponent is constant as far as the series of the result will be known.
        let (u, a) = (self.tightened(u), v.piece.value());
        match a.floor().filter(|&n| a.sub(&a.int(n)).is_zero()) {
            Some(n @ 0..) => self.integer_power(u, n),
            Some(n) => self.div(self.constant(a.int(1))?, self.integer_power(u, -n)?),
            None if u.pole > 0 => Err("a pole is not cancelled"),
            None => u.map(0, |u| u.power(a, |base| elementary::pow(base, a))),
        }
    }

    fn integer_power(&self, u: Expansion, n: i64) -> Checked<Expansion> {
        match n {
            0 => self.constant(self.span.int(1)),
            1 => Ok(u),
            _ if n % 2 == 1 => self.integer_power(u.clone(), n - 1)?.mul(&u),
            _ => self.integer_power(u.map(2 * u.pole, |u| Ok(u.square()))?, n / 2),
        }
    }

    fn call(&self, name: &str, u: Expansion) -> Checked<Expansion> {
        ensure(u.pole == 0, "a pole is not cancelled")?;
        let u = self.tightened(u);
        // The sign over the whole piece chooses the branch of abs for both series.
        match name {
            "abs" if u.piece.value().is_nonnegative() => Ok(u),
            "abs" if u.piece.value().neg().is_nonnegative() => u.map(0, |u| Ok(u.neg())),
            "abs" => u.map(0, |u| Ok(Series::new(vec![u.value().abs()], 1))),
            _ => u.map(0, |u| u.call(name)),
        }
    }

    /// Narrows the range of u by its own Taylor form, so that x - x^2 is seen to be >= 0 (E3).
    fn tightened(&self, mut u: Expansion) -> Expansion {
        let last = u.piece.terms.len().min(u.centre.known).min(4) - 1;
        u.piece.terms[0] = (0..last).rev().fold(u.piece.term(last), |tail, k| {
            u.piece.terms[k].meet(&u.centre.term(k).add(&self.span.mul(&tail)))
        });
        u
    }
}
