//! A claim made ready for the search, with its interval and bound checked for sense.

use std::cell::RefCell;

use dashu::rational::RBig;

use crate::numeric::{Interval, rational};
use crate::statement::{Bound, Expr, Problem};
use crate::taylor::{Fault, FaultKind, Term};

/// Two constants that agree to this many bits cannot be told apart.
const CONSTANT_BITS: u32 = 4_096;

pub struct Question<'a> {
    pub problem: &'a Problem,
    pub function: Term<'a>,
    pub approximation: Term<'a>,
    pub start: Term<'a>,
    pub end: Term<'a>,
    /// Fractions that certainly lie in the interval, at or very near its ends.
    pub inner: (RBig, RBig),
    pub single_point: bool,
    /// Enough precision to tell the ends from `inner` and from each other.
    pub end_bits: u32,
    pub claimed: Option<Claimed<'a>>,
}

/// The range that the error is claimed to keep.
pub struct Claimed<'a> {
    pub bound: &'a Bound,
    low: Option<Term<'a>>,
    high: Term<'a>,
    finest: RefCell<(Interval, Interval)>,
}

impl<'a> Question<'a> {
    pub fn new(problem: &'a Problem, bound: Option<&'a Bound>) -> Result<Question<'a>, String> {
        let (start, end) = (Term::new(&problem.start), Term::new(&problem.end));
        let (a, b) = separated(&start, &end, "the interval")?;
        let single_point = start.source == end.source || (&b - &a).is_zero();
        if !single_point && !a.below(&b) {
            return Err(match b.below(&a) {
                true => format!(
                    "the interval is reversed: {} is above {}",
                    start.source, end.source
                ),
                false => format!(
                    "the ends of the interval agree to {CONSTANT_BITS} bits: for one point, write both alike"
                ),
            });
        }
        if a.size().max(b.size()).abs() > 1 << 15 && !(a.is_zero() && b.is_zero()) {
            return Err(
                "the ends of the interval are past the limit on magnitudes, 2^32768".into(),
            );
        }
        let unit = a.size().max(b.size()).max(-(1 << 15)) - i64::from(a.bits()) + 4;
        let inner =
            |end: &Term, value: &Interval, inward: fn(&Interval) -> RBig| match end.fraction() {
                Some(exact) => exact.clone(),
                None => inward(&value.widened(unit)),
            };
        Ok(Question {
            problem,
            function: Term::new(&problem.function),
            approximation: Term::new(&problem.approximation),
            inner: (
                inner(&start, &a, Interval::upper_fraction),
                inner(&end, &b, Interval::lower_fraction),
            ),
            end_bits: a.bits(),
            start,
            end,
            single_point,
            claimed: bound.map(Claimed::new).transpose()?,
        })
    }

    pub fn contains(&self, x: &RBig) -> bool {
        self.inner.0 <= *x && *x <= self.inner.1
    }

    /// About log2 of the interval's width.
    pub fn width_size(&self) -> i64 {
        rational::size(&(&self.inner.1 - &self.inner.0))
    }

    /// An end of the interval. It is known to be defined, at this precision or a lower one.
    pub fn end_value(&self, end: &Term, bits: u32) -> Interval {
        let value = end
            .constant(bits.max(self.end_bits))
            .or_else(|_| end.constant(self.end_bits));
        value.expect("the end was evaluated at this precision before")
    }
}

impl<'a> Claimed<'a> {
    fn new(bound: &'a Bound) -> Result<Claimed<'a>, String> {
        let zero = Expr::integer(0);
        let (low, high) = match bound {
            Bound::Magnitude(high) => (None, Term::new(high)),
            Bound::Range(low, high) => (Some(Term::new(low)), Term::new(high)),
        };
        let (from, to) = separated(
            low.as_ref().unwrap_or(&Term::new(&zero)),
            &high,
            "the bound",
        )?;
        if to.below(&from) {
            return Err(match &low {
                Some(low) => format!(
                    "the bound is reversed: {} is above {}",
                    low.source, high.source
                ),
                None => format!("the bound is negative: {}", high.source),
            });
        }
        let finest = RefCell::new((if low.is_some() { from } else { -&to }, to));
        Ok(Claimed {
            bound,
            low,
            high,
            finest,
        })
    }

    pub fn is_signed(&self) -> bool {
        self.low.is_some()
    }

    /// The two ends of the range, at this precision or a higher one.
    pub fn range(&self, bits: u32) -> (Interval, Interval) {
        if self.bits() < bits
            && let Ok(high) = self.high.constant(bits + 32)
            && let Ok(low) = self
                .low
                .as_ref()
                .map_or(Ok(-&high), |low| low.constant(bits + 32))
        {
            self.finest.replace((low, high));
        }
        self.finest.borrow().clone()
    }

    /// The highest precision that has been asked for.
    pub fn bits(&self) -> u32 {
        self.finest.borrow().1.bits()
    }
}

/// Two constants, precise enough that their difference is known to many bits if it can be.
fn separated(low: &Term, high: &Term, role: &str) -> Result<(Interval, Interval), String> {
    let mut bits = 80;
    loop {
        let last = bits >= CONSTANT_BITS;
        match low
            .constant(bits)
            .and_then(|a| Ok((a, high.constant(bits)?)))
        {
            Ok((a, b)) => {
                let gap = &b - &a;
                let noise = a
                    .width_size()
                    .max(b.width_size())
                    .max(a.size().max(b.size()) - i64::from(bits));
                if last || gap.is_zero() || noise < gap.size() - 48 || low.source == high.source {
                    return Ok((a, b));
                }
            }
            Err(fault) if last || !matches!(fault.kind, FaultKind::Domain | FaultKind::Divisor) => {
                return Err(format!("{role} is not a number: {}", describe(fault)));
            }
            Err(_) => {}
        }
        bits = (2 * bits).min(CONSTANT_BITS);
    }
}

fn describe(fault: Fault) -> String {
    let site = quoted(fault.site.source);
    match fault.kind {
        FaultKind::ZeroDivisor => format!("{site} divides by zero"),
        FaultKind::Undefined => format!("{site} is undefined"),
        FaultKind::Magnitude => format!("{site} is past the limit on magnitudes"),
        _ => format!("{site} cannot be shown to be defined"),
    }
}

/// A sub-expression for a message, without its middle if it is long.
pub fn quoted(expr: &Expr) -> String {
    let text = expr.to_string();
    match text.len() {
        ..=120 => format!("`{text}`"),
        length => format!("`{} ... {}`", &text[..55], &text[length - 55..]),
    }
}
