//! The error on one cell as a polynomial with a doubt: all that the series can tell.

use dashu::rational::RBig;

use super::cell::Cell;
use super::expanded::{AtCentre, Expanded, Obstacle, Survey, expand};
use super::layout::Layout;
use super::scale::Scale;
use super::side::Side;
use crate::numeric::Interval;
use crate::search::claim::PreparedClaim;
use crate::search::points::{Findings, Limits};
use crate::search::polynomial::Chebyshev;
use crate::taylor::{Blur, Expansion, FaultKind, Rules, Series};

pub struct Model {
    pub layout: Layout,
    pub bits: u32,
    pub rules: Rules,
    /// Whether the records are about a quotient.
    pub divided: bool,
    /// Whether that quotient is the one of the two sides (rule P5).
    pub relative: bool,
    pub scale: Scale,
    pub at_centre: AtCentre,
    pub blur: Blur,
    /// The function and the approximation, or else 0 and the joint error.
    pub sides: [Side; 2],
    /// t as a polynomial in s, unless they are the same.
    t_of_s: Option<Series>,
    /// The error is within about `doubt` of this polynomial.
    pub estimate: Chebyshev,
    pub doubt: Interval,
    /// The size of the part of the doubt that comes from rounding.
    pub noise: i64,
    /// The divisor of the error, which is 1 or f, is at least this in magnitude.
    pub weight: Interval,
    /// About log2 of its largest magnitude over that. Rule P5 magnifies any change to h by as much.
    pub spread: i64,
    /// A relative error above 1 magnifies the remainder of f by about 2^leverage.
    pub leverage: i64,
}

impl Model {
    fn new<'a>(
        claim: &'a PreparedClaim<'a>,
        layout: Layout,
        bits: u32,
        terms: [usize; 2],
        survey: &mut Survey<'a>,
    ) -> Result<Model, Obstacle<'a>> {
        let Expanded {
            sides,
            t_ends: [t_start, t_end],
            divided,
            scale,
            at_centre,
            blur,
        } = expand(claim, &layout, bits, terms, survey)?;
        let relative = divided && !layout.joint;
        let line = [&t_end + &t_start, &t_end - &t_start].map(|twice| twice.scaled(-1));
        let t_of_s = (!line[0].is_zero()).then(|| Series::polynomial(line.into()));
        let [f, p] = [&sides[0], &sides[1]].map(Side::middle);
        let mut error = substitute(&p - &f, &t_of_s);
        let mut doubt = &sides[0].remainder + &sides[1].remainder;
        let mut noise = sides[0].noise.max(sides[1].noise) + 1;
        let (mut weight, mut spread, mut leverage) = (Interval::dyadic(1, 0, bits), 0, 0);
        if relative {
            let f = substitute(f, &t_of_s);
            let f_range = Chebyshev::of(&f, f.value().size() - 40).range(bits);
            weight = (&f_range + &sides[0].remainder.plus_minus()).abs().lower();
            if weight.is_zero() {
                return Err(Obstacle::MayVanish);
            }
            spread = f_range.size() - weight.size();
            let left_over;
            (error, left_over) =
                quotient(&error, &f, doubt.size().max(noise) - 2).ok_or(Obstacle::MayVanish)?;
            let largest = Chebyshev::of(&error, -40).range(bits).magnitude();
            leverage = largest.size().max(0);
            doubt = &(&doubt + &left_over) + &(&sides[0].remainder * &largest);
            doubt = doubt.div(&weight).ok_or(Obstacle::MayVanish)?;
            noise = noise.max(sides[0].noise + largest.size()) + 2 - weight.size();
        }
        let estimate = Chebyshev::of(&error, noise - 10);
        Ok(Model {
            layout,
            bits,
            rules: claim.rules,
            divided,
            relative,
            scale,
            at_centre,
            blur,
            sides,
            t_of_s,
            estimate,
            doubt: doubt.upper(),
            noise,
            weight,
            spread,
            leverage,
        })
    }

    /// A 0/0, a root or a boundary may need exact fractions, and the edge of a domain needs them with the centre
    /// on it.
    pub fn of<'a>(
        claim: &'a PreparedClaim<'a>,
        cell: &Cell,
        layout: &Layout,
        survey: &mut Survey<'a>,
    ) -> Result<Model, Obstacle<'a>> {
        let build = |layout, survey: &mut Survey<'a>| {
            Model::new(claim, layout, cell.bits, cell.terms, survey)
        };
        let first = build(layout.clone(), survey);
        let exactly_at = |centre: &RBig| Layout {
            centre: centre.clone(),
            fractions: true,
            ..layout.clone()
        };
        let centre_is_fixed = layout.has_fixed_centre();
        match first {
            Err(_) if centre_is_fixed && !layout.fractions => {
                build(exactly_at(&layout.centre), survey)
            }
            Ok(_)
                if claim.is_format_2()
                    && layout.limit
                    && !layout.fractions
                    && is_undecided_at(&layout.centre, survey, cell.bits) =>
            {
                build(exactly_at(&layout.centre), survey)
            }
            Err(Obstacle::Fault(fault)) if fault.kind == FaultKind::Domain && !centre_is_fixed => {
                let mut obstacle = Obstacle::Fault(fault);
                for end in [&layout.start, &layout.end] {
                    // Fractions are slow, and a few terms show whether they help.
                    let few = [Expansion::TIGHTENING_TERMS; 2];
                    match Model::new(
                        claim,
                        exactly_at(end),
                        cell.bits,
                        few,
                        &mut Survey::default(),
                    ) {
                        Ok(_) => return build(exactly_at(end), survey),
                        Err(next) if next.kind() == FaultKind::Divisor => obstacle = next,
                        Err(_) => {}
                    }
                }
                Err(obstacle)
            }
            _ => first,
        }
    }

    /// The range that the records must keep.
    pub fn limits(&self, findings: &Findings, bits: u32) -> Limits {
        self.scale.narrowed(findings.limits(bits))
    }

    /// The largest error known, as the records would have it.
    pub fn reached(&self, findings: &Findings) -> Interval {
        self.scale.to_recorded(&findings.reached())
    }

    /// Whether the estimate may lie beyond every error in the cell, however many terms it has.
    pub fn may_overshoot(&self) -> bool {
        self.scale.spread() > 0 || self.layout.far || self.blur == Blur::Lasting
    }

    pub fn in_s(&self, polynomial: Series) -> Series {
        substitute(polynomial, &self.t_of_s)
    }
}

/// Whether one of the undecided conditions is zero at this very point.
fn is_undecided_at(x: &RBig, survey: &Survey, bits: u32) -> bool {
    let x = Interval::exactly(x.clone(), bits);
    let mut conditions = survey
        .undecided
        .iter()
        .filter_map(|site| site.condition(&x));
    conditions.any(|condition| condition.is_zero())
}

fn substitute(polynomial: Series, t_of_s: &Option<Series>) -> Series {
    let Some(t) = t_of_s else {
        return polynomial;
    };
    let descending = polynomial
        .terms
        .into_iter()
        .rev()
        .map(|term| t.constant(term));
    descending
        .reduce(|sum, term| (&sum * t).plus(term))
        .expect("a series has a term")
}

/// A polynomial near dividend/divisor, and a bound of what the division leaves over. The series of
/// the quotient is followed until that is below 2^goal, or stops falling.
fn quotient(dividend: &Series, divisor: &Series, goal: i64) -> Option<(Series, Interval)> {
    let mut rest = dividend.terms.clone();
    let (zero, mut terms) = (dividend.value().int(0), Vec::new());
    let total = |rest: &[Interval]| {
        rest.iter()
            .fold(zero.clone(), |sum, term| &sum + &term.magnitude())
    };
    for k in 0..2 * rest.len().max(divisor.terms.len()) + 16 {
        let term = rest[k].div(divisor.value())?.middle();
        rest.resize(rest.len().max(k + divisor.terms.len() + 1), zero.clone());
        for (left, factor) in rest[k + 1..].iter_mut().zip(&divisor.terms[1..]) {
            if term.size() + factor.size() > goal - 12 {
                *left = &*left - &(&term * factor);
            }
        }
        terms.push(term);
        if rest[k + 1..].iter().all(|left| left.size() < goal - 2) {
            break;
        }
    }
    let left_over = total(&rest[terms.len()..]);
    Some((Series::polynomial(terms), left_over))
}
