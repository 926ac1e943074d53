//! Cells where the expression may be undefined: find the 0/0, the pole or the edge of the domain.

use dashu::rational::RBig;

use super::Stop;
use super::cell::{Cell, Layout};
use super::cover::Search;
use super::model::Obstacle;
use super::probe::Reading;
use super::question::quoted;
use crate::numeric::decimal::Decimal;
use crate::numeric::{Interval, rational};
use crate::taylor::{FaultKind, Term};

/// A trouble spot that is still there after this many halvings will not go away.
const DEEPEST: i64 = 300;
const MOST_TERMS_FOR_A_ZERO: usize = 48;

pub enum Remedy {
    /// The cell or the list of 0/0 points has changed.
    Retry,
    Cut(Vec<RBig>),
}

/// An exact point as a decimal if it is one, else as a fraction.
pub fn exactly(x: &RBig) -> String {
    let decimal = Decimal::nearest(x, rational::size(x) - 80);
    if decimal.value() == *x {
        decimal.to_string()
    } else {
        x.to_string()
    }
}

/// A point to about nine digits.
pub fn roughly(x: &RBig) -> Decimal {
    Decimal::nearest(x, rational::size(x) - 28)
}

impl Cell {
    /// Says whether the series were too short for a zero of high order.
    pub fn lengthen_for_a_zero(&mut self) -> bool {
        let longer = self.terms.map(|terms| terms.max(MOST_TERMS_FOR_A_ZERO));
        std::mem::replace(&mut self.terms, longer) != longer
    }
}

impl<'a> Search<'a> {
    pub fn remedy(
        &mut self,
        obstacle: Obstacle<'a>,
        cell: &mut Cell,
        layout: &Layout,
    ) -> Result<Remedy, Stop> {
        let kind = obstacle.kind();
        if let Some(remedy) = self.remedy_at_root(kind, cell, layout) {
            return Ok(remedy);
        }
        if layout.limit && kind != FaultKind::Divisor && !self.question.contains(&layout.centre) {
            self.limit_points.retain(|point| *point != layout.centre);
            self.useless_points.push(layout.centre.clone());
            return Ok(Remedy::Retry);
        }
        match kind {
            FaultKind::Exhausted if cell.lengthen_for_a_zero() => return Ok(Remedy::Retry),
            FaultKind::Pole => return Err(self.lasting_zero(obstacle, &layout.centre)),
            FaultKind::InexactZero if cell.bits < 1_024 => {
                cell.bits *= 4;
                return Ok(Remedy::Retry);
            }
            FaultKind::InexactZero => {
                return Err(unresolved_zero(obstacle, &place(&layout.centre)));
            }
            FaultKind::Divisor if !layout.limit && self.find_zero(obstacle, cell, layout)? => {
                return Ok(Remedy::Retry);
            }
            _ => {}
        }

        let width = rational::size(&layout.width());
        let simplest = layout.simplest_cut();
        if self.question.contains(&simplest) {
            self.question.read(
                &Interval::exactly(simplest.clone(), cell.bits),
                &Exactly(&simplest),
            )?;
        }
        // If a point needs more precision to be seen as defined, so does the cell.
        if let Some(error) = self.probe_near(
            &layout.point_at(&RBig::from_parts(1.into(), 7u8.into())),
            width - 8,
        )? {
            cell.bits = cell.bits.max(error.bits().min(cell.bits + 16));
        }
        let scale = match layout.holds(&RBig::ZERO) {
            true => self.question.width_size(),
            false => rational::size(&layout.centre).min(self.question.width_size()),
        };
        // A kink beside a 0/0 also uses up the series, but cutting soon leaves it behind.
        let deepest = if kind == FaultKind::Exhausted {
            DEEPEST / 10
        } else {
            DEEPEST
        };
        if !self.question.single_point && width < scale - deepest {
            return Err(self.stuck(obstacle, kind, layout));
        }
        Ok(Remedy::Cut(match kind {
            FaultKind::Domain | FaultKind::Exhausted if !layout.limit => {
                vec![layout.geometric_cut().unwrap_or(simplest)]
            }
            // A kink at the 0/0 itself, as in abs(x)/x, is smooth on either side.
            FaultKind::Exhausted if layout.start < layout.centre && layout.centre < layout.end => {
                vec![layout.centre.clone()]
            }
            _ => layout.halving_cuts(),
        }))
    }

    /// Tries the likeliest place for a 0/0 at once, which is cheaper than running into it.
    pub fn foresee_zero(&mut self, whole: &Cell) {
        let (from, to) = whole.layout(self.question).with_outskirts(whole);
        let likely = [RBig::ZERO, RBig::ONE]
            .into_iter()
            .take(1 + usize::from(self.question.problem.relative));
        for x in likely.filter(|x| from <= *x && *x <= to) {
            let reading = self.question.read(&Interval::around(&x, whole.bits), &x);
            if matches!(reading, Ok(Reading::Singular)) {
                self.limit_points.push(x);
            }
        }
    }

    /// The error has no value at an end of the interval. Unless that is an exact 0/0, as it is not for
    /// tan at pi/2, no cell will ever get past it.
    pub fn doubt_end(&mut self, end: &Term, inner: &RBig) -> Result<(), Stop> {
        let question = self.question;
        let x = question.end_value(end, 4 * self.probe_bits);
        if !matches!(question.read(&x, end.source)?, Reading::Unclear) || self.effort.timed_out() {
            return Ok(());
        }
        // acos(1) is exactly zero only in a root piece.
        if let Some(root) = end
            .fraction()
            .filter(|root| self.pace_at(root, 64).is_some())
        {
            self.limit_points.push(root.clone());
            return Ok(());
        }
        if question.claimed.is_some() {
            self.approach(inner, question.width_size() - 44)?;
        }
        let what = match question
            .function
            .at(&x)
            .and_then(|_| question.approximation.at(&x))
        {
            Err(fault) => quoted(fault.site.source),
            Ok(_) => "the relative error".into(),
        };
        Err(Stop::Undecided(format!(
            "{what} cannot be shown to be defined at the end x = {}: try an interval that stops short of it",
            end.source
        )))
    }

    /// The dividend and the divisor of the division that failed.
    fn quotient_at(&self, obstacle: Obstacle<'a>, x: &Interval) -> Option<(Interval, Interval)> {
        match obstacle {
            Obstacle::Fault(fault) => fault.site.as_quotient(x),
            _ => self
                .question
                .approximation
                .at(x)
                .ok()
                .zip(self.question.function.at(x).ok()),
        }
    }

    fn divisor_at(&self, obstacle: Obstacle<'a>, x: &RBig, bits: u32) -> Option<Interval> {
        let x = Interval::exactly(x.clone(), bits);
        match obstacle {
            Obstacle::Fault(fault) => fault.site.divisor(&x),
            _ => self.question.function.at(&x).ok(),
        }
    }

    fn is_zero_at(&self, obstacle: Obstacle<'a>, x: &RBig, bits: u32) -> bool {
        let divisor = self.divisor_at(obstacle, x, bits);
        divisor.as_ref().is_some_and(Interval::is_zero)
    }

    /// Looks for a fraction where the divisor is exactly zero, and makes it a 0/0 point.
    fn find_zero(
        &mut self,
        obstacle: Obstacle<'a>,
        cell: &Cell,
        layout: &Layout,
    ) -> Result<bool, Stop> {
        let bits = cell.bits;
        let (first, last) = &self.question.inner;
        let (mut low, mut high) = (
            (&layout.start).max(first).clone(),
            (&layout.end).min(last).clone(),
        );
        if low > high {
            return Ok(false);
        }
        let (from, to) = layout.with_outskirts(cell);
        let simplest = rational::simplest_between(&from, &to);
        if !self.useless_points.contains(&simplest) && self.is_zero_at(obstacle, &simplest, bits) {
            self.limit_points.push(simplest);
            return Ok(true);
        }
        let mut signs = Vec::new();
        for x in [low.clone(), high.clone()] {
            match self.divisor_at(obstacle, &x, bits) {
                Some(divisor) if divisor.is_zero() => {
                    self.limit_points.push(x);
                    return Ok(true);
                }
                divisor => signs.push(
                    divisor
                        .filter(Interval::excludes_zero)
                        .map(|d| d.is_negative()),
                ),
            }
        }
        let (Some(low_is_negative), Some(high_is_negative)) = (signs[0], signs[1]) else {
            return Ok(false);
        };
        if low_is_negative == high_is_negative {
            return Ok(false);
        }

        // The divisor is continuous on the cell, so it has a zero. Close in on it.
        let bits = bits + 2 * DEEPEST as u32;
        for _ in 0..DEEPEST {
            let middle = (&low + &high) / RBig::from(2);
            match self
                .divisor_at(obstacle, &middle, bits)
                .filter(Interval::excludes_zero)
            {
                Some(divisor) if divisor.is_negative() == low_is_negative => low = middle,
                Some(_) => high = middle,
                None if self.is_zero_at(obstacle, &middle, bits) => {
                    self.limit_points.push(middle);
                    return Ok(true);
                }
                None => break,
            }
        }
        let zero = rational::simplest_between(&low, &high);
        if self.is_zero_at(obstacle, &zero, bits) {
            self.limit_points.push(zero);
            return Ok(true);
        }
        let bracket = Interval::around(&low, bits).hull(&Interval::around(&high, bits));
        let lasting = self
            .quotient_at(obstacle, &bracket)
            .is_some_and(|(dividend, _)| dividend.excludes_zero());
        Err(match obstacle {
            _ if !lasting => unresolved_zero(obstacle, &format!("about x = {}", roughly(&zero))),
            Obstacle::Fault(fault) => Stop::Error(format!(
                "{} is undefined: it has a pole at about x = {}",
                quoted(fault.site.source),
                roughly(&zero)
            )),
            _ => Stop::Unbounded {
                accuracy: rational::size(&(high - low)),
                near: zero,
            },
        })
    }

    /// A divisor is zero at this point, and nothing cancels it.
    fn lasting_zero(&self, obstacle: Obstacle<'a>, x: &RBig) -> Stop {
        let Obstacle::Fault(fault) = obstacle else {
            return Stop::Unbounded {
                near: x.clone(),
                accuracy: i64::MIN,
            };
        };
        let site = fault
            .site
            .at(&Interval::exactly(x.clone(), 128))
            .err()
            .unwrap_or(fault)
            .site;
        Stop::Error(format!(
            "{} is undefined at x = {}: it divides by zero",
            quoted(site.source),
            exactly(x)
        ))
    }

    fn stuck(&self, obstacle: Obstacle<'a>, kind: FaultKind, layout: &Layout) -> Stop {
        if kind == FaultKind::Exhausted {
            let x = Interval::exactly(layout.centre.clone(), 128);
            return match self.quotient_at(obstacle, &x) {
                Some((dividend, divisor)) if dividend.excludes_zero() && divisor.is_zero() => {
                    self.lasting_zero(obstacle, &layout.centre)
                }
                _ => unresolved_zero(obstacle, &place(&layout.centre)),
            };
        }
        let doubt = match obstacle {
            Obstacle::Fault(fault) if kind == FaultKind::Magnitude => {
                format!(
                    "{} is past the limit on magnitudes",
                    quoted(fault.site.source)
                )
            }
            Obstacle::Fault(fault) => format!(
                "{} cannot be shown to be defined",
                quoted(fault.site.source)
            ),
            _ => "the function may be zero, and so the relative error undefined,".into(),
        };
        let near = roughly(
            &rational::simplest_between(&layout.start, &layout.end).min(layout.centre.clone()),
        );
        let near = if layout.holds(&RBig::ZERO) {
            "0".into()
        } else {
            near.to_string()
        };
        Stop::Undecided(format!(
            "{doubt} near x = {near}: try an interval that stops short of that point"
        ))
    }
}

fn place(x: &RBig) -> String {
    format!("x = {}", exactly(x))
}

fn unresolved_zero(obstacle: Obstacle, place: &str) -> Stop {
    let what = match obstacle {
        Obstacle::Fault(fault) => quoted(fault.site.source),
        _ => "the relative error".into(),
    };
    Stop::Undecided(format!(
        "{what} divides by zero at {place}, and that cannot be shown to cancel exactly: cancel it by \
         hand, or try an interval that stops short of that point"
    ))
}

/// Formats a point only if a message needs it.
struct Exactly<'a>(&'a RBig);

impl std::fmt::Display for Exactly<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&exactly(self.0))
    }
}
