//! An expression on a piece: its series at the centre and over the whole piece (E1-E7).
//! Success also shows that the expression is defined on the piece, save for a 0/0 at the centre.

use crate::elementary::{pi, pow};
use crate::{Checked, Function, Node, Operands, Operator, Program, Real, Reason, Series, ensure};

/// The function u(t)/t^pole, with the series of u at the centre and over the span of the piece.
#[derive(Clone)]
pub struct Expansion {
    pub centre: Series,
    pub span: Series,
    pub pole: usize,
}

type Rule<'a> = dyn Fn(&Series, &Series) -> Checked<Series> + 'a;

impl Expansion {
    fn new(centre: Series, span: Series, pole: usize) -> Checked<Expansion> {
        let mut u = Expansion { centre, span, pole };
        while u.pole > 0 && u.vanishes() {
            u.pole -= 1;
            u = u.over_t()?;
        }
        let mut terms = u.centre.terms.iter().chain(&u.span.terms);
        terms.try_for_each(Real::check_magnitude).and(Ok(u))
    }

    /// Whether u is exactly zero at the centre. A narrow interval around zero is not.
    pub fn vanishes(&self) -> bool {
        self.centre.value().is_zero()
    }

    pub fn finite(self) -> Checked<Expansion> {
        ensure(self.pole == 0, Reason::Pole).and(Ok(self))
    }

    /// Replaces u by u/t (E2).
    pub fn over_t(mut self) -> Checked<Expansion> {
        ensure(self.vanishes(), Reason::ZeroNotShared)?;
        for series in [&mut self.centre, &mut self.span] {
            ensure(series.known > 1, Reason::SeriesUsedUp)?;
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

    /// E7: at each point, one of the two.
    pub fn or(self, v: Expansion) -> Checked<Expansion> {
        self.finite()?.zip(&v.finite()?, 0, &|u, v| Ok(u.hull(v)))
    }

    pub fn range(&self) -> Real {
        self.span.term(0)
    }

    pub fn neg(&self) -> Checked<Expansion> {
        self.map(self.pole, |u| Ok(u.neg()))
    }

    pub fn mul(&self, v: &Expansion) -> Checked<Expansion> {
        self.zip(v, self.pole + v.pole, &|u, v| Ok(u.mul(v)))
    }
}

/// Which of two branches `a < b` takes, from an interval with the sign of a - b.
pub fn branch<T>(excess: &Real, then: T, otherwise: T) -> Option<T> {
    (excess.is_negative().then_some(then)).or(excess.is_nonnegative().then_some(otherwise))
}

#[derive(Clone, Copy, Default)]
pub struct Mode {
    /// Whether the centre is left out, so that a divisor may vanish there.
    pub limit: bool,
    /// Whether x moves with t^2, which makes sqrt(x) smooth at 0.
    pub root: bool,
    /// Whether x goes to infinity as t goes to 0.
    pub far: bool,
    pub format_2: bool,
}

/// Where expressions are expanded.
pub struct Frame {
    x: Expansion,
    pub t: Expansion,
    pub mode: Mode,
}

impl Frame {
    /// x = x[0] + x[1] t, or x[0]/t if it is far; a root has t^2 for t. `span` holds every t of
    /// the piece, 0 included.
    pub fn new(x: &[Real; 2], span: &Real, terms: usize, mode: Mode) -> Checked<Frame> {
        let from = |value: &Real| Series::new(vec![value.clone(), value.int(1)], terms);
        let t = Expansion::new(from(&span.int(0)), from(span), 0)?;
        let [centre, slope] = x.clone().map(|value| t.centre.constant(value));
        let step = |t: &Series| if mode.root { t.square() } else { t.clone() };
        let x = match mode.far {
            true => Expansion::new(centre.clone(), centre, 1 + usize::from(mode.root))?,
            false => t.map(0, |t| Ok(step(t).mul(&slope).add(&centre)))?,
        };
        Ok(Frame { x, t, mode })
    }

    pub fn expand(&self, program: &Program) -> Checked<Expansion> {
        let u = program.fold(|node, next| self.apply(node, next))?;
        let tight = self.mode.format_2.then(|| self.tightened(u.clone()));
        tight.unwrap_or(u).finite()
    }

    pub fn apply(&self, node: &Node, next: Operands<Checked<Expansion>>) -> Checked<Expansion> {
        let t = self.t.span.value();
        self.limited(match node {
            Node::Literal(literal) => self.constant(Real::literal(literal, t.bits))?,
            Node::X => self.x.clone(),
            Node::Pi => self.constant(pi(t)?)?,
            Node::Neg => next()?.neg()?,
            Node::Binary(Operator::Add) => self.add(next()?, next()?)?,
            Node::Binary(Operator::Sub) => self.add(next()?, next()?.neg()?)?,
            Node::Binary(Operator::Mul) => next()?.mul(&next()?)?,
            Node::Binary(Operator::Div) => self.div(next()?, next()?)?,
            Node::Binary(Operator::Pow) => self.pow(next()?, next()?.finite()?)?,
            Node::Call(function) => self.call(*function, next()?)?,
            Node::Name(_) => self.tightened(next()?),
            Node::Undefined => return Err(Reason::Unreadable),
            // An expansion is about p without its roundings.
            Node::Round(_) | Node::Recall(_) => next()?,
            Node::Branch => {
                let (a, b, u, v) = (next()?, next()?, next(), next());
                match branch(&self.sign(self.add(a, b.neg()?)?), &u, &v) {
                    Some(taken) => taken.clone()?,
                    None => u?.or(v?)?,
                }
            }
        })
    }

    pub fn limited(&self, u: Expansion) -> Checked<Expansion> {
        let most = if self.mode.far { 128 } else { 16 };
        ensure(u.pole <= most, Reason::Limit("order of a pole")).and(Ok(u))
    }

    pub fn constant(&self, value: Real) -> Checked<Expansion> {
        let series = self.t.centre.constant(value);
        Expansion::new(series.clone(), series, 0)
    }

    pub fn int(&self, value: i64) -> Checked<Expansion> {
        self.constant(self.t.span.value().int(value))
    }

    /// The same function, written over a higher power of t.
    fn raised(&self, mut u: Expansion, pole: usize) -> Expansion {
        for _ in u.pole..pole {
            (u.centre, u.span) = (u.centre.mul(&self.t.centre), u.span.mul(&self.t.span));
        }
        Expansion { pole, ..u }
    }

    pub fn add(&self, u: Expansion, v: Expansion) -> Checked<Expansion> {
        let pole = u.pole.max(v.pole);
        let (u, v) = (self.raised(u, pole), self.raised(v, pole));
        u.zip(&v, pole, &|u, v| Ok(u.add(v)))
    }

    pub fn div(&self, u: Expansion, mut v: Expansion) -> Checked<Expansion> {
        let common = u.pole.max(v.pole);
        let (u, mut pole) = (self.raised(u, common), common - v.pole);
        while self.mode.limit && v.vanishes() {
            (v, pole) = (v.over_t()?, pole + 1);
        }
        u.zip(&self.tightened(v), pole, &Series::div)
    }

    pub fn pow(&self, u: Expansion, v: Expansion) -> Checked<Expansion> {
        if v.span.terms.len() > 1 || v.span.known < u.span.known {
            return self.call(Function::Exp, self.call(Function::Log, u)?.mul(&v)?);
        }
        // The exponent is constant as far as the series of the result will be known.
        let (u, a) = (self.tightened(u), v.span.value());
        match (a.whole(), a.add(a).whole()) {
            (Some(n), _) => self.integer_power(u, n),
            (_, Some(n)) if self.mode.root => self.integer_power(self.call(Function::Sqrt, u)?, n),
            _ => u.finite()?.map(0, |u| u.power(a, |base| pow(base, a))),
        }
    }

    pub fn integer_power(&self, u: Expansion, n: i64) -> Checked<Expansion> {
        let u = self.limited(u)?;
        self.limited(match n {
            ..0 => self.div(self.int(1)?, self.integer_power(u, -n)?)?,
            0 => self.int(1)?,
            1 => u,
            _ if n % 2 == 1 => self.integer_power(u.clone(), n - 1)?.mul(&u)?,
            _ => self.integer_power(u.map(2 * u.pole, |u| Ok(u.square()))?, n / 2)?,
        })
    }

    pub fn call(&self, function: Function, u: Expansion) -> Checked<Expansion> {
        let (u, root) = (self.tightened(u.finite()?), self.mode.root);
        match function {
            // sqrt(t^2 w) = |t| sqrt(w).
            Function::Sqrt if root && u.vanishes() => {
                let abs_t = self.call(Function::Abs, self.t.clone())?;
                self.call(function, u.over_t()?.over_t()?)?.mul(&abs_t)
            }
            Function::Acos if root => self.by_half_angle(Function::Asin, u, -2),
            Function::Acosh if root => self.by_half_angle(Function::Asinh, u, 2),
            // The sign over the whole piece chooses the branch of abs for both series.
            Function::Abs if u.range().is_nonnegative() => Ok(u),
            Function::Abs if u.range().neg().is_nonnegative() => u.neg(),
            _ => u.map(0, |u| u.call(function)),
        }
    }

    /// 2 g(sqrt((u - 1)/divisor)), which brings out the square root that acos and acosh have at 1.
    fn by_half_angle(&self, g: Function, u: Expansion, divisor: i64) -> Checked<Expansion> {
        let square = self.div(self.add(u, self.int(-1)?)?, self.int(divisor)?)?;
        let angle = self.call(g, self.call(Function::Sqrt, square)?)?;
        angle.mul(&self.int(2)?)
    }

    /// E7: an interval with a member of the sign of u, at each point that the frame speaks of.
    pub fn sign(&self, mut u: Expansion) -> Real {
        let mut powers_of_t = u.pole;
        while let (true, Ok(w)) = (self.mode.limit, u.clone().over_t()) {
            (u, powers_of_t) = (w, powers_of_t + 1);
        }
        let range = self.tightened(u).range();
        match self.t.range() {
            t if powers_of_t.is_multiple_of(2) || t.is_nonnegative() => range,
            t if t.neg().is_nonnegative() => range.neg(),
            _ => range.either_sign(),
        }
    }

    /// Narrows the range of u by its own Taylor form, so that x - x^2 is seen to be >= 0 (E3).
    pub fn tightened(&self, mut u: Expansion) -> Expansion {
        let (usable, t) = (u.span.terms.len().min(u.centre.known), self.t.span.value());
        let form = |k, slope: &Real| u.centre.term(k).add(&t.mul(slope));
        let terms = &mut u.span.terms;
        // Format 2 first narrows each term by the next, which is its derivative over k + 1.
        for k in (1..usable).rev().filter(|_| self.mode.format_2) {
            let slope = terms[k].mul(&terms[k].int(k as i64));
            terms[k - 1] = terms[k - 1].meet(&form(k - 1, &slope));
        }
        let last = usable.min(4) - 1;
        let horner = |tail: Real, k: usize| terms[k].meet(&form(k, &tail));
        terms[0] = (0..last).rfold(terms[last].clone(), horner);
        u
    }
}
