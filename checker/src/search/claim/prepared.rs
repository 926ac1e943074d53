//! The error function, the intervals and the bound, by the rules of one format.

use super::range::ClaimedRange;
use super::segment::Segment;
use crate::search::tuning::{
    DEAR_TERMS, FEW_NAMES, FIRST_CONSTANT_BITS, HIGHEST_WHOLE_COMPOSITE, HIGHEST_WHOLE_DEGREE,
};
use crate::statement::{Bound, Problem};
use crate::taylor::{ErrorFunction, Expansion, Rules, Term};

pub struct PreparedClaim<'a> {
    pub problem: &'a Problem,
    pub rules: Rules,
    pub error: ErrorFunction<'a>,
    pub segments: Vec<Segment<'a>>,
    pub claimed: Option<ClaimedRange<'a>>,
    /// For f and for p, the terms that leave no remainder, if it is a polynomial worth all of them.
    pub whole_terms: [Option<usize>; 2],
}

impl<'a> PreparedClaim<'a> {
    pub fn new(
        problem: &'a Problem,
        bound: Option<&'a Bound>,
        rules: Rules,
    ) -> Result<PreparedClaim<'a>, String> {
        let segments = problem
            .intervals
            .iter()
            .map(|ends| Segment::new(ends, rules));
        let error = ErrorFunction::by_rules(problem, rules);
        Ok(PreparedClaim {
            problem,
            rules,
            segments: segments.collect::<Result<_, _>>()?,
            claimed: bound.map(ClaimedRange::new).transpose()?,
            whole_terms: [&error.function, &error.approximation].map(whole_terms),
            error,
        })
    }

    pub fn is_format_2(&self) -> bool {
        self.rules == Rules::Format2
    }

    /// Whether p is a polynomial that costs far more to expand than f does.
    pub fn has_dear_polynomial(&self) -> bool {
        matches!(self.whole_terms, [None, Some(terms)] if terms > DEAR_TERMS)
    }

    /// Whether p is a polynomial too large to expand in full, as a long Chebyshev series is.
    pub fn has_long_program(&self) -> bool {
        self.error.approximation.degree().is_some() && self.whole_terms[1].is_none()
    }

    /// Whether all ends are fractions and far apart, so that any precision tells a point from them.
    pub fn has_plain_ends(&self) -> bool {
        let mut ends = self
            .segments
            .iter()
            .flat_map(|segment| [&segment.start, &segment.end])
            .flatten();
        self.end_bits() == FIRST_CONSTANT_BITS && ends.all(|end| end.fraction().is_some())
    }

    /// Enough precision for the ends of every interval.
    pub fn end_bits(&self) -> u32 {
        let each = self.segments.iter().map(|segment| segment.end_bits);
        each.fold(FIRST_CONSTANT_BITS, u32::max)
    }
}

fn whole_terms(term: &Term) -> Option<usize> {
    let degree = term
        .degree()
        .filter(|&degree| degree <= HIGHEST_WHOLE_DEGREE)?;

    let is_cheap = degree <= HIGHEST_WHOLE_COMPOSITE || term.varying_names() <= FEW_NAMES;
    is_cheap.then_some(degree + Expansion::TIGHTENING_TERMS)
}
