//! The two ends of an interval, stored in the smallest size that holds them.

use std::borrow::Cow;
use std::rc::Rc;

use dashu::integer::IBig;

use crate::numeric::whole::{NARROW_BITS, WIDE_BITS, Whole, Wide};

#[derive(Clone, Debug)]
pub(super) enum Ends {
    Narrow([i128; 2]),
    Wide([Wide; 2]),
    Long(Rc<[IBig; 2]>),
}

pub(super) trait End: Whole {
    /// The ends must fit.
    fn load(ends: &Ends) -> Cow<'_, [Self; 2]>;
    /// The longer of the two has `length` bits.
    fn store(ends: [Self; 2], length: u32) -> Ends;
}

impl End for i128 {
    #[inline]
    fn load(ends: &Ends) -> Cow<'_, [i128; 2]> {
        match ends {
            Ends::Narrow(ends) => Cow::Borrowed(ends),
            _ => unreachable!("the caller has measured them"),
        }
    }

    #[inline]
    fn store(ends: [i128; 2], _: u32) -> Ends {
        Ends::Narrow(ends)
    }
}

impl End for Wide {
    #[inline]
    fn load(ends: &Ends) -> Cow<'_, [Wide; 2]> {
        Cow::Owned(match *ends {
            Ends::Narrow([lo, hi]) => [Wide::of(lo), Wide::of(hi)],
            Ends::Wide(ends) => ends,
            Ends::Long(_) => unreachable!("the caller has measured them"),
        })
    }

    #[inline]
    fn store([lo, hi]: [Wide; 2], length: u32) -> Ends {
        match i64::from(length) {
            ..=NARROW_BITS => Ends::Narrow([lo.low_half(), hi.low_half()]),
            _ => Ends::Wide([lo, hi]),
        }
    }
}

impl End for IBig {
    fn load(ends: &Ends) -> Cow<'_, [IBig; 2]> {
        match ends {
            Ends::Narrow(ends) => Cow::Owned(ends.map(Whole::into_big)),
            Ends::Wide(ends) => Cow::Owned(ends.map(Whole::into_big)),
            Ends::Long(ends) => Cow::Borrowed(ends),
        }
    }

    fn store(ends: [IBig; 2], length: u32) -> Ends {
        match i64::from(length) {
            ..=WIDE_BITS => Wide::store(ends.each_ref().map(Wide::of_big), length),
            _ => Ends::Long(ends.into()),
        }
    }
}

/// The ends whose products are the ends of the product. None if both intervals straddle zero.
#[inline]
pub(super) fn factors_of_ends<'a, E: Whole>(
    [a, b]: &'a [E; 2],
    [c, d]: &'a [E; 2],
) -> Option<[(&'a E, &'a E); 2]> {
    let signs = (
        a.is_below_zero(),
        b.is_below_zero(),
        c.is_below_zero(),
        d.is_below_zero(),
    );
    Some(match signs {
        (false, _, false, _) => [(a, c), (b, d)],
        (false, _, true, false) => [(b, c), (b, d)],
        (false, _, true, true) => [(b, c), (a, d)],
        (true, false, false, _) => [(a, d), (b, d)],
        (true, false, true, false) => return None,
        (true, false, true, true) => [(b, c), (a, c)],
        (true, true, false, _) => [(a, d), (b, c)],
        (true, true, true, false) => [(a, d), (a, c)],
        (true, true, true, true) => [(b, d), (a, c)],
    })
}

/// The ends of the product times 2^by, rounded outward.
#[inline]
pub(super) fn product<E: Whole>(u: &[E; 2], v: &[E; 2], by: i64) -> [E; 2] {
    match factors_of_ends(u, v) {
        Some([lo, hi]) => [lo.0.floor_product(lo.1, by), hi.0.ceil_product(hi.1, by)],
        None => straddling_product(u, v, by),
    }
}

fn straddling_product<E: Whole>([a, b]: &[E; 2], [c, d]: &[E; 2], by: i64) -> [E; 2] {
    [
        a.floor_product(d, by).min(b.floor_product(c, by)),
        a.ceil_product(c, by).max(b.ceil_product(d, by)),
    ]
}
