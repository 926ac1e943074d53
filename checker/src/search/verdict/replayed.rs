//! Encodes a conclusion and has replay verify it.

use crate::outcome::{Evidence, Outcome, Verdict};
use crate::search::claim::PreparedClaim;
use crate::search::stop::Stop;
use crate::trace::{Conclusion, Trace, Version};

pub fn replayed(claim: &PreparedClaim, conclusion: Conclusion) -> Result<Outcome, Stop> {
    let (verdict, witness, pieces) = match &conclusion {
        Conclusion::Proved { pieces, .. } => (Verdict::Proved, None, &pieces[..]),
        Conclusion::Refuted { witness, .. } => (Verdict::Refuted, Some(witness), &[][..]),
        Conclusion::Bounded {
            witness, pieces, ..
        } => (Verdict::Bounded, Some(witness), &pieces[..]),
    };
    let used = pieces
        .iter()
        .map(|piece| piece.arithmetic)
        .chain(witness.map(|witness| witness.arithmetic));
    let claimed = claim.claimed.as_ref().map_or(0, |claimed| claimed.bits());
    let bits = used
        .map(|arithmetic| arithmetic.bits)
        .fold(claimed.max(claim.end_bits()), u32::max)
        + 16;
    let bytes = Trace {
        version: if claim.is_format_2() {
            Version::Two
        } else {
            Version::One
        },
        problem: claim.problem.clone(),
        conclusion,
        bits,
    }
    .encode();
    let evidence = Evidence::replayed(bytes).map_err(|reason| {
            Stop::Undecided(match pappus_replay::is_past_limit(&reason) {
true => format!("the proof is too large for a trace ({reason}): try a shorter interval"),
false => format!("replay refused the proof that was found ({reason}): please report this claim as a bug"),
})
    })?;
    Ok(Outcome {
        verdict,
        lower: None,
        upper: None,
        witness: None,
        message: None,
        evidence: Some(evidence),
        round_off: None,
        unread: None,
    })
}
