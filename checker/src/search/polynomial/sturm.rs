//! The second phase: Sturm sequence, variation counts, zero intervals and the range of h.

use dashu::base::{Abs, BitTest, Signed};
use dashu::integer::IBig;

use super::chebyshev::{Chebyshev, fixed};
use super::remainders::sequence;
use crate::numeric::Interval;
use crate::numeric::whole::{Whole, in_width};
use crate::search::tuning::{FINEST_GRID, FLOAT_GRID, MOST_NUDGES};
use crate::trace::{Int, Sturm};

type Bracket = (IBig, IBig);

/// Values in fixed point have this many more places than they need, to absorb their rounding.
const SPARE_PLACES: i64 = 16;

/// What `prove` costs, in the meter's units.
pub fn cost(degree: usize, coefficient_bits: usize) -> u64 {
    let words = (degree * coefficient_bits / 64) as u64;
    (degree * degree) as u64 * (600 + 4 * words * words)
}

/// Moves each coefficient by at most 1 until h' has simple zeros, none of them at an end.
pub fn prove_with_nudges(
    integers: &mut [IBig],
    h: &Chebyshev,
    drift: i64,
    bits: u32,
) -> Option<(Sturm, Interval)> {
    let (original, guesses) = (integers.to_vec(), h.turning_points());
    let mut state = 1u32;
    for _ in 0..MOST_NUDGES {
        if let Some(proof) = prove(integers, &guesses, drift, bits + 8) {
            return Some(proof);
        }
        // The leading coefficient stays, so the degree does.
        for k in 1..integers.len() - 1 {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            integers[k] = &original[k] + ((state >> 16) % 3) - 1u8;
        }
    }
    None
}

/// Records the steps of rules Z1 to Z4 for an integer polynomial of degree 2 or more, and gives its
/// range to within 2^drift. None if it needs a nudge: the rules want simple zeros of h' away from
/// the ends, and a sequence that descends by single degrees.
fn prove(h: &[IBig], guesses: &[f64], drift: i64, bits: u32) -> Option<(Sturm, Interval)> {
    let slope = derivative(h);
    let bend = derivative(&slope);
    let curvature: IBig = bend.iter().map(|c| c.abs()).sum();
    let chain = sequence(slope, bend)?;
    let at_ends: Vec<[IBig; 2]> = chain.iter().map(|member| values_at_ends(member)).collect();
    let count = |end: usize| variations(at_ends.iter().map(|values| sign(&values[end])));
    let ends = (count(0)?, count(1)?);
    // Zero intervals will be two steps wide, so h moves by 2 * curvature / 4^grid.
    let needed = ((curvature.bit_len() as i64 + 2 - drift) / 2).max(8) as usize;
    let (found_on, brackets) = confirm(&chain[0], guesses, needed.min(FLOAT_GRID))
        .filter(|(_, brackets)| brackets.len() as u32 == ends.0 - ends.1)
        .or_else(|| isolate(&chain, ends))?;
    let grid = needed.max(found_on);
    if grid > FINEST_GRID {
        return None;
    }
    let (one, places) = (IBig::ONE << grid, (SPARE_PLACES - drift).max(0));
    let h_at = |point: &IBig| {
        let rough = rough_value(h, point, grid, places);
        let doubt = IBig::from(h.len());
        Interval::new(&rough - &doubt, rough + doubt, -places, bits)
    };
    let mut range = h_at(&one).hull(&h_at(&-&one));
    let mut zeros = Vec::new();
    for (left, right) in brackets {
        let finer = grid - found_on;
        let (left, right) = narrow(
            &chain[0],
            (left << finer, right << finer),
            grid,
            grid - needed + 1,
        )?;
        let moves = Interval::dyadic(
            &curvature * (&right - &left).pow(2),
            -2 * grid as i64 - 1,
            bits,
        );
        range = range.hull(&(&h_at(&left) + &moves.plus_minus()));
        zeros.push((Int(left), Int(right)));
    }
    let chain = chain
        .into_iter()
        .map(|member| member.into_iter().map(Int).collect())
        .collect();
    Some((
        Sturm {
            chain,
            variations: ends,
            grid: grid as u32,
            zeros,
        },
        range,
    ))
}

fn derivative(p: &[IBig]) -> Vec<IBig> {
    (1..p.len()).map(|k| &p[k] * k).collect()
}

/// p(point / 2^grid) * 2^(grid * degree).
fn value(p: &[IBig], point: &IBig, grid: usize) -> IBig {
    let mut sum = IBig::ZERO;
    for (k, coefficient) in p.iter().rev().enumerate() {
        sum = sum * point + (coefficient << (grid * k));
    }
    sum
}

/// p(point / 2^grid) * 2^places, off by less than the number of coefficients.
fn rough_value(p: &[IBig], point: &IBig, grid: usize, places: i64) -> IBig {
    let longest = p.iter().map(Whole::length).max().unwrap_or(0) + p.len().ilog2() + 2;
    in_width!((i64::from(longest) + places).max(grid as i64 + 1), W => {
        let point = W::of_big(point);
        let horner = |sum: W, c: &IBig| {
            let product = sum.floor_product(&point, -(grid as i64));
            product.plus(&W::of_big(c).floor_shift(places))
        };
        p.iter().rfold(W::of(0), horner).into_big()
    })
}

fn sign(value: &IBig) -> i8 {
    value.cmp(&IBig::ZERO) as i8
}

/// The sign of p(point / 2^grid).
fn sign_at(p: &[IBig], point: &IBig, grid: usize) -> i8 {
    match rough_value(p, point, grid, SPARE_PLACES) {
        rough if rough.length() > p.len().ilog2() + 1 => sign(&rough),
        _ => sign(&value(p, point, grid)),
    }
}

/// At -1 and at 1.
fn values_at_ends(p: &[IBig]) -> [IBig; 2] {
    let [even, odd] = [0, 1].map(|first| p.iter().skip(first).step_by(2).sum::<IBig>());
    [&even - &odd, even + odd]
}

/// The changes of sign along a chain. None if the first member is zero.
fn variations(mut signs: impl Iterator<Item = i8>) -> Option<u32> {
    let mut last = signs.next().filter(|&first| first != 0)?;
    let changes = signs.filter(|&next| next != 0 && next != std::mem::replace(&mut last, next));
    Some(changes.count() as u32)
}

/// Disjoint brackets with a sign change around all the guesses, if there are such on this grid.
fn confirm(p: &[IBig], guesses: &[f64], grid: usize) -> Option<(usize, Vec<Bracket>)> {
    let one = IBig::ONE << grid;
    let mut brackets: Vec<Bracket> = Vec::new();
    for &guess in guesses {
        let nearest = (fixed(guess, grid + 1) + 1u8) >> 1usize;
        let (left, right) = (
            (&nearest - 1u8).max(-&one),
            (nearest + 1u8).min(one.clone()),
        );
        let signs = sign_at(p, &left, grid) * sign_at(p, &right, grid);
        if signs >= 0 || brackets.last().is_some_and(|last| last.1 > left) {
            return None;
        }
        brackets.push((left, right));
    }
    Some((grid, brackets))
}

/// Bisects until Sturm's theorem finds each zero alone in a bracket. Gives the grid too.
fn isolate(chain: &[Vec<IBig>], ends: (u32, u32)) -> Option<(usize, Vec<Bracket>)> {
    let mut parts = vec![((IBig::NEG_ONE, IBig::ONE), ends)];
    for grid in 0..FINEST_GRID {
        parts.retain(|(_, counts)| counts.0 > counts.1);
        if parts.iter().all(|(_, counts)| counts.0 == counts.1 + 1) {
            return Some((grid, parts.into_iter().map(|part| part.0).collect()));
        }
        let mut finer = Vec::new();
        for ((left, right), counts) in parts {
            let (middle, left, right) = (&left + &right, left << 1usize, right << 1usize);
            if counts.0 == counts.1 + 1 {
                finer.push(((left, right), counts));
            } else {
                let count = variations(chain.iter().map(|p| sign_at(p, &middle, grid + 1)))?;
                finer.push(((left, middle.clone()), (counts.0, count)));
                finer.push(((middle, right), (count, counts.1)));
            }
        }
        parts = finer;
    }
    None
}

/// Shrinks a bracket to 2^width steps by quadratic interval refinement: trust the secant to more
/// bits while it is right, and to fewer when it is not.
fn narrow(
    p: &[IBig],
    (mut left, mut right): Bracket,
    grid: usize,
    width: usize,
) -> Option<Bracket> {
    let goal = IBig::ONE << width;
    if &right - &left <= goal {
        return Some((left, right));
    }
    let (mut at_left, mut at_right) = (value(p, &left, grid), value(p, &right, grid));
    let mut trusted_bits = 4;
    while &right - &left > goal {
        let length = &right - &left;
        let reach = (&length >> trusted_bits).max(&goal >> 1usize);
        let guess = match trusted_bits {
            ..=2 => &left + (&length >> 1usize),
            _ => &left + &length * &at_left / (&at_left - &at_right),
        };
        for point in [&guess - &reach, &guess + &reach] {
            if left < point && point < right {
                let there = Some(value(p, &point, grid)).filter(|there| !there.is_zero())?;
                if there.is_negative() == at_left.is_negative() {
                    (left, at_left) = (point, there);
                } else {
                    (right, at_right) = (point, there);
                }
            }
        }
        let hit = &right - &left <= reach << 1usize;
        trusted_bits = if hit {
            (2 * trusted_bits).min(grid)
        } else {
            (trusted_bits / 2).max(2)
        };
    }
    Some((left, right))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A polynomial whose derivative has exactly these roots, in units of 1/3^20.
    fn with_turning_points(roots: &[i64]) -> Vec<IBig> {
        let mut slope = vec![IBig::from(362_880)];
        for root in roots {
            let term = |k: usize| slope.get(k).cloned().unwrap_or_default();
            let next = |k: usize| term(k.wrapping_sub(1)) * 3i64.pow(20) - term(k) * root;
            slope = (0..=slope.len()).map(next).collect();
        }
        let integral = slope.iter().enumerate().map(|(k, c)| c / IBig::from(k + 1));
        [IBig::ZERO].into_iter().chain(integral).collect()
    }

    #[test]
    fn zero_intervals_hold_the_known_roots() {
        let (mut rng, one) = (fastrand::Rng::with_seed(1), 3i64.pow(20));
        for _ in 0..150 {
            let mut roots: Vec<i64> = (0..rng.usize(1..7))
                .map(|_| rng.i64(-2 * one..2 * one))
                .collect();
            if rng.bool() {
                roots.push(roots[0] + 1);
            }
            roots.sort();
            let (sturm, _) =
                prove(&with_turning_points(&roots), &[], rng.i64(-200..200), 64).unwrap();
            roots.retain(|root| root.abs() < one);
            assert_eq!(
                (sturm.variations.0 - sturm.variations.1) as usize,
                roots.len()
            );
            assert_eq!(sturm.zeros.len(), roots.len());
            for ((left, right), root) in sturm.zeros.iter().zip(roots) {
                let root = IBig::from(root) << sturm.grid as usize;
                assert!(&left.0 * one < root && root < &right.0 * one);
            }
        }
    }

    #[test]
    fn a_double_root_or_a_root_at_an_end_asks_for_a_nudge() {
        assert!(prove(&with_turning_points(&[5, 5, 77]), &[], 0, 64).is_none());
        assert!(prove(&with_turning_points(&[5, 3i64.pow(20)]), &[], 0, 64).is_none());
    }
}
