//! From a model with room to spare to the record of a piece.
//!
//! The room is dealt out in shares: to shorter Taylor polynomials, to a shorter error polynomial
//! with smaller coefficients, and to margins that let any careful replay agree.

use dashu::base::{Abs, BitTest, Gcd};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::chebyshev::Chebyshev;
use super::model::{Model, Side};
use super::sturm;
use super::target::Limits;
use crate::numeric::{Interval, meter, rational};
use crate::taylor::{Expansion, Series};
use crate::trace::{Arithmetic, Int, Number, Piece, Polynomial, Sturm, Taylor};

/// Replay works with this many bits more than the search did.
pub const REPLAY_GUARD_BITS: u32 = 4;
/// Room below 2^-this, or an error above 2^this, does not fit a trace's exponents.
pub const EXPONENT_REACH: i64 = 1 << 19;
const HIGHEST_STURM_DEGREE: usize = 64;
const LONGEST_STURM_BITS: usize = 50_000;

pub struct Closed {
    pub start: RBig,
    pub piece: Piece,
    /// Contains the error on the piece.
    pub range: Interval,
}

/// A Taylor polynomial as replay will see it.
struct Recorded {
    taylor: Taylor,
    polynomial: Series,
    remainder: Interval,
}

impl Model {
    /// None if the cell had better be cut. `affordable` limits the cost of a Sturm sequence.
    pub fn close(
        &self,
        limits: &Limits,
        room: i64,
        holds_peak: bool,
        affordable: u64,
    ) -> Option<Closed> {
        // The room is at least 2^(room - 1), and at most 13 shares are spent.
        let share = room - 5;
        let h = self
            .estimate
            .shortened(share + 2 - self.spread, share - self.spread);
        let (degree, unit) = (h.coefficients.len() - 1, h.unit);
        let spent = &self.doubt + &Interval::dyadic(12, share, self.bits);
        let mut h_range = h.range(self.bits);
        let sum_suffices = spent.below(&limits.slack(&h_range.lower(), &h_range.upper()));
        let mut integers = h.powers();
        let mut steps = None;
        if integers.len() > 2 && (holds_peak || !sum_suffices) {
            let length = h.coefficients[1..].iter().map(IBig::bit_len).max()? + degree / 2;
            let cost = sturm::cost(degree, length);
            if cost > affordable
                || degree > HIGHEST_STURM_DEGREE
                || 2 * degree * length > LONGEST_STURM_BITS
            {
                return None;
            }
            meter::add(cost);
            let (sturm, range) = prove_with_nudges(&mut integers, &h, share - unit, self.bits)?;
            (steps, h_range) = (Some(sturm), range.scaled(unit));
        }

        let side_share = share + self.weight.size() - 1;
        let f_share = match self.relative {
            // However much room there is, f must stay clear of zero.
            true => (side_share - h_range.size().max(0)).min(self.weight.size() - 8),
            false => side_share,
        };
        let (f, p) = (
            self.sides[0].record(f_share, self.bits),
            self.sides[1].record(side_share, self.bits),
        );
        let deviation = self.deviation(
            &f,
            &p,
            &series(&integers, unit, self.bits),
            &h_range,
            f_share,
        )?;
        let deviation = deviation.ceil_in(share - 2) + 2u8;
        let (minimum, maximum) = (
            h_range.floor_in(share - 2) - 1u8,
            h_range.ceil_in(share - 2) + 1u8,
        );
        let range = Interval::new(
            &minimum - &deviation,
            &maximum + &deviation,
            share - 2,
            self.bits + 16,
        );
        if limits
            .slack(&range.lower(), &range.upper())
            .lower()
            .below(&Interval::dyadic(1, share - 2, 8))
        {
            return None;
        }
        let extremes = [deviation, minimum, maximum].map(|value| Number::dyadic(value, share - 2));
        Some(self.closed(
            [f.taylor, p.taylor],
            Polynomial::dyadic(integers, unit),
            extremes,
            steps,
            range,
        ))
    }

    /// The left side of rule P5.
    fn deviation(
        &self,
        f: &Recorded,
        p: &Recorded,
        h: &Series,
        h_range: &Interval,
        share: i64,
    ) -> Option<Interval> {
        let range = |polynomial: &Series| Chebyshev::of(polynomial, share - 16).range(self.bits);
        let difference = self.in_s(&p.polynomial - &f.polynomial);
        let remainders = &f.remainder + &p.remainder;
        if !self.relative {
            return Some((&range(&(&difference - h)) + &remainders).magnitude());
        }
        let weight = self.in_s(f.polynomial.clone());
        let residual = &range(&(&difference - &(h * &weight))) + &remainders;
        let quotient =
            (&residual + &(&f.remainder * h_range)).div(&(&range(&weight) + &f.remainder));
        Some(quotient?.magnitude())
    }

    /// A piece with no error at all, if both sides are the same polynomial in exact fractions.
    pub fn close_exactly(&self) -> Option<Closed> {
        let [f, p] = [
            self.sides[0].record_exactly()?,
            self.sides[1].record_exactly()?,
        ];
        let extremes = [(); 3].map(|()| Number::dyadic(IBig::ZERO, 0));
        let (h, zero) = (
            Polynomial::dyadic(Vec::new(), 0),
            Interval::dyadic(0, 0, self.bits),
        );
        (f.polynomial == p.polynomial).then(|| self.closed([f, p], h, extremes, None, zero))
    }

    fn closed(
        &self,
        taylors: [Taylor; 2],
        error: Polynomial,
        extremes: [Number; 3],
        sturm: Option<Sturm>,
        range: Interval,
    ) -> Closed {
        let ([function, approximation], [deviation, minimum, maximum]) = (taylors, extremes);
        let layout = &self.layout;
        let piece = Piece {
            start: Number::of(&layout.start),
            end: Number::of(&layout.end),
            centre: Number::of(&layout.centre),
            limit: layout.limit,
            root: layout.root.is_some(),
            arithmetic: Arithmetic {
                bits: self.bits + REPLAY_GUARD_BITS,
                fractions: layout.fractions,
            },
            function,
            approximation,
            error,
            deviation,
            minimum,
            maximum,
            sturm,
        };
        Closed {
            start: layout.start.clone(),
            piece,
            range,
        }
    }
}

/// Moves each coefficient by at most 1 until h' has simple zeros, none of them at an end.
fn prove_with_nudges(
    integers: &mut [IBig],
    h: &Chebyshev,
    drift: i64,
    bits: u32,
) -> Option<(Sturm, Interval)> {
    let (original, guesses) = (integers.to_vec(), h.turning_points());
    let mut state = 1u32;
    for _ in 0..12 {
        if let Some(proof) = sturm::prove(integers, &guesses, drift, bits + 8) {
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

impl Side {
    /// The shortest polynomial, in the coarsest unit, that costs at most 2^share more each.
    fn record(&self, share: i64, bits: u32) -> Recorded {
        let u = &self.expansion;
        let order = (0..self.order)
            .find(|&k| u.remainder_size(k) <= share)
            .unwrap_or(self.order);
        let unit = share - i64::from((order + 1).ilog2()) - 1;
        let (mut integers, mut gaps) = (Vec::new(), IBig::ZERO);
        for term in u.lagrange(order) {
            let nearest = term.nearest_in(unit);
            let fine = &nearest << 4usize;
            gaps += (term.ceil_in(unit - 4) - &fine)
                .abs()
                .max((term.floor_in(unit - 4) - fine).abs());
            integers.push(nearest);
        }
        while integers.last().is_some_and(IBig::is_zero) {
            integers.pop();
        }
        let remainder = Interval::dyadic(gaps, unit - 4, bits).ceil_in(share - 2) + 2u8;
        Recorded {
            polynomial: series(&integers, unit, bits),
            remainder: Interval::new(-&remainder, remainder.clone(), share - 2, bits),
            taylor: Taylor {
                terms: self.terms_to_reach(order),
                order: order as u32,
                polynomial: Polynomial::dyadic(integers, unit),
                remainder: Number::dyadic(remainder, share - 2),
            },
        }
    }

    /// Counts in the terms that a 0/0 uses up.
    fn terms_to_reach(&self, order: usize) -> u32 {
        let unused = self
            .expansion
            .known()
            .saturating_sub((order + 1).max(Expansion::TIGHTENING_TERMS));
        (self.terms - unused) as u32
    }

    fn record_exactly(&self) -> Option<Taylor> {
        let u = &self.expansion;
        let order = Some(u.range.terms.len()).filter(|&length| length < u.known())?;
        let mut terms: Vec<&RBig> = u
            .centre
            .terms
            .iter()
            .map(Interval::exact)
            .collect::<Option<_>>()?;
        while terms.last().is_some_and(|term| term.is_zero()) {
            terms.pop();
        }
        let multiple = |common: UBig, term: &&RBig| {
            &common * term.denominator() / common.gcd(term.denominator())
        };
        let common = terms.iter().fold(UBig::ONE, multiple);
        let integers: Vec<IBig> = terms
            .iter()
            .map(|term| term.numerator() * (&common / term.denominator()))
            .collect();
        let scale = RBig::from_parts(IBig::ONE, common);
        let fits = rational::stays_exact(&scale)
            && integers
                .iter()
                .all(|c| c.bit_len() <= u.centre.value().bits() as usize);
        fits.then(|| Taylor {
            terms: self.terms_to_reach(order),
            order: order as u32,
            polynomial: Polynomial {
                scale: Number::of(&scale),
                coefficients: integers.into_iter().map(Int).collect(),
            },
            remainder: Number::dyadic(IBig::ZERO, 0),
        })
    }
}

fn series(integers: &[IBig], unit: i64, bits: u32) -> Series {
    let term =
        |k: usize| Interval::dyadic(integers.get(k).cloned().unwrap_or_default(), unit, bits);
    Series::polynomial((0..integers.len().max(1)).map(term).collect())
}

impl Polynomial {
    fn dyadic(integers: Vec<IBig>, unit: i64) -> Polynomial {
        Polynomial {
            scale: Number::dyadic(IBig::ONE, unit),
            coefficients: integers.into_iter().map(Int).collect(),
        }
    }
}

impl Number {
    fn dyadic(mantissa: IBig, exp: i64) -> Number {
        let twos = mantissa.trailing_zeros();
        Number {
            numerator: Int(mantissa >> twos.unwrap_or(0)),
            denominator: Int(IBig::ONE),
            exponent: twos.map_or(0, |twos| exp + twos as i64) as i32,
        }
    }

    fn of(value: &RBig) -> Number {
        let twos = value.denominator().trailing_zeros().unwrap_or(0);
        Number {
            denominator: Int((value.denominator() >> twos).into()),
            ..Number::dyadic(value.numerator().clone(), -(twos as i64))
        }
    }
}
