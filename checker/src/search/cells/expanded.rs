//! The series of one cell, by the method that its layout asks for (rules P1, P2 and P7).

use dashu::rational::RBig;

use super::layout::Layout;
use super::scale::Scale;
use super::side::Side;
use crate::numeric::Interval;
use crate::search::claim::PreparedClaim;
use crate::search::tuning::{MOST_TERMS, ULP_SPREAD};
use crate::taylor::{Blur, Expansion, Fault, FaultKind, Frame, Measure, Mode, NoValue, Term};

/// Why a cell has no model.
#[derive(Clone, Copy)]
pub enum Obstacle<'a> {
    Fault(Fault<'a>),
    /// The error's divisor, which is f or the weight, may be zero.
    MayVanish,
    /// Its zero at the centre does not cancel.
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

/// What an expansion came across, whether or not it succeeded.
#[derive(Default)]
pub struct Survey<'a> {
    /// Branches and absolute values whose condition may change its sign in the cell.
    pub undecided: Vec<&'a Term<'a>>,
    /// Whether keeping exponential factors apart is likely to help.
    pub tail: bool,
}

/// The error at a centre that the series do not speak of.
pub enum AtCentre {
    Covered,
    Undefined,
    Error(Interval),
}

pub struct Expanded {
    /// f and p, or else 0 and the joint error.
    pub sides: [Side; 2],
    /// The values of t at the cell's two ends.
    pub t_ends: [Interval; 2],
    /// Whether the records are about a quotient.
    pub divided: bool,
    pub scale: Scale,
    pub at_centre: AtCentre,
    pub blur: Blur,
}

/// Two expansions, the range of f if there is one, and the factor on rounding errors as a power of 2.
type Pair = ([Expansion; 2], Option<Interval>, i64);

pub fn expand<'a>(
    claim: &'a PreparedClaim<'a>,
    layout: &Layout,
    bits: u32,
    terms: [usize; 2],
    survey: &mut Survey<'a>,
) -> Result<Expanded, Obstacle<'a>> {
    let mut terms = terms.map(|terms| (terms * layout.stretch()).min(MOST_TERMS));
    if layout.joint {
        terms[1] = terms[1].max(terms[0]);
    }
    let (mut frame, t_ends) = frame_of(claim, layout, bits);
    let mut pair = |divided| {
        survey.undecided.clear();
        let pair = match layout.joint {
            true => jointly(claim, &mut frame, terms[1], divided, &mut survey.undecided),
            false => separately(claim, &mut frame, terms, divided, &mut survey.undecided),
        };
        let seen = frame.sightings.get();
        survey.tail |= seen.tail && !seen.plain_erfc && !claim.has_dear_polynomial();
        pair
    };
    let (([f, p], _, magnification), divided, scale) = match claim.error.measure {
        Measure::Absolute => (pair(false)?, false, Scale::ONE),
        Measure::Relative | Measure::Weighted(_) => (pair(true)?, true, Scale::ONE),
        Measure::Ulp(format) => {
            let difference = pair(false).map(|pair| {
                let scale = pair.1.as_ref().map(|range| Scale::per_ulp(format, range));
                (pair, scale)
            });
            let relative = |pair| (pair, true, Scale::of_relative_error(format));
            match difference {
                Ok((pair, Some(scale))) if scale.spread() < ULP_SPREAD => (pair, false, scale),
                Ok((difference, Some(scale))) => match pair(true) {
                    Ok(quotient) if quotient.0[0].range.value().excludes_zero() || layout.joint => {
                        relative(quotient)
                    }
                    _ => (difference, false, scale),
                },
                Err(obstacle) if !layout.far => return Err(obstacle),
                Ok((_, None)) | Err(_) => relative(pair(true)?),
            }
        }
    };
    let seen = frame.sightings.get();
    let at_centre = match claim.is_format_2() && layout.limit {
        true => at_centre(claim, &frame.centre, seen.cancellation)?,
        false => AtCentre::Covered,
    };
    let rounded_size = seen.largest_addend + magnification;
    let side = |u: Expansion, terms| {
        let growth = if layout.joint {
            u.centre.value().size().max(0)
        } else {
            0
        };
        Side::new(u, terms, bits, (seen.blur, rounded_size + growth))
    };
    Ok(Expanded {
        sides: [side(f, terms[0]), side(p, terms[1])],
        t_ends,
        divided,
        scale,
        at_centre,
        blur: seen.blur,
    })
}

pub(super) fn frame_of(
    claim: &PreparedClaim,
    layout: &Layout,
    bits: u32,
) -> (Frame, [Interval; 2]) {
    let radius = layout.radius();
    let t_ends = match layout.far {
        true => [RBig::ZERO, RBig::ONE],
        false => [&layout.start, &layout.end].map(|end| (end - &layout.centre) / &radius),
    };
    let t_ends = t_ends.map(|t| Interval::exactly(t, bits));
    let working = |value: &RBig| match layout.fractions {
        true => Interval::exactly(value.clone(), bits),
        false => Interval::around(value, bits),
    };
    let leftward = layout.root.is_some() && layout.centre == layout.end;
    let frame = Frame {
        centre: working(&layout.centre),
        slope: working(&if leftward { -radius } else { radius }),
        span: t_ends[0].hull(&t_ends[1]),
        terms: 1,
        mode: Mode {
            limit: layout.limit || layout.far,
            root: layout.root.is_some(),
            far: layout.far,
        },
        rules: claim.rules,
        sightings: Default::default(),
    };
    (frame, t_ends)
}

fn separately<'a>(
    claim: &'a PreparedClaim<'a>,
    frame: &mut Frame,
    terms: [usize; 2],
    divided: bool,
    undecided: &mut Vec<&'a Term<'a>>,
) -> Result<Pair, Obstacle<'a>> {
    let (error, limit) = (&claim.error, frame.mode.limit);
    frame.terms = terms[0];
    let mut f = frame
        .expand(&error.function, undecided)
        .map_err(Obstacle::Fault)?;
    if divided && !limit && !f.centre.value().excludes_zero() {
        return Err(Obstacle::MayVanish);
    }
    frame.terms = terms[1];
    let mut p = frame
        .expand(&error.approximation, undecided)
        .map_err(Obstacle::Fault)?;
    let range = f.range.term(0);
    while divided && limit && f.vanishes() {
        p.divide_by_t()
            .and_then(|()| f.divide_by_t())
            .map_err(Obstacle::UnsharedZero)?;
    }
    Ok(([f, p], Some(range), 0))
}

fn jointly<'a>(
    claim: &'a PreparedClaim<'a>,
    frame: &mut Frame,
    terms: usize,
    divided: bool,
    undecided: &mut Vec<&'a Term<'a>>,
) -> Result<Pair, Obstacle<'a>> {
    frame.terms = terms;
    let site = &claim.error.function;
    let at_large = |kind| Obstacle::Fault(Fault { kind, site });
    let obstacle = match frame.joint_error(&claim.error, divided, undecided) {
        Ok(joint) => {
            return Ok((
                [frame.int(0).map_err(at_large)?, joint.error],
                joint.function_range,
                joint.magnification,
            ));
        }
        Err(NoValue::Fault(fault)) => return Err(Obstacle::Fault(fault)),
        Err(NoValue::Divisor(FaultKind::Divisor)) => Obstacle::MayVanish,
        Err(NoValue::Divisor(FaultKind::Magnitude)) => at_large(FaultKind::Magnitude),
        Err(NoValue::Divisor(kind)) => Obstacle::UnsharedZero(kind),
        Err(NoValue::Whole(kind)) if frame.mode.far => Obstacle::UnsharedZero(kind),
        Err(NoValue::Whole(kind)) => at_large(kind),
    };
    // A pole may be one side's own.
    if frame.mode.limit && !frame.mode.far {
        separately(claim, frame, [terms; 2], false, undecided)?;
    }
    Err(obstacle)
}

/// A division by zero is excepted only where it is a 0/0, or where poles have cancelled.
fn at_centre<'a>(
    claim: &'a PreparedClaim<'a>,
    x: &Interval,
    has_cancelled: bool,
) -> Result<AtCentre, Obstacle<'a>> {
    match claim.error.at(x) {
        Ok(error) => Ok(AtCentre::Error(error)),
        Err(NoValue::Divisor(FaultKind::ZeroDivisor)) => Ok(AtCentre::Undefined),
        Err(NoValue::Divisor(FaultKind::Pole)) => Err(Obstacle::UnsharedZero(FaultKind::Pole)),
        Err(NoValue::Divisor(_) | NoValue::Whole(_)) => {
            Err(Obstacle::UnsharedZero(FaultKind::InexactZero))
        }
        Err(NoValue::Fault(Fault { kind, site })) => {
            let is_zero_over_zero = || {
                site.as_quotient(x)
                    .is_some_and(|(dividend, _)| dividend.is_zero())
            };
            let kind = match kind {
                FaultKind::ZeroDivisor if has_cancelled || is_zero_over_zero() => {
                    return Ok(AtCentre::Undefined);
                }
                FaultKind::ZeroDivisor => FaultKind::Pole,
                FaultKind::Divisor => FaultKind::InexactZero,
                kind => kind,
            };
            Err(Obstacle::Fault(Fault { kind, site }))
        }
    }
}
