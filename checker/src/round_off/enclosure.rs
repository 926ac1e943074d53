//! A piece that bounds the error of the code without its roundings (rules P3 to P5).
//!
//! Its error polynomial is a constant. Round-off blurs the peaks of the error, so narrower pieces
//! serve better than Sturm sequences would.

use dashu::integer::IBig;

use super::fit::{Fit, fit, missing_terms, noise, with_margin};
use super::kernel::{Kernel, MethodError};
use super::layout::{Layout, Sides};
use super::ranks::{Ranks, fraction_at, last_rank};
use super::reading::Reading;
use crate::numeric::{Interval, rational};
use crate::search::Chebyshev;
use crate::taylor::{Blur, Expansion, Measure, Series, Term};
use crate::trace::{Method, Number, Piece, Polynomial};

/// Past this many terms, cutting the piece is cheaper.
const MOST_TERMS: usize = 30;
/// Fewer terms do not show how fast a series falls.
const LEAST_TERMS: usize = 6;
const MOST_BITS: u32 = 4_000;
/// Floats that fill this many binades are better seen from 0 or from infinity.
const MANY_BINADES: u64 = 3;
/// A trace's exponents hold no finer unit.
const FINEST_UNIT: i64 = -(1 << 18);

pub struct Enclosure {
    /// Without its cells.
    pub piece: Piece,
    pub method: MethodError,
    /// The float at the centre of a `limit` piece, whose error has to keep the bound as well.
    pub anchor: Option<Reading>,
    /// Whether the series were long enough for the accuracy that was asked for.
    pub has_converged: bool,
    /// How many terms a narrower piece should start with.
    pub terms: usize,
}

/// The floats to enclose the method error on, within about 2^accuracy units of error.
pub struct Request<'a> {
    pub kernel: &'a Kernel<'a>,
    pub ranks: Ranks,
    pub accuracy: i64,
    /// What a wider piece needed, if there is one.
    pub terms: Option<usize>,
}

impl Enclosure {
    /// Whether these floats reach as near to the anchor as a piece around it would.
    pub fn is_anchored_at(&self, kernel: &Kernel, ranks: Ranks) -> bool {
        let is_anchor = |reading: &Reading| anchors(kernel, ranks).contains(&reading.rank);
        self.anchor.as_ref().is_some_and(is_anchor)
    }
}

/// The floats that may be worth the centre of a piece.
fn anchors(kernel: &Kernel, ranks: Ranks) -> Vec<i64> {
    let top = last_rank(kernel.input);
    let (first, last) = ((ranks.first - 1).max(-top), (ranks.last + 1).min(top));
    let mut anchors = vec![Ranks { first, last }.roundest()];
    if ranks.binades(kernel.input) >= MANY_BINADES && anchors[0] != 0 {
        anchors.insert(0, 0);
    }
    anchors
}

impl Request<'_> {
    /// The best of the layouts that may suit.
    pub fn enclose(&self) -> Option<Enclosure> {
        let (kernel, ranks) = (self.kernel, self.ranks);
        let layout = Layout {
            divided: matches!(kernel.error.measure, Measure::Relative),
            ..Layout::plain(kernel.input, ranks, Method::Separate)
        };
        let mut best = self.build(&layout, None);
        if best.as_ref().is_none_or(|plain| self.is_negligible(plain)) {
            best = self.exact(&layout).or(best);
        }
        if best.as_ref().is_some_and(|plain| self.is_settled(plain)) {
            return best;
        }
        for rank in anchors(kernel, ranks) {
            best = self.better(best, self.anchored(&layout, rank));
        }
        if best.as_ref().is_some_and(|best| best.anchor.is_some()) {
            return best;
        }
        let has_tail = |term: &Term| term.parts().iter().any(|u| u.is_exponential());
        let is_wide = ranks.binades(kernel.input) >= MANY_BINADES;
        let quotients = || {
            [true, false]
                .into_iter()
                .skip(usize::from(!kernel.follows_f()))
        };
        let mut others = Vec::new();
        if is_wide {
            let inner = fraction_at(
                kernel.input,
                if ranks.last < 0 {
                    ranks.last
                } else {
                    ranks.first
                },
            );
            if rational::size(&inner) >= 0 {
                others.extend(quotients().map(|divided| Layout {
                    start: inner.clone(),
                    end: inner.clone(),
                    centre: inner.clone(),
                    method: Method::Far,
                    divided,
                    ..layout.clone()
                }));
            }
        } else if best.is_none() && has_tail(&kernel.error.function) {
            others.extend(quotients().map(|divided| Layout {
                method: Method::Joint,
                divided,
                ..layout.clone()
            }));
        }
        if best.is_none() && layout.divided {
            let divided = false;
            others.push(Layout { divided, ..layout });
        }
        let built = others.iter().map(|layout| self.build(layout, None));
        built.fold(best, |best, other| self.better(best, other))
    }

    /// The method error over all the floats, in the error's unit.
    fn height(&self, enclosure: &Enclosure) -> Option<Interval> {
        let x = self.ranks.hull(self.kernel.input, self.kernel.bits);
        let method = &enclosure.method;
        if method.range.is_zero() {
            return Some(method.range.clone());
        }
        let f = method.function.clone().unwrap_or(x.int(0));
        let height = self.kernel.method_in_units(method, &f, &x)?.magnitude();
        let at_anchor = enclosure.anchor.iter().map(|at| at.error.magnitude());
        Some(at_anchor.fold(height, Interval::max))
    }

    fn better(&self, old: Option<Enclosure>, new: Option<Enclosure>) -> Option<Enclosure> {
        let heights = [&old, &new].map(|one| one.as_ref().and_then(|one| self.height(one)));
        match heights {
            [Some(old_height), Some(new_height)] if new_height.below(&old_height) => new,
            [None, Some(_)] => new,
            _ => old.or(new),
        }
    }

    fn is_negligible(&self, enclosure: &Enclosure) -> bool {
        let range = &enclosure.method.range;
        !range.excludes_zero() && self.kernel.error.function.degree().is_some()
    }

    /// Whether a plain piece leaves nothing for another layout to gain.
    fn is_settled(&self, plain: &Enclosure) -> bool {
        let is_small = |height: Interval| height.size() <= self.accuracy + 3;
        let is_steady = |f: &Interval| f.size() <= f.abs().lower().size() + 2;
        let is_narrow = self.ranks.binades(self.kernel.input) < MANY_BINADES;
        let has_steady_unit = plain.method.function.as_ref().is_some_and(is_steady);
        self.height(plain).is_some_and(is_small)
            || is_narrow && (has_steady_unit || !self.kernel.follows_f())
    }

    /// A method error of exactly zero, where f and p are the same polynomial.
    fn exact(&self, plain: &Layout) -> Option<Enclosure> {
        let error = &self.kernel.error;
        let degree = error.function.degree()?;
        if degree >= MOST_TERMS || error.approximation.degree() != Some(degree) {
            return None;
        }
        let layout = Layout {
            method: Method::Joint,
            divided: false,
            fractions: true,
            ..plain.clone()
        };
        let (terms, bits) = (degree + 2, self.kernel.bits);
        let sides = layout.sides(self.kernel, &layout.frame(terms, bits))?;
        let error = &sides.approximation;
        let is_zero = error.centre.terms.iter().all(Interval::is_zero);
        let enclosure = is_zero.then(|| self.record(&layout, sides, terms, FINEST_UNIT))?;
        enclosure.filter(|enclosure| enclosure.method.range.is_zero())
    }

    /// A piece around a float where f is zero, or where a formula is singular.
    fn anchored(&self, plain: &Layout, rank: i64) -> Option<Enclosure> {
        let anchor = Reading::new(self.kernel, rank, self.accuracy).ok()?;
        let centre = fraction_at(self.kernel.input, rank);
        let layout = Layout {
            start: plain.start.clone().min(centre.clone()),
            end: plain.end.clone().max(centre.clone()),
            centre,
            divided: plain.divided || self.kernel.follows_f() && anchor.function.is_zero(),
            limit: true,
            fractions: anchor.fractions,
            ..plain.clone()
        };
        let with = |layout: &Layout| self.build(layout, Some(&anchor));
        let exactly = |layout: &Layout| {
            let fractions = true;
            let is_singular = anchor.excepted || anchor.function.is_zero();
            is_singular.then(|| {
                with(&Layout {
                    fractions,
                    ..layout.clone()
                })
            })?
        };
        with(&layout)
            .or_else(|| self.as_root(&layout).and_then(|root| with(&root)))
            .or_else(|| exactly(&layout))
    }

    fn as_root(&self, layout: &Layout) -> Option<Layout> {
        let is_at_an_end = layout.centre == layout.start || layout.centre == layout.end;
        is_at_an_end.then(|| Layout {
            root: true,
            ..layout.clone()
        })
    }

    /// With more terms and more precision, where those help.
    fn build(&self, layout: &Layout, anchor: Option<&Reading>) -> Option<Enclosure> {
        let kernel = self.kernel;
        let stretch = 1 + usize::from(layout.root);
        let mut terms = stretch
            * self
                .terms
                .unwrap_or(kernel.bits as usize / 12 + LEAST_TERMS);
        let mut bits = anchor.map_or(kernel.bits, |anchor| anchor.bits);
        let mut retries = 0..2;
        loop {
            let frame = layout.frame(terms, bits);
            let sides = layout.sides(kernel, &frame)?;
            let goal = self.goal(layout, &sides).max(FINEST_UNIT);
            let both = || sides.function.iter().chain([&sides.approximation]);
            let missing = |u: &Expansion| missing_terms(u, goal).unwrap_or(MOST_TERMS * stretch);
            let more_terms = both().map(missing).max()?;
            let more_bits = both().map(|u| noise(u, goal) + 4 - goal).max()?.max(0);
            let can_converge = terms + more_terms <= MOST_TERMS * stretch
                && more_bits <= i64::from(MOST_BITS.saturating_sub(bits))
                && frame.sightings.get().blur != Blur::Lasting;
            if more_terms == 0 && more_bits == 0 || !can_converge || retries.next().is_none() {
                let mut enclosure = self.record(layout, sides, terms, goal)?;
                enclosure.piece.role.excepted = anchor.is_some_and(|anchor| anchor.excepted);
                enclosure.anchor = anchor.cloned();
                return Some(enclosure);
            }
            terms += more_terms;
            bits += if more_bits > 0 {
                more_bits as u32 + 8
            } else {
                0
            };
        }
    }

    /// The size of the doubt that each Taylor polynomial may add.
    fn goal(&self, layout: &Layout, sides: &Sides) -> i64 {
        let kernel = self.kernel;
        let x = self.ranks.hull(kernel.input, kernel.bits);
        let unit = match (layout.divided, &sides.function) {
            (true, f) => {
                let size = f.as_ref().map_or(0, |f| f.centre.value().size());
                size - kernel.ulps().map_or(0, |format| format.precision())
            }
            (false, _) => kernel.unit_size(sides.function_range.as_ref().unwrap_or(&x.int(0)), &x),
        };
        self.accuracy + unit - 3
    }

    fn record(&self, layout: &Layout, sides: Sides, terms: usize, goal: i64) -> Option<Enclosure> {
        let is_moderate = |u: &Expansion| u.range.terms.iter().all(|c| c.size() < -FINEST_UNIT);
        if !sides
            .function
            .iter()
            .chain([&sides.approximation])
            .all(is_moderate)
        {
            return None;
        }
        let f = sides.function.as_ref().map(|f| fit(f, terms, goal));
        let p = fit(&sides.approximation, terms, goal);
        let (h, unit, deviation) = deviation(layout, f.as_ref(), &p, goal)?;
        let (recorded, deviation) = with_margin(&deviation, unit);
        let bits = p.remainder.bits();
        let range = &Interval::dyadic(h.clone(), unit, bits) + &deviation;
        if layout.divided && !(&range + &range.int(1)).excludes_zero() {
            return None;
        }
        let mut piece = layout.piece(bits);
        let order = f.iter().chain([&p]).map(|side| side.record.order).max()?;
        let remainder_size = f
            .iter()
            .chain([&p])
            .map(|side| side.remainder.size())
            .max()?;
        piece.approximation = p.record;
        if let Some(f) = f {
            piece.function = f.record;
        }
        piece.deviation = recorded;
        piece.minimum = Number::dyadic(h.clone(), unit);
        piece.maximum = piece.minimum.clone();
        piece.error = Polynomial::dyadic([h].into_iter().filter(|h| !h.is_zero()).collect(), unit);
        let has_converged = remainder_size <= goal + 3;
        let needed = if has_converged {
            order as usize + 2
        } else {
            terms
        };
        Some(Enclosure {
            piece,
            method: MethodError {
                range,
                divided: layout.divided,
                function: sides.function_range,
            },
            anchor: None,
            has_converged,
            terms: (needed / (1 + usize::from(layout.root))).max(LEAST_TERMS),
        })
    }
}

/// The constant h in units of 2 to the second number, and the left side of rule P5.
fn deviation(
    layout: &Layout,
    f: Option<&Fit>,
    p: &Fit,
    goal: i64,
) -> Option<(IBig, i64, Interval)> {
    let bits = p.remainder.bits();
    let range = |u: &Series| match u.terms.iter().all(Interval::is_zero) {
        true => u.term(0),
        false => Chebyshev::of(u, goal - 12).range(bits),
    };
    let difference = f.map_or(p.polynomial.clone(), |f| &p.polynomial - &f.polynomial);
    let difference = layout.in_s(&difference);
    let remainders = f.map_or(p.remainder.clone(), |f| &f.remainder + &p.remainder);
    let rounded = |range: &Interval, finest: i64| {
        let unit = finest.max(range.size() - 40);
        let h = range.nearest_in(unit);
        (Interval::dyadic(h.clone(), unit, bits), h, unit)
    };
    let Some(f) = f.filter(|_| layout.divided) else {
        let range = &range(&difference) + &remainders;
        let (value, h, unit) = rounded(&range, goal - 2);
        return Some((h, unit, &range - &value));
    };
    let divisor = layout.in_s(&f.polynomial);
    let divisor_range = &range(&divisor) + &f.remainder;
    let quotient = range(&difference).middle().div(&divisor_range.middle())?;
    let (value, h, unit) = rounded(&quotient, goal - 2 - divisor_range.size());
    let residual = range(&(&difference - &divisor.map(|c| c * &value)));
    let doubt = &(&residual + &remainders) + &(&f.remainder * &value);
    Some((h, unit, doubt.div(&divisor_range)?))
}
