//! The proof on one piece (P1-P7): Taylor polynomials, error polynomial, final maximum.

use dashu_int::IBig;

use crate::series::{Series, substitute};
use crate::trace::{Piece, Polynomial, Taylor, Trace, Unit};
use crate::{Checked, Frame, Real, Reason, ensure, expansion::Expansion, expansion::Mode};
use crate::{floats, point::evaluate, program::Method::*, real::Number, sturm::chebyshev_range};

/// What the records of a piece show, for p without its roundings.
pub struct Enclosure {
    /// Two numbers around p - f, or around its quotient if that is `divided`.
    pub ends: [Real; 2],
    pub divided: bool,
    /// The range of f, if it is bounded.
    pub f: Checked<Real>,
}

impl Enclosure {
    /// P6: the statement's error, from a value between the ends. |f| < 2^precision ulp(f).
    pub fn in_units(&self, trace: &Trace, u: &Real, f: &Checked<Real>, x: &Real) -> Checked<Real> {
        match (self.divided, &trace.unit) {
            (false, _) => trace.in_units(u, f, x),
            (true, Unit::Ulp(format)) => Ok(u.either_sign().times_two_to(format.precision())),
            (true, Unit::Relative | Unit::Weighted(_)) => Ok(u.clone()),
            (true, Unit::Absolute) => Err(Reason::Method),
        }
    }
}

/// P6: the claim that the error lies between two bounds.
pub type Goal = [Real; 2];

pub fn admit([low, high]: &Goal, error: Real) -> Checked {
    ensure(low.at_most(&error) && error.at_most(high), Reason::Exceeds)
}

/// What F and P describe, and the range of f.
pub type Expanded = (Expansion, Expansion, Checked<Real>);

/// The centre and the slope of x, and the values of t at the two ends of the piece.
type Place = ([Real; 2], [Real; 2]);

/// A polynomial in t, and an interval that holds the function minus it.
type Model = (Series, Real);

impl Piece {
    /// Shows that the error is defined on the piece, and keeps the bound there.
    pub fn verify(&self, trace: &Trace, goal: &Goal) -> Checked {
        if trace.format_2 && (self.limit || self.excepted || self.method == Point) {
            self.verify_point(trace, goal, &self.exact(&self.centre), self.excepted)?;
        }
        match (self.method, trace.input) {
            (Point, _) => ensure(self.is_point(), Reason::Method),
            (Run, input) => floats::run(self, trace, goal, input.ok_or(Reason::Method)?),
            (Separate | Joint | Far, Some(input)) => floats::verify_cells(self, trace, goal, input),
            (Separate | Joint | Far, None) => {
                let shown = self.enclose(trace)?;
                let x = self.exact(&self.start).hull(&self.exact(&self.end));
                let check = |u| admit(goal, shown.in_units(trace, u, &shown.f, &x)?);
                shown.ends.iter().try_for_each(check)
            }
        }
    }

    /// P7: the error at `x` keeps the bound, or is undefined if the theorem makes an exception.
    pub fn verify_point(&self, trace: &Trace, goal: &Goal, x: &Real, excepted: bool) -> Checked {
        let error = trace.error_at(&x.exact_if(self.fractions));
        if !excepted {
            return admit(goal, error?);
        }
        // Code that fails is never excused.
        let runs = trace.input.is_none() || evaluate(&trace.approximation, x).is_ok();
        ensure(runs && error == Err(Reason::Undefined), Reason::Exception)
    }

    /// P1 to P5.
    pub fn enclose(&self, trace: &Trace) -> Checked<Enclosure> {
        // A weight is divided out in just those pieces that bound the whole error.
        let whole = self.method != Separate && trace.input.is_none();
        let (divided, weighted) = (self.divided, trace.unit.weight().is_some());
        ensure(!weighted || divided == whole, Reason::Method)?;
        let place = self.place()?;
        let (function, approximation, f) = self.expansions(trace, &place)?;
        let of_f = self.taylor(&function, &self.function)?;
        let of_p = self.taylor(&approximation, &self.approximation)?;
        let allowed = self.deviation(&place, &of_f, &of_p, &self.error_polynomial()?)?;
        let [minimum, maximum] = [&self.minimum, &self.maximum].map(|n| self.exact(n));
        let ends = [minimum.sub(&allowed), maximum.add(&allowed)];
        Ok(Enclosure { ends, divided, f })
    }

    /// P1.
    pub fn place(&self) -> Checked<Place> {
        let [start, end, centre] = [&self.start, &self.end, &self.centre].map(|n| self.exact(n));
        if self.method == Far {
            ensure(self.is_point() && !centre.is_zero(), Reason::Method)?;
            return Ok(([centre, start.int(0)], [start.int(0), start.int(1)]));
        }
        let (left, right) = (centre.sub(&start), end.sub(&centre));
        let inside = left.is_nonnegative() && right.is_nonnegative();
        ensure(inside, Reason::CentreOutside)?;
        let radius = if left.at_most(&right) { &right } else { &left };
        ensure(radius.is_positive(), Reason::EmptyPiece)?;
        let ends = [left.neg().div(radius)?, right.div(radius)?];
        let span = ends[0].hull(&ends[1]);
        ensure(span.abs().at_most(&span.int(1)), Reason::Radius)?;

        // From one end, t^2 times the signed width reaches the whole piece.
        let at_an_end = left.is_zero() || right.is_zero();
        ensure(at_an_end || !self.root, Reason::RootInside)?;
        let slope = if self.root { &right.sub(&left) } else { radius };
        Ok(([centre, slope.clone()], ends))
    }

    pub fn frame(&self, trace: &Trace, (x, ends): &Place, recorded: &Taylor) -> Checked<Frame> {
        let mode = Mode {
            limit: self.limit || self.method == Far,
            root: self.root,
            far: self.method == Far,
            format_2: trace.format_2,
        };
        let x = x.each_ref().map(|value| value.exact_if(self.fractions));
        Frame::new(&x, &ends[0].hull(&ends[1]), recorded.terms, mode)
    }

    /// P2.
    fn expansions(&self, trace: &Trace, at: &Place) -> Checked<Expanded> {
        let frame = |recorded| self.frame(trace, at, recorded);
        if self.method != Separate {
            return frame(&self.approximation)?.joint_error(trace, self.divided);
        }
        let mut f = frame(&self.function)?.expand(&trace.function)?;
        let mut p = frame(&self.approximation)?.expand(&trace.approximation)?;
        let f_range = f.range();
        while self.divided && self.limit && f.vanishes() {
            (f, p) = (f.over_t()?, p.over_t()?);
        }
        Ok((f, p, Ok(f_range)))
    }

    /// P3.
    pub fn taylor(&self, u: &Expansion, recorded: &Taylor) -> Checked<Model> {
        let known = u.centre.known.min(u.span.known);
        ensure(recorded.order < known, Reason::Order)?;
        let at_centre = (0..recorded.order).map(|k| u.centre.term(k));
        let lagrange = at_centre.chain([u.span.term(recorded.order)]).collect();
        let polynomial = self.polynomial(&recorded.polynomial);
        let gaps = Series::new(lagrange, usize::MAX).sub(&polynomial).terms;
        let remainder = self.exact(&recorded.remainder);
        let total = (gaps.iter()).fold(remainder.int(0), |sum, gap| sum.add(&gap.abs()));
        ensure(total.at_most(&remainder), Reason::Remainder)?;
        Ok((polynomial, remainder.either_sign()))
    }

    /// P4: h and its range.
    fn error_polynomial(&self) -> Checked<(Series, Real)> {
        let (h, (scale, integers)) = (self.polynomial(&self.error), &self.error);
        let range = match &self.sturm {
            Some(sturm) => sturm.range(integers, self.bits)?.mul(&self.exact(scale)),
            None => chebyshev_range(&h),
        };
        let (minimum, maximum) = (self.exact(&self.minimum), self.exact(&self.maximum));
        let recorded = minimum.at_most(&range) && range.at_most(&maximum);
        ensure(recorded, Reason::Range).and(Ok((h, range)))
    }

    /// P5: the recorded deviation, once (p - f)/w is shown to be that near h. w is f or 1.
    fn deviation(&self, at: &Place, f: &Model, p: &Model, h: &(Series, Real)) -> Checked<Real> {
        let ((f, f_remainder), (p, p_remainder), (h, h_range)) = (f, p, h);
        let in_s = |polynomial: &Series| substitute(polynomial, &at.1);
        let (w, w_remainder) = match self.divided && self.method == Separate {
            true => (in_s(f), f_remainder.clone()),
            false => (f.constant(h_range.int(1)), h_range.int(0)),
        };
        let residual = chebyshev_range(&in_s(&p.sub(f)).sub(&h.mul(&w)));
        let remainders = w_remainder.mul(h_range).add(p_remainder);
        let w_range = chebyshev_range(&w).add(&w_remainder);
        ensure(w_range.abs().is_positive(), Reason::FunctionVanishes)?;
        let deviation = residual.add(&remainders).add(f_remainder).div(&w_range)?;
        let allowed = self.exact(&self.deviation);
        ensure(deviation.abs().at_most(&allowed), Reason::Deviation).and(Ok(allowed))
    }

    fn polynomial(&self, (scale, coefficients): &Polynomial) -> Series {
        let scale = self.exact(scale).exact_if(self.fractions);
        let scaled = |c: &IBig| scale.gives(Real::dyadic(c.clone(), 0, self.bits));
        let terms = coefficients.iter().map(|c| scaled(c).mul(&scale));
        Series::new(terms.chain([scale.int(0)]).collect(), usize::MAX)
    }

    pub fn exact(&self, number: &Number) -> Real {
        Real::number(number, self.bits)
    }

    fn is_point(&self) -> bool {
        self.start == self.centre && self.centre == self.end
    }

    /// Whether the piece extends down to `x`, or without one to minus infinity.
    pub fn reaches_down(&self, x: Option<&Real>) -> bool {
        let endless = self.method == Far && self.centre.0 < IBig::ZERO;
        endless || x.is_some_and(|x| Real::number(&self.start, x.bits).at_most(x))
    }

    pub fn reaches_up(&self, x: Option<&Real>) -> bool {
        let endless = self.method == Far && self.centre.0 > IBig::ZERO;
        endless || x.is_some_and(|x| x.at_most(&Real::number(&self.end, x.bits)))
    }
}
