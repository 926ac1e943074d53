//! The error on one cell as a polynomial with a doubt: all that the series can tell.

use dashu::rational::RBig;

use super::layout::Layout;
use super::side::Side;
use crate::numeric::Interval;
use crate::search::claim::PreparedClaim;
use crate::search::polynomial::Chebyshev;
use crate::search::tuning::MOST_TERMS;
use crate::taylor::{Expansion, Fault, FaultKind, Frame, Mode, Rules, Series};

/// Why a cell has no model.
#[derive(Clone, Copy)]
pub enum Obstacle<'a> {
    Fault(Fault<'a>),
    /// Relative error, and the function may be zero.
    MayVanish,
    /// Relative error, and the function's zero at the centre does not cancel.
    UnsharedZero(FaultKind),
}

impl Obstacle<'_> {
    pub fn kind(self) -> FaultKind {
        match self {
            Obstacle::Fault(fault) => fault.kind,
            Obstacle::UnsharedZero(kind) => kind,
            Obstacle::MayVanish => FaultKind::Divisor,
        }
    }
}

pub struct Model {
    pub layout: Layout,
    pub bits: u32,
    pub relative: bool,
    /// The function, then the approximation.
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
    ) -> Result<Model, Obstacle<'a>> {
        let radius = layout.radius();
        let t_at = |end: &RBig| Interval::exactly((end - &layout.centre) / &radius, bits);
        let (t_start, t_end) = (t_at(&layout.start), t_at(&layout.end));
        let working = |value: &RBig| match layout.fractions {
            true => Interval::exactly(value.clone(), bits),
            false => Interval::around(value, bits),
        };
        let terms = terms.map(|terms| (terms * layout.stretch()).min(MOST_TERMS));
        let leftward = layout.root.is_some() && layout.centre == layout.end;
        let mut frame = Frame {
            centre: working(&layout.centre),
            slope: working(&if leftward { -&radius } else { radius.clone() }),
            span: t_start.hull(&t_end),
            terms: terms[0],
            mode: Mode {
                limit: layout.limit,
                root: layout.root.is_some(),
                far: false,
            },
            rules: Rules::Format1,
            sightings: Default::default(),
        };
        let relative = claim.problem.is_relative();
        let [f, p] = expand_both(claim, &mut frame, terms[1])?;
        let sides = [Side::new(f, terms[0], bits), Side::new(p, terms[1], bits)];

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
            relative,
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

    /// A 0/0 or a root may need exact fractions, and the edge of a domain needs them with the centre
    /// on it.
    pub fn with_fractions_if_needed<'a>(
        claim: &'a PreparedClaim<'a>,
        layout: &Layout,
        bits: u32,
        terms: [usize; 2],
    ) -> Result<Model, Obstacle<'a>> {
        let build = |layout| Model::new(claim, layout, bits, terms);
        let first = build(layout.clone());
        let exactly_at = |centre: &RBig| Layout {
            centre: centre.clone(),
            fractions: true,
            ..layout.clone()
        };
        let centre_is_fixed = layout.has_fixed_centre();
        match first {
            Err(_) if centre_is_fixed && !layout.fractions => build(exactly_at(&layout.centre)),
            Err(Obstacle::Fault(fault)) if fault.kind == FaultKind::Domain && !centre_is_fixed => {
                let mut obstacle = Obstacle::Fault(fault);
                for end in [&layout.start, &layout.end] {
                    // Fractions are slow, and a few terms show whether they help.
                    let few = [Expansion::TIGHTENING_TERMS; 2];
                    match Model::new(claim, exactly_at(end), bits, few) {
                        Ok(_) => return build(exactly_at(end)),
                        Err(next) if next.kind() == FaultKind::Divisor => obstacle = next,
                        Err(_) => {}
                    }
                }
                Err(obstacle)
            }
            _ => first,
        }
    }

    pub fn in_s(&self, polynomial: Series) -> Series {
        substitute(polynomial, &self.t_of_s)
    }
}

fn expand_both<'a>(
    claim: &'a PreparedClaim<'a>,
    frame: &mut Frame,
    p_terms: usize,
) -> Result<[Expansion; 2], Obstacle<'a>> {
    let mut f = frame
        .expand(&claim.error.function, &mut Vec::new())
        .map_err(Obstacle::Fault)?;
    let relative = claim.problem.is_relative();
    if relative && !frame.mode.limit && !f.centre.value().excludes_zero() {
        return Err(Obstacle::MayVanish);
    }
    frame.terms = p_terms;
    let mut p = frame
        .expand(&claim.error.approximation, &mut Vec::new())
        .map_err(Obstacle::Fault)?;
    while relative && frame.mode.limit && f.vanishes() {
        p.divide_by_t()
            .and_then(|()| f.divide_by_t())
            .map_err(Obstacle::UnsharedZero)?;
    }
    Ok([f, p])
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
