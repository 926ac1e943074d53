//! Polynomials on [-1, 1] in the Chebyshev basis, in fixed point: their range, peaks and tail.

use dashu::base::{Abs, BitTest};
use dashu::integer::IBig;
use dashu::rational::RBig;

use crate::numeric::whole::{Whole, in_width};
use crate::numeric::{Interval, floor_shift, meter, rational};
use crate::taylor::Series;

/// Changes to the coefficients are counted this much finer than their budget.
const BUDGET_BITS: i64 = 24;

/// The sum of coefficients[k] * T_k(s) * 2^unit, within `error` units of what it was made from.
pub struct Chebyshev {
    pub coefficients: Vec<IBig>,
    pub unit: i64,
    error: IBig,
}

/// An estimate of the least or the greatest value.
#[derive(Clone)]
pub struct Peak {
    pub s: RBig,
    pub value: Interval,
    pub interior: bool,
}

impl Chebyshev {
    pub fn of(polynomial: &Series, unit: i64) -> Chebyshev {
        let largest = polynomial
            .terms
            .iter()
            .map(Interval::size)
            .max()
            .unwrap_or(0);
        let unit = unit
            .max(largest - i64::from(polynomial.value().bits()) - 64)
            .max(-(1 << 40));
        meter::add(40 * polynomial.terms.len().pow(2) as u64);
        let carries = i64::from(polynomial.terms.len().ilog2());
        let width = (largest - unit).max(carries) + carries + 4;
        let (coefficients, error) = in_width!(width, W => converted::<W>(&polynomial.terms, unit));
        Chebyshev {
            coefficients,
            unit,
            error,
        }
    }

    /// Contains every value of the polynomial that this was made from (rule P4).
    pub fn range(&self, bits: u32) -> Interval {
        let swings = self.coefficients[1..].iter().map(|c| c.abs());
        let swing = swings.sum::<IBig>() + &self.error;
        let middle = &self.coefficients[0];
        Interval::new(middle - &swing, middle + swing, self.unit, bits)
    }

    /// About log2 of how far the values stray from their mean.
    pub fn variation_size(&self) -> i64 {
        self.unit + longest(&self.coefficients[1..]) as i64
    }

    /// With few terms, and then in a coarse unit. The changes to all coefficients add up to about
    /// `budget` at most, which is a positive point.
    pub fn shortened(&self, budget: &Interval) -> Chebyshev {
        let fine = budget.size() - BUDGET_BITS;
        let (mut allowed, in_fine) = (budget.floor_in(fine), |c| floor_shift(c, self.unit - fine));
        let mut kept: Vec<IBig> = self.coefficients.iter().map(in_fine).collect();
        let for_rounding = &allowed >> 4usize;
        while let [_, .., last] = &kept[..]
            && let left = &allowed - last.abs()
            && left >= for_rounding
        {
            allowed = left;
            kept.pop();
        }
        let round = |c: &IBig, places: i64| (floor_shift(c, 1 - places) + 1u8) >> 1usize;
        let fits = |&places: &i64| {
            let change = |c: &IBig| (floor_shift(&round(c, places), places) - c).abs();
            kept.iter().map(change).sum::<IBig>() <= allowed
        };
        // On average, rounding changes a coefficient by a quarter of the unit.
        let coarsest = (&allowed * 5u8 / kept.len()).bit_len() as i64 - 1;
        let places = (1..=coarsest).rev().find(fits).unwrap_or(0);
        Chebyshev {
            coefficients: kept.iter().map(|c| round(c, places)).collect(),
            unit: fine + places,
            error: IBig::ZERO,
        }
    }

    /// The same polynomial in powers of s, in the same unit.
    pub fn powers(&self) -> Vec<IBig> {
        // Each step of the recurrence less than triples the numbers.
        let width = longest(&self.coefficients) + 2 * self.coefficients.len();
        let mut powers = in_width!(width as i64, W => in_powers::<W>(&self.coefficients));
        while powers.last().is_some_and(IBig::is_zero) {
            powers.pop();
        }
        powers
    }

    /// Where the slope changes sign, as far as floating point can see.
    pub fn turning_points(&self) -> Vec<f64> {
        let slope = floats(&derivative(&self.coefficients)).0;
        let steps = 4 * slope.len() + 4;
        let place = |step: usize| {
            // The cubic crowds the samples towards the ends, as a sine would.
            let u = (2 * step) as f64 / steps as f64 - 1.0;
            u * (3.0 - u * u) / 2.0
        };
        let mut points = Vec::new();
        let mut before = (-1.0, clenshaw(&slope, -1.0));
        for first in (1..=steps).step_by(4) {
            let places = std::array::from_fn::<_, 4, _>(|k| place(first + k));
            for here in places.into_iter().zip(clenshaw_at_each(&slope, places)) {
                if (before.1 < 0.0) != (here.1 < 0.0) {
                    points.push(root_between(&slope, before, here));
                }
                before = here;
            }
        }
        points
    }

    /// The least and the greatest value: to `FLOAT_BITS`, or if `exactly`, to the unit.
    pub fn peaks(&self, bits: u32, exactly: bool) -> [Peak; 2] {
        let (mut wave, scale) = floats(&self.coefficients[1..]);
        wave.insert(0, 0.0);
        let places = [-1.0, 1.0].into_iter().chain(self.turning_points());
        let samples: Vec<(f64, f64)> = places.map(|s| (s, clenshaw(&wave, s))).collect();
        [-1.0, 1.0].map(|sign: f64| {
            let higher = |best: (f64, f64), next: &(f64, f64)| {
                if sign * next.1 > sign * best.1 {
                    *next
                } else {
                    best
                }
            };
            let (s, value) = samples.iter().fold(samples[0], higher);
            let rough = (
                fixed(s, 60),
                &self.coefficients[0] + floor_shift(&IBig::from(value as i128), scale),
            );
            let (s, value, places) = if exactly {
                let places = longest(&self.coefficients[1..]) + 64;
                let rivals = samples
                    .iter()
                    .filter(|rival| (rival.1 - value).abs() < (1u64 << 30) as f64);
                let best = rivals
                    .map(|rival| self.polished(rival.0, places))
                    .max_by_key(|peak| &peak.1 * sign as i8);
                let (s, value) = best.expect("the best sample is its own rival");
                (s, value, places)
            } else {
                (rough.0, rough.1, 60)
            };
            Peak {
                interior: s.bit_len() <= places,
                s: rational::dyadic(s, -(places as i64)),
                value: Interval::dyadic(value, self.unit, bits + 16),
            }
        })
    }

    /// A turning point by Newton's method, with this many binary places, and the value there.
    fn polished(&self, rough: f64, places: usize) -> (IBig, IBig) {
        let one = IBig::ONE << places;
        let mut s = fixed(rough, places);
        let slope = derivative(&self.coefficients);
        let bend = derivative(&slope);
        // Past the doubling of digits, the extra steps are for flat peaks.
        for _ in 0..places.ilog2() + 20 {
            let curvature = value_at(&bend, &s, places);
            if curvature.is_zero() || (&s).abs() == one {
                break;
            }
            let step = (value_at(&slope, &s, places) << places) / curvature;
            if step.bit_len() > places - 8 {
                break;
            }
            s = (s - &step).clamp(-&one, one.clone());
            if step.bit_len() < places / 2 {
                break;
            }
        }
        let value = value_at(&self.coefficients, &s, places);
        (s, value)
    }
}

/// The coefficients of a polynomial in this basis, in units of 2^unit, and their total error.
fn converted<W: Whole>(terms: &[Interval], unit: i64) -> (Vec<IBig>, IBig) {
    let (zero, mut error) = (W::of(0), W::of(0));
    // Horner's rule on b0 + 2 b1 T1 + 2 b2 T2 + ..., since s Tj = (T|j-1| + T(j+1))/2.
    let mut b: Vec<W> = Vec::with_capacity(terms.len() + 1);
    for term in terms.iter().rev() {
        if !b.is_empty() {
            b.extend([zero.clone(), zero.clone()]);
            let mut below = b[1].clone();
            for j in 0..b.len() - 1 {
                let mean = below.mean(&b[j + 1]);
                below = std::mem::replace(&mut b[j], mean);
            }
            b.pop();
        }
        let [floor, ceil] = [term.floor_in(unit), term.ceil_in(unit)].map(|end| W::of_big(&end));
        let nearest = W::of_big(&term.nearest_in(unit));
        error = error
            .plus(&ceil.minus(&floor))
            .plus(&W::of(b.len() as i128));
        match b.first_mut() {
            Some(first) => *first = first.plus(&nearest),
            None if nearest == zero => {}
            None => b.push(nearest),
        }
    }
    b.resize(b.len().max(1), zero);
    let whole = |(k, b): (usize, &W)| b.floor_shift((k > 0).into()).into_big();
    (b.iter().enumerate().map(whole).collect(), error.into_big())
}

/// By Clenshaw's recurrence.
fn in_powers<W: Whole>(coefficients: &[IBig]) -> Vec<IBig> {
    let length = coefficients.len();
    let (mut near, mut far) = (vec![W::of(0); length], vec![W::of(0); length]);
    for (k, coefficient) in coefficients.iter().enumerate().rev() {
        far[0] = W::of_big(coefficient).minus(&far[0]);
        for j in 1..length - k {
            far[j] = near[j - 1].floor_shift((k > 0).into()).minus(&far[j]);
        }
        std::mem::swap(&mut near, &mut far);
    }
    near.into_iter().map(W::into_big).collect()
}

fn longest(integers: &[IBig]) -> usize {
    integers.iter().map(IBig::bit_len).max().unwrap_or(0)
}

/// The integers over 2^scale, where the largest has 62 bits, and that scale.
fn floats(integers: &[IBig]) -> (Vec<f64>, i64) {
    let scale = longest(integers) as i64 - 62;
    let float = |c: &IBig| i64::try_from(floor_shift(c, -scale)).unwrap_or(0) as f64;
    (integers.iter().map(float).collect(), scale)
}

/// A number in [-1, 1] with this many binary places.
pub fn fixed(s: f64, places: usize) -> IBig {
    floor_shift(
        &IBig::from((s * (1u64 << 60) as f64) as i64),
        places as i64 - 60,
    )
}

fn derivative(coefficients: &[IBig]) -> Vec<IBig> {
    let mut slope = vec![IBig::ZERO; coefficients.len() + 1];
    for k in (1..coefficients.len()).rev() {
        slope[k - 1] = &slope[k + 1] + &coefficients[k] * (2 * k);
    }
    slope[0] >>= 1usize;
    slope.truncate(coefficients.len().max(2) - 1);
    slope
}

fn clenshaw(coefficients: &[f64], s: f64) -> f64 {
    clenshaw_at_each(coefficients, [s])[0]
}

/// A few points at once take hardly longer than one.
fn clenshaw_at_each<const N: usize>(coefficients: &[f64], places: [f64; N]) -> [f64; N] {
    let (mut near, mut far) = ([0.0; N], [0.0; N]);
    for c in coefficients.iter().rev() {
        let next = std::array::from_fn(|k| 2.0 * places[k] * near[k] + (c - far[k]));
        (near, far) = (next, near);
    }
    std::array::from_fn(|k| near[k] - places[k] * far[k])
}

fn value_at(coefficients: &[IBig], s: &IBig, places: usize) -> IBig {
    meter::add((coefficients.len() * (100 + places)) as u64);
    let step =
        |(near, far): (IBig, IBig), c: &IBig| (((s * &near) >> (places - 1)) + c - far, near);
    let (near, far) = coefficients
        .iter()
        .rev()
        .fold((IBig::ZERO, IBig::ZERO), step);
    near - ((s * far) >> places)
}

/// The Illinois variant of false position, between two (point, value) pairs of opposite sign.
fn root_between(coefficients: &[f64], mut old: (f64, f64), mut new: (f64, f64)) -> f64 {
    for _ in 0..40 {
        if new.1 == 0.0 || (new.0 - old.0).abs() < 1e-14 {
            break;
        }
        let s = new.0 - new.1 * (new.0 - old.0) / (new.1 - old.1);
        let (value, moved) = (clenshaw(coefficients, s), (s - new.0).abs());
        old = if (value < 0.0) == (new.1 < 0.0) {
            (old.0, old.1 / 2.0)
        } else {
            new
        };
        new = (s, value);
        if moved < 1e-15 {
            break;
        }
    }
    new.0.clamp(-1.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shortening_spends_its_budget_and_no_more() {
        let mut rng = fastrand::Rng::with_seed(7);
        for _ in 0..300 {
            let falling = |k: usize| IBig::from(rng.i128(..) >> (5 * k).min(127));
            let whole = Chebyshev {
                coefficients: (0..30).map(falling).collect(),
                unit: -100,
                error: IBig::ZERO,
            };
            let budget = Interval::dyadic(rng.u32(1..), rng.i64(-90..-20), 64);
            let short = whole.shortened(&budget);
            let term = |u: &Chebyshev, k: usize| {
                rational::dyadic(u.coefficients.get(k).cloned().unwrap_or_default(), u.unit)
            };
            let changes = (0..30).map(|k| (term(&whole, k) - term(&short, k)).abs());
            let share =
                changes.fold(RBig::ZERO, |sum, change| sum + change) / budget.lower_fraction();
            let share = share.to_f64().value();
            assert!((0.2..1.001).contains(&share), "{share}");
        }
    }
}
