//! The series of the function or of the approximation on one cell.

use crate::numeric::Interval;
use crate::search::tuning::{ASYMPTOTIC_STEP, FALL_TERMS};
use crate::taylor::{Blur, Expansion, Series};

pub struct Side {
    pub expansion: Expansion,
    /// How many terms the expansion started with.
    pub terms: usize,
    /// The lowest order whose remainder is about the least.
    pub order: usize,
    pub remainder: Interval,
    pub(super) noise: i64,
    /// What else makes the terms at the centre wide, and by what size.
    blur: (Blur, i64),
}

impl Side {
    /// Where there is a blur, only values of about 2^rounded_size have been rounded.
    pub(super) fn new(
        expansion: Expansion,
        terms: usize,
        bits: u32,
        (blur, rounded_size): (Blur, i64),
    ) -> Side {
        let usable = expansion.known().min(expansion.range.terms.len() + 1);
        let widths: Vec<i64> = (0..usable).map(|k| expansion.remainder_size(k)).collect();
        let rounding = |term: &Interval| term.width_size().max(term.size() - i64::from(bits));
        let least = widths.iter().copied().min().unwrap_or(0);
        let (mut order, mut noise) = (0, rounding(expansion.centre.value()));
        while widths[order] > noise.max(least) {
            order += 1;
            noise = noise.max(rounding(&expansion.centre.term(order)));
        }
        let radii = expansion.lagrange(order).map(|term| term.radius());
        let remainder = radii.fold(Interval::dyadic(0, 0, bits), |sum, radius| &sum + &radius);
        let blur_size = noise;
        if blur != Blur::None {
            let largest = expansion
                .lagrange(order)
                .map(|term| term.size())
                .fold(rounded_size, i64::max);
            noise = noise.min(largest - i64::from(bits) + 8);
        }
        let blur = (if noise < blur_size { blur } else { Blur::None }, blur_size);
        let noise =
            noise.max(remainder.size() - i64::from(bits)) + i64::from((order + 1).ilog2()) + 1;
        Side {
            expansion,
            terms,
            order,
            remainder,
            noise,
            blur,
        }
    }

    pub(super) fn middle(&self) -> Series {
        Series::polynomial(
            self.expansion
                .lagrange(self.order)
                .map(|term| term.middle())
                .collect(),
        )
    }

    /// How many terms would bring the remainder well below 2^goal, judging by how the last ones fall.
    pub fn terms_for(&self, goal: i64) -> Option<usize> {
        if self.remainder.size() <= goal - 3 {
            return Some(self.terms);
        }
        match self.blur {
            (Blur::Lasting, size) if size > goal - 3 => return None,
            (Blur::Asymptotic, size) if size > goal - 5 => {
                return Some(self.terms + ASYMPTOTIC_STEP);
            }
            _ => {}
        }
        let last = self.expansion.known().checked_sub(FALL_TERMS + 2)? + FALL_TERMS + 1;
        let size = |k: usize| {
            self.expansion
                .remainder_size(k)
                .max(self.expansion.remainder_size(k - 1))
        };
        let (fall, missing) = (size(last - FALL_TERMS) - size(last), size(last) - goal + 5);
        let more = || missing.clamp(0, 1 << 20) * FALL_TERMS as i64 / fall;
        (fall >= FALL_TERMS as i64 / 2).then(|| self.terms + more() as usize + 2)
    }
}
