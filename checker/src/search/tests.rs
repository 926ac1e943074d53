//! What large claims cost, in the meter's count and in what their traces ask of replay.

use dashu::integer::IBig;

use super::{Goal, decide};
use crate::input::read_one_claim;
use crate::numeric::meter;
use crate::outcome::Verdict;
use crate::trace::{Method, Piece, Trace};

/// The pieces of a proof, and the millions of units that the search took.
fn proof(claim: &str) -> (Vec<Piece>, u64) {
    let claim = read_one_claim("claim", claim).unwrap().claim.unwrap();
    let before = meter::reading();
    let outcome = decide(&claim, Goal::Check, &|| false);
    let work = (meter::reading() - before) / 1_000_000;
    assert_eq!(outcome.verdict, Verdict::Proved, "{:?}", outcome.message);
    let evidence = outcome.evidence.unwrap();
    let trace = Trace::of_replayed(&evidence.bytes, &evidence.theorem);
    (trace.pieces().to_vec(), work)
}

#[test]
fn an_error_that_fades_is_not_chased_far_out() {
    let (_, work) = proof(
        "function = 'x/2*(1 + erf(x/sqrt(2)))'
         approximation = 'x/2*(1 + tanh(sqrt(2/pi)*(x + 0.044715*x^3)))'
         interval = [-1000, 1000]
         bound = '4.8e-4'",
    );
    assert!(work < 300, "{work}");
}

#[test]
fn a_high_degree_takes_few_pieces_and_not_all_its_terms() {
    let degree = 120;
    let mut pair = [vec![IBig::ONE], vec![IBig::ZERO, IBig::ONE]];
    for _ in 1..degree {
        let [before, last] = pair;
        let mut next: Vec<IBig> = [&IBig::ZERO]
            .into_iter()
            .chain(&last)
            .map(|c| 2 * c)
            .collect();
        next.iter_mut()
            .zip(before)
            .for_each(|(c, earlier)| *c -= earlier);
        pair = [last, next];
    }
    let coefficients: Vec<_> = pair[1].iter().map(|c| format!("'{c}'")).collect();
    let (pieces, _) = proof(&format!(
        "function = 'exp(x)/1000'\ncoefficients = [{}]\ninterval = [-1, 1]\nbound = '1.003'",
        coefficients.join(", ")
    ));
    assert!(pieces.len() <= 6, "{}", pieces.len());
    assert!(
        pieces
            .iter()
            .all(|piece| piece.approximation.terms < degree)
    );
}

#[test]
fn a_long_series_is_not_expanded_jointly_for_the_sake_of_its_own_waves() {
    let (pieces, _) = proof(&format!(
        "function = 'tanh(40*x)'\nbasis = 'chebyshev'\ncoefficients = [1, {}1]
         interval = ['1/4', 1]\nbound = '1.5'",
        "0, ".repeat(79)
    ));
    let is_separate = |piece: &Piece| piece.role.method == Method::Separate;
    assert!(pieces.len() > 1 && pieces.iter().all(is_separate));
}
