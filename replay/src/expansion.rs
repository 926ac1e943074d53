//! An expression on a piece: its series at the centre and over the whole piece (E1-E6).
//! Success also shows that the expression is defined on the piece, save for a 0/0 at the centre.

use crate::{elementary::*, *};

/// The function u(t)/t^pole, with the series of u at the centre and over the span of the piece.
#[derive(Clone)]
pub struct Expansion {
    pub centre: Series,
    pub span: Series,
    pole: usize,
}

type Rule<'a> = dyn Fn(&Series, &Series) -> Checked<Series> + 'a;

impl Expansion {
    fn new(centre: Series, span: Series, pole: usize) -> Checked<Expansion> {
        let mut u = Expansion { centre, span, pole };
        while u.pole > 0 && u.vanishes() {
            u.pole -= 1;
            u = u.over_t()?;
        }
        ensure(u.pole <= 16, "limit: order of a pole")?;
        // This keeps exponents far from overflow within the next operation.
        let moderate = |term: &Real| term.is_zero() || term.size().abs() <= 1 << 32;
        let mut terms = u.centre.terms.iter().chain(&u.span.terms);
        ensure(terms.all(moderate), "limit: magnitude").and(Ok(u))
    }

    /// Whether u is exactly zero at the centre. A narrow interval around zero is not.
    pub fn vanishes(&self) -> bool {
        self.centre.value().is_zero()
    }

    pub fn finite(self) -> Checked<Expansion> {
        ensure(self.pole == 0, "a pole is not cancelled").and(Ok(self))
    }

    /// Replaces u by u/t (E2).
    pub fn over_t(mut self) -> Checked<Expansion> {
        ensure(self.vanishes(), "a zero of f is not shared exactly")?;
        for series in [&mut self.centre, &mut self.span] {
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
        match self.centre == self.span && v.centre == v.span {
            true => Expansion::new(centre.clone(), centre, pole),
            false => Expansion::new(centre, rule(&self.span, &v.span)?, pole),
        }
    }

    fn mul(&self, v: &Expansion) -> Checked<Expansion> {
        self.zip(v, self.pole + v.pole, &|u, v| Ok(u.mul(v)))
    }
}

/// Where expressions are expanded.
pub struct Frame {
    x: Expansion,
    t: Expansion,
    /// Whether a divisor may vanish at the centre.
    limit: bool,
    /// Whether x moves with t^2, which makes sqrt(x) smooth at 0.
    root: bool,
}

/// The value of an expression at one point, where it must be defined.
pub fn evaluate(expr: &Expr, x: &Real) -> Checked<Real> {
    let frame = Frame::new(&[x.clone(), x.int(0)], &x.int(0), 1, false, false)?;
    Ok(frame.expand(expr)?.finite()?.centre.term(0))
}

impl Frame {
    /// x = x[0] + x[1] t, or x[0] + x[1] t^2. `span` holds every t of the piece, 0 included.
    pub fn new(x: &[Real; 2], span: &Real, n: usize, limit: bool, root: bool) -> Checked<Frame> {
        let from = |value: &Real| Series::new(vec![value.clone(), value.int(1)], n);
        let t = Expansion::new(from(&span.int(0)), from(span), 0)?;
        let [centre, slope] = x.clone().map(|value| t.centre.constant(value));
        let step = |t: &Series| if root { t.square() } else { t.clone() };
        let x = t.map(0, |t| Ok(step(t).mul(&slope).add(&centre)))?;
        Ok(Frame { x, t, limit, root })
    }

    pub fn expand(&self, expr: &Expr) -> Checked<Expansion> {
        let span = self.t.span.value();
        let negated = |u| self.expand(u).and_then(|u| u.map(u.pole, |u| Ok(u.neg())));
        match expr {
            Expr::Literal(literal) => self.constant(Real::literal(literal, span.bits)),
            Expr::Pi => self.constant(pi(span)?),
            Expr::X => Ok(self.x.clone()),
            Expr::Neg(u) => negated(u),
            Expr::Call(name, u) => self.call(name, self.expand(u)?),
            Expr::Binary("+", u, v) => self.add(self.expand(u)?, self.expand(v)?),
            Expr::Binary("-", u, v) => self.add(self.expand(u)?, negated(v)?),
            Expr::Binary("*", u, v) => self.expand(u)?.mul(&self.expand(v)?),
            Expr::Binary("/", u, v) => self.div(self.expand(u)?, self.expand(v)?),
            Expr::Binary(_, u, v) => self.pow(self.expand(u)?, self.expand(v)?.finite()?),
        }
    }

    fn constant(&self, value: Real) -> Checked<Expansion> {
        let series = self.t.centre.constant(value);
        Expansion::new(series.clone(), series, 0)
    }

    /// The same function, written over a higher power of t.
    fn raised(&self, mut u: Expansion, pole: usize) -> Expansion {
        for _ in u.pole..pole {
            (u.centre, u.span) = (u.centre.mul(&self.t.centre), u.span.mul(&self.t.span));
        }
        Expansion { pole, ..u }
    }

    fn add(&self, u: Expansion, v: Expansion) -> Checked<Expansion> {
        let pole = u.pole.max(v.pole);
        let (u, v) = (self.raised(u, pole), self.raised(v, pole));
        u.zip(&v, pole, &|u, v| Ok(u.add(v)))
    }

    fn div(&self, u: Expansion, mut v: Expansion) -> Checked<Expansion> {
        let common = u.pole.max(v.pole);
        let (u, mut pole) = (self.raised(u, common), common - v.pole);
        while self.limit && v.vanishes() {
            (v, pole) = (v.over_t()?, pole + 1);
        }
        u.zip(&self.tightened(v), pole, &Series::div)
    }

    fn pow(&self, u: Expansion, v: Expansion) -> Checked<Expansion> {
        if v.span.terms.len() > 1 || v.span.known < u.span.known {
            return self.call("exp", self.call("log", u)?.mul(&v)?);
        }
        // The exponent is constant as far as the series of the result will be known.
        let (u, a) = (self.tightened(u), v.span.value());
        let whole = |a: &Real| a.floor().filter(|&n| a.sub(&a.int(n)).is_zero());
        match (whole(a), whole(&a.add(a))) {
            (Some(n), _) => self.integer_power(u, n),
            (_, Some(n)) if self.root => self.integer_power(self.call("sqrt", u)?, n),
            _ => u.finite()?.map(0, |u| u.power(a, |base| pow(base, a))),
        }
    }

    fn integer_power(&self, u: Expansion, n: i64) -> Checked<Expansion> {
        let one = u.centre.value().int(1);
        match n {
            ..0 => self.div(self.constant(one)?, self.integer_power(u, -n)?),
            0 => self.constant(one),
            _ if n % 2 == 1 => self.integer_power(u.clone(), n - 1)?.mul(&u),
            _ => self.integer_power(u.map(2 * u.pole, |u| Ok(u.square()))?, n / 2),
        }
    }

    fn call(&self, name: &str, u: Expansion) -> Checked<Expansion> {
        let u = self.tightened(u.finite()?);
        match name {
            // sqrt(t^2 w) = |t| sqrt(w).
            "sqrt" if self.root && u.vanishes() => {
                let abs_t = self.call("abs", self.t.clone())?;
                self.call("sqrt", u.over_t()?.over_t()?)?.mul(&abs_t)
            }
            "acos" if self.root => self.by_half_angle("asin", u, -2),
            "acosh" if self.root => self.by_half_angle("asinh", u, 2),
            // The sign over the whole piece chooses the branch of abs for both series.
            "abs" if u.span.value().is_nonnegative() => Ok(u),
            "abs" if u.span.value().neg().is_nonnegative() => u.map(0, |u| Ok(u.neg())),
            "abs" => u.map(0, |u| Ok(Series::new(vec![u.value().abs()], 1))),
            _ => u.map(0, |u| u.call(name)),
        }
    }

    /// 2 g(sqrt((u - 1)/divisor)), which brings out the square root that acos and acosh have at 1.
    fn by_half_angle(&self, g: &str, u: Expansion, divisor: i64) -> Checked<Expansion> {
        let int = |value| self.constant(self.t.centre.value().int(value));
        let square = self.div(self.add(u, int(-1)?)?, int(divisor)?)?;
        self.call(g, self.call("sqrt", square)?)?.mul(&int(2)?)
    }

    /// Narrows the range of u by its own Taylor form, so that x - x^2 is seen to be >= 0 (E3).
    fn tightened(&self, mut u: Expansion) -> Expansion {
        let last = u.span.terms.len().min(u.centre.known).min(4) - 1;
        u.span.terms[0] = (0..last).rev().fold(u.span.term(last), |tail, k| {
            u.span.terms[k].meet(&u.centre.term(k).add(&self.t.span.value().mul(&tail)))
        });
        u
    }
}
