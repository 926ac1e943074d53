//! A few neighbouring floats, on which a short polynomial stands for f (rule F3). Hardware can then
//! measure the error at each of them in nanoseconds.

use super::fit::{Fit, fit, missing_terms, noise};
use super::hardware::{
    LANES, Machine, binade_of, double_at, from_double, power_of_two, scaled, to_double,
};
use super::kernel::Kernel;
use super::layout::Layout;
use super::ranks::{Ranks, fraction_at};
use crate::numeric::{Interval, meter};
use crate::taylor::{Measure, Term};
use crate::trace::{Method, Piece};

const FIRST_TERMS: usize = 4;
/// Replay evaluates the polynomial at each float, so a narrower window is cheaper than more.
const MOST_TERMS: usize = 9;
/// The rounding errors of a few operations on doubles, relative to their operands.
const NOISE_BITS: i64 = 48;

/// A polynomial in t, over 2^scale. Its constant term is the sum of two doubles.
struct Local {
    high: f64,
    low: f64,
    /// From the highest power down to the first.
    others: Vec<f64>,
    doubt: f64,
    scale: i64,
}

impl Local {
    fn new(fit: &Fit, scale: i64) -> Local {
        let terms = fit.polynomial.map(|term| term.scaled(-scale)).terms;
        let high = to_double(&terms[0]);
        let others: Vec<f64> = terms[1..].iter().rev().map(to_double).collect();
        let variation: f64 = others.iter().map(|term| term.abs()).sum();
        Local {
            high,
            low: to_double(&(&terms[0] - &from_double(high, terms[0].bits()))),
            others,
            doubt: 1.25 * to_double(&fit.remainder.upper().scaled(-scale))
                + variation * power_of_two(-NOISE_BITS),
            scale,
        }
    }

    /// The value less `high`.
    fn rest(&self, t: f64) -> f64 {
        self.others.iter().fold(0.0, |sum, term| (sum + term) * t) + self.low
    }
}

pub struct Window<'a> {
    kernel: &'a Kernel<'a>,
    /// The run piece, without its cells.
    pub piece: Piece,
    centre: f64,
    radius: f64,
    function: Local,
    weight: Option<Local>,
}

/// What hardware found among some floats of a window.
pub struct Scan {
    /// Holds each error as replay will enclose it. None if some float has none.
    pub range: Option<Interval>,
    /// The floats with the least and the greatest error, and estimates of those.
    pub extremes: Vec<(i64, Interval)>,
    /// A float at which the code seems to have no result.
    pub failing: Option<i64>,
}

impl<'a> Window<'a> {
    /// None if the floats are too far apart to know their errors within about 2^accuracy.
    pub fn new(kernel: &'a Kernel<'a>, ranks: Ranks, accuracy: i64) -> Option<Window<'a>> {
        let layout = Layout {
            centre: fraction_at(kernel.input, ranks.middle()),
            ..Layout::plain(kernel.input, ranks, Method::Run)
        };
        let x = ranks.hull(kernel.input, kernel.bits);
        let goal_for = |f: &Interval| accuracy + kernel.unit_size(&f.abs().lower(), &x) - 3;
        let (f, goal) = local_fit(kernel, &layout, &kernel.error.function, goal_for)?;
        let scale = f.polynomial.value().size().max(goal).clamp(-2_000, 2_000);
        let is_in_reach =
            |fit: &Fit, scale| fit.polynomial.terms.iter().all(|c| c.size() < scale + 64);
        let function = is_in_reach(&f, scale).then(|| Local::new(&f, scale))?;
        let weight = match kernel.error.weight() {
            Some(weight) => {
                let (w, _) = local_fit(kernel, &layout, weight, |w| w.size() - 32)?;
                let scale = w.polynomial.value().size().clamp(-2_000, 2_000);
                Some(is_in_reach(&w, scale).then(|| Local::new(&w, scale))?)
            }
            None => None,
        };
        let mut piece = layout.piece(f.remainder.bits());
        piece.function = f.record;
        (function.doubt <= power_of_two(goal - scale + 5)).then(|| Window {
            kernel,
            piece,
            centre: double_at(kernel.input, ranks.middle()),
            radius: to_double(&Interval::around(&layout.radius(), 64)),
            function,
            weight,
        })
    }

    /// The errors of `at` are in units of 2 to this power.
    fn error_scale(&self) -> i64 {
        match &self.kernel.error.measure {
            Measure::Absolute => self.function.scale,
            Measure::Relative => 0,
            Measure::Ulp(format) => format.precision() - 1,
            Measure::Weighted(_) => {
                self.function.scale - self.weight.as_ref().map_or(0, |w| w.scale)
            }
        }
    }

    /// An estimate of the error that errs towards 0, and two numbers around the error.
    fn at(&self, x: f64, computed: f64) -> [f64; 3] {
        let (f, t) = (&self.function, (x - self.centre) / self.radius);
        let rest = f.rest(t);
        let difference = (scaled(computed, -f.scale) - f.high) - rest;
        let doubt = f.doubt + difference.abs() * power_of_two(-NOISE_BITS);
        let around = |value: f64, doubt: f64| {
            let doubt = doubt + value.abs() * power_of_two(-NOISE_BITS);
            (
                (value.abs() - doubt).max(0.0),
                value.abs() + doubt,
                value.signum(),
            )
        };
        let (least, most, sign) = match (&self.kernel.error.measure, &self.weight) {
            (Measure::Relative, _) => around(f.high + rest, f.doubt),
            (Measure::Ulp(format), _) => {
                let (least, most, _) = around(f.high + rest, f.doubt);
                let normal = power_of_two(format.emin() - f.scale);
                (
                    binade_of(least).max(normal),
                    binade_of(most).max(normal),
                    1.0,
                )
            }
            (_, Some(w)) => around(w.high + w.rest(t), w.doubt),
            (_, None) => (1.0, 1.0, 1.0),
        };
        let difference = sign * difference;
        let (low, high) = (difference - doubt, difference + doubt);
        [
            difference / most,
            low / if low < 0.0 { least } else { most },
            high / if high < 0.0 { most } else { least },
        ]
    }

    pub fn scan(&self, machine: &mut Machine, ranks: &[i64]) -> Scan {
        meter::add((ranks.len() * (16 + self.kernel.code.steps.len() / 2)) as u64);
        let (mut low, mut high, mut is_bounded) = (f64::INFINITY, f64::NEG_INFINITY, true);
        let mut extremes = [(ranks[0], low), (ranks[0], high)];
        let mut failing = None;
        for batch in ranks.chunks(LANES) {
            let rank = |lane: usize| batch[lane.min(batch.len() - 1)];
            let x = std::array::from_fn(|lane| double_at(self.kernel.input, rank(lane)));
            for ((&rank, &x), &computed) in batch.iter().zip(&x).zip(machine.run(&x)) {
                let [error, from, to] = self.at(x, computed);
                if computed.is_nan() {
                    failing = failing.or(Some(rank));
                }
                is_bounded &= from.is_finite() && to.is_finite();
                (low, high) = (low.min(from), high.max(to));
                if error < extremes[0].1 {
                    extremes[0] = (rank, error);
                }
                if error > extremes[1].1 {
                    extremes[1] = (rank, error);
                }
            }
        }
        let exact = |error: f64| {
            from_double(error.clamp(f64::MIN, f64::MAX), 64).scaled(self.error_scale())
        };
        Scan {
            range: is_bounded.then(|| exact(low).hull(&exact(high))),
            extremes: extremes.map(|(rank, error)| (rank, exact(error))).into(),
            failing,
        }
    }
}

/// A polynomial for a term, within about 2 to the power that `goal_for` gives for its range.
fn local_fit(
    kernel: &Kernel,
    layout: &Layout,
    term: &Term,
    goal_for: impl Fn(&Interval) -> i64,
) -> Option<(Fit, i64)> {
    let (mut terms, mut bits) = (FIRST_TERMS, kernel.bits);
    for _ in 0..3 {
        let u = layout
            .frame(terms, bits)
            .expand(term, &mut Vec::new())
            .ok()?;
        let goal = Some(goal_for(&u.range.term(0))).filter(|goal| goal.abs() < 1 << 12)?;
        let more_bits = (noise(&u, goal) + 4 - goal).clamp(0, 4_000) as u32;
        let more_terms = missing_terms(&u, goal).filter(|more| terms + more <= MOST_TERMS)?;
        if more_terms == 0 && more_bits == 0 {
            return Some((fit(&u, terms, goal), goal));
        }
        (terms, bits) = (terms + more_terms, bits + more_bits + more_bits.min(8));
    }
    None
}
