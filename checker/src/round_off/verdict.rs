//! From the end of a search to a replayed trace and a message.

use super::code::{Cause, Failure};
use super::findings::Findings;
use super::inputs::Inputs;
use super::kernel::{Kernel, for_replay};
use super::planner::Watch;
use super::ranks::{float_at, hexadecimal};
use super::reading::{Reading, Trouble};
use super::segment::{Cover, Proof};
use super::shares::shares;
use super::stop::Stop;
use super::target::Height;
use crate::numeric::Interval;
use crate::numeric::decimal::Decimal;
use crate::outcome::{Evidence, Outcome, RoundOff, Verdict};
use crate::statement::{Bound, Expr};
use crate::trace::{Conclusion, Method, Piece, Trace, Version, Witness};

/// A replay that runs more floats than this is announced to the caller.
const LONG_REPLAY: u64 = 1 << 16;
/// An error beyond 2^this, or below its inverse, has no decimal literal in a trace.
const DECIMAL_REACH: i64 = 30_000;

pub struct Judge<'a> {
    pub kernel: &'a Kernel<'a>,
    pub inputs: &'a Inputs,
    pub bound: Option<&'a Bound>,
    /// The precision for the statement's constants.
    pub constant_bits: u32,
    /// Figures are written to this many bits.
    pub figure_bits: i64,
    pub watch: Watch<'a>,
}

/// Why replay took no trace.
type Refusal = String;

impl Judge<'_> {
    fn input(&self, rank: i64) -> Expr {
        hexadecimal(&float_at(self.kernel.input, rank, 64))
    }

    fn unit_for(&self, value: &Interval) -> i64 {
        match value.is_zero() {
            true => 0,
            false => (value.size() - self.figure_bits).max(-DECIMAL_REACH),
        }
    }

    fn replayed(&self, mut conclusion: Conclusion) -> Result<Evidence, Refusal> {
        let encode = |conclusion: &Conclusion| {
            let trace = Trace {
                version: Version::Two,
                problem: self.kernel.problem.clone(),
                conclusion: conclusion.clone(),
                bits: self.constant_bits.max(self.figure_bits as u32 + 32) + 16,
            };
            trace.encode()
        };
        let mut result = Evidence::replayed(encode(&conclusion));
        // At a run's low precision, a value next to a tie can seem to round either way.
        if result
            .as_ref()
            .is_err_and(|why| !pappus_replay::is_past_limit(why))
            && let Conclusion::Proved { pieces, .. } | Conclusion::Bounded { pieces, .. } =
                &mut conclusion
        {
            let runs = pieces
                .iter_mut()
                .filter(|piece| piece.role.method == Method::Run);
            if runs.map(|piece| piece.arithmetic.bits += 64).count() > 0 {
                result = Evidence::replayed(encode(&conclusion)).or(result);
            }
        }
        result.map_err(|why| match pappus_replay::is_past_limit(&why) {
            true => format!("the proof is too large for a trace ({why}): try a shorter interval"),
            false => format!(
                "replay refused the proof that was found ({why}): please report this claim as a bug"
            ),
        })
    }

    fn witness(&self, reading: &Reading, unit: i64) -> Witness {
        let error = match reading.error.is_zero() {
            true => reading.error.clone(),
            false => reading.error.at(reading.bits + 64).widened(unit - 1),
        };
        let bits = (reading.error.size() - unit).clamp(0, 8_000) as u32 + 8;
        Witness {
            point: self.input(reading.rank),
            error: Some(
                [Decimal::below(&error, unit), Decimal::above(&error, unit)]
                    .map(|end| end.to_expr()),
            ),
            arithmetic: for_replay(
                reading.bits.max(self.inputs.bits).max(bits),
                reading.fractions,
            ),
        }
    }

    /// A figure that the error at a float certainly reaches, with room for the witness's decimals.
    fn lower(&self, reading: &Reading) -> Decimal {
        let (least, unit) = (
            reading.at_least().at(reading.bits + 64),
            self.unit_for(&reading.error),
        );
        let least = least.widened(unit).lower();
        Decimal::below(&least.int(0).max(least), unit)
    }

    /// A figure above the cover's range, with enough digits not to look worse than a claim it proves.
    fn upper(&self, findings: &Findings, cover: &Cover) -> Decimal {
        let most = cover.range().magnitude();
        let mut unit = self.unit_for(&most);
        if let Some(claimed) = &findings.claimed {
            let margin = most.gap_to(&claimed.low.hull(&claimed.high).magnitude());
            if margin.is_positive() {
                unit = unit.min(margin.lower().size() - 2);
            }
        }
        Decimal::above(&most, unit)
    }

    /// All that is known besides a verdict. `shown` is the float to name.
    fn figures(
        &self,
        findings: &Findings,
        shown: Option<&Reading>,
        cover: Option<&Cover>,
    ) -> Outcome {
        let is_writable = |error: &Interval| error.size() <= DECIMAL_REACH;
        let mut round_off =
            (cover.and_then(|cover| self.shares_of(findings, cover))).unwrap_or_default();
        round_off.floats_run = cover.map_or(0, Cover::floats_run);
        let shown = shown.filter(|reading| is_writable(&reading.error));
        if let Some(reading) = shown {
            let unit = self.unit_for(&reading.error);
            let error = Decimal::nearest(&reading.error.middle().lower_fraction(), unit);
            round_off.computed = Some(hexadecimal(&reading.computed.middle()).to_string());
            round_off.error_at_witness = Some(error.to_string());
        }
        let peak = findings
            .peak
            .as_ref()
            .filter(|peak| is_writable(&peak.error));
        Outcome {
            lower: peak.map(|peak| self.lower(peak).to_string()),
            upper: cover.map(|cover| self.upper(findings, cover).to_string()),
            witness: shown.map(|reading| self.input(reading.rank).to_string()),
            round_off: Some(round_off),
            message: None,
            ..Outcome::without_proof(Verdict::Undecided, String::new())
        }
    }

    fn shares_of(&self, findings: &Findings, cover: &Cover) -> Option<RoundOff> {
        let height =
            |range: &Option<Interval>| range.as_ref().map(|range| Height::of(&range.magnitude()));
        let highest = cover
            .segments()
            .iter()
            .max_by_key(|segment| height(&segment.range))?;
        let bound = cover.range().magnitude();
        let rank = match (&highest.proof, &findings.floor) {
            (Proof::Cell(_), Some((rank, floor))) if floor.at_most(&bound) => *rank,
            _ => findings.peak.as_ref()?.rank,
        };
        let reading = Reading::new(self.kernel, rank, bound.size() - 24).ok()?;
        shares(self.kernel, &reading, &bound)
    }

    fn concluded(&self, figures: Outcome, conclusion: Conclusion) -> Outcome {
        let verdict = Verdict::of(&conclusion);
        let floats = figures
            .round_off
            .as_ref()
            .map_or(0, |round_off| round_off.floats_run);
        if floats > LONG_REPLAY && verdict != Verdict::Refuted {
            (self.watch.on_progress)(floats, floats);
        }
        match self.replayed(conclusion) {
            Ok(evidence) => Outcome {
                verdict,
                evidence: Some(evidence),
                ..figures
            },
            Err(refusal) => Outcome::without_proof(Verdict::Undecided, refusal),
        }
    }

    /// The outcome once a cover meets the goal.
    pub fn covered(&self, findings: &Findings, cover: &Cover) -> Outcome {
        let pieces = cover.pieces();
        for (interval, ranks) in self.inputs.ranks.iter().enumerate() {
            let own = pieces
                .iter()
                .filter(|piece| piece.role.interval == interval);
            if ranks.count() == 1 && own.clone().all(|piece| piece.role.excepted) {
                let x = self.input(ranks.first);
                let message =
                    format!("the error is 0/0 at x = {x}, the only input of its interval");
                return Outcome::without_proof(Verdict::Error, message);
            }
        }
        let (peak, range) = (findings.peak.as_ref(), cover.range());
        if range.size() > DECIMAL_REACH {
            let message = format!("the error is past the limit on magnitudes, 2^{DECIMAL_REACH}");
            return Outcome::without_proof(Verdict::Error, message);
        }
        let mut figures = self.figures(findings, peak, Some(cover));
        let is_loose = self.bound.is_none() && findings.scale().scaled(2).below(&range.magnitude());
        let on_looseness =
            is_loose.then(|| "the effort limit came first, so the upper bound is loose".into());
        let remarks = on_looseness.into_iter().chain(self.exceptions(&pieces));
        figures.message = remarks.reduce(|all, remark| format!("{all}; {remark}"));
        let conclusion = match (self.bound.cloned(), peak) {
            (Some(bound), _) => Conclusion::Proved { bound, pieces },
            (None, Some(peak)) => Conclusion::Bounded {
                lower: self.lower(peak).to_expr(),
                upper: self.upper(findings, cover).to_expr(),
                witness: self.witness(peak, self.unit_for(&peak.error) - 2),
                pieces,
            },
            (None, None) => {
                let message = "the error could not be evaluated at any input".into();
                return Outcome::without_proof(Verdict::Undecided, message);
            }
        };
        self.concluded(figures, conclusion)
    }

    /// A remark on the inputs that the theorem leaves out.
    fn exceptions(&self, pieces: &[Piece]) -> Option<String> {
        let is_exception =
            |piece: &&Piece| piece.role.excepted && piece.role.method == Method::Point;
        let input = |piece: &Piece| self.input(piece.role.cells[0]).to_string();
        let inputs: Vec<String> = pieces.iter().filter(is_exception).map(input).collect();
        (!inputs.is_empty()).then(|| {
            let inputs = inputs.join(" and ");
            format!("the theorem makes an exception of x = {inputs}, where the error is 0/0")
        })
    }

    /// The bound that a cover gives, as text, if replay accepts it.
    fn confirmed(&self, cover: &Cover) -> Option<String> {
        let range = Some(cover.range()).filter(|range| range.size() <= DECIMAL_REACH)?;
        let unit = self.unit_for(&range).max(range.size() - 14);
        let is_signed = matches!(self.bound, Some(Bound::Range(..)));
        let range = if is_signed { range } else { range.plus_minus() };
        let (low, high) = (Decimal::below(&range, unit), Decimal::above(&range, unit));
        let (bound, pieces) = (Bound::Range(low.to_expr(), high.to_expr()), cover.pieces());
        self.replayed(Conclusion::Proved { bound, pieces }).ok()?;
        Some(match is_signed {
            true => format!("[{low}, {high}]"),
            false => high.to_string(),
        })
    }

    /// The outcome once the search has stopped. `cover` is the last complete one.
    pub fn stopped(&self, findings: &Findings, cover: Option<&Cover>, stop: Stop) -> Outcome {
        if let Stop::Trouble(rank, Trouble::Fails(failure, bits)) = stop
            && (failure.cause != Cause::Unread || findings.violation.is_none())
        {
            return self.failed(rank, failure, bits);
        }
        let cover = cover.filter(|_| !matches!(stop, Stop::Time));
        let (cover, proved) = cover
            .and_then(|cover| Some((cover, self.confirmed(cover)?)))
            .unzip();
        if let Some(violation) = &findings.violation {
            return self.refuted(findings, violation, cover, proved);
        }
        let error = |message: String| Outcome::without_proof(Verdict::Error, message);
        let cause = match stop {
            Stop::Trouble(rank, Trouble::Undefined(what)) => {
                return error(format!(
                    "the {what} is undefined at x = {}",
                    self.input(rank)
                ));
            }
            Stop::Trouble(rank, Trouble::Unbounded) => {
                let divisor = if self.kernel.follows_f() {
                    "function"
                } else {
                    "bound"
                };
                return error(format!(
                    "the error is unbounded: at x = {} the {divisor} is 0 and p - f is not",
                    self.input(rank)
                ));
            }
            Stop::Trouble(rank, _) => {
                format!("the error cannot be evaluated at x = {}", self.input(rank))
            }
            Stop::TooClose(rank) => format!(
                "the error at x = {} is a 0/0 whose limit breaks the bound, or cannot be told from the bound",
                self.input(rank)
            ),
            Stop::Time => "the time limit was reached".into(),
            Stop::Effort(rank) => {
                format!("the effort limit was reached near x = {}", self.input(rank))
            }
            Stop::TooManyFloats | Stop::Violated => {
                "the analysis of round-off is too coarse, on more inputs than a trace may run"
                    .into()
            }
        };
        let figures = self.figures(findings, findings.peak.as_ref(), cover);
        let reached = (figures.lower.as_ref().zip(figures.witness.as_ref()))
            .map(|(lower, x)| format!("the error reaches {lower} at x = {x}"));
        let proved = proved.map(|bound| format!("a bound of {bound} can be proved"));
        let parts: Vec<String> = [Some(cause), reached, proved]
            .into_iter()
            .flatten()
            .collect();
        Outcome {
            message: Some(parts.join("; ")),
            ..figures
        }
    }

    fn refuted(
        &self,
        findings: &Findings,
        violation: &Reading,
        cover: Option<&Cover>,
        proved: Option<String>,
    ) -> Outcome {
        let claimed = findings.claimed.as_ref().expect("only a claim is refuted");
        let bound = self.bound.expect("only a claim is refuted").clone();
        let error = &violation.error;
        if error.size() > DECIMAL_REACH {
            let x = self.input(violation.rank);
            let message =
                format!("at x = {x} the error is past the limit on magnitudes, 2^{DECIMAL_REACH}");
            return Outcome::without_proof(Verdict::Error, message);
        }
        let excess = claimed.high.gap_to(error).max(error.gap_to(&claimed.low));
        let unit = self.unit_for(error).min(excess.lower().size() - 4);
        let mut figures = self.figures(findings, Some(violation), cover);
        let about = Decimal::nearest(&error.middle().lower_fraction(), unit);
        let (x, computed) = (
            self.input(violation.rank),
            hexadecimal(&violation.computed.middle()),
        );
        let advice = proved.map_or(String::new(), |bound| {
            format!("; a bound of {bound} would hold")
        });
        figures.message = Some(format!(
            "at x = {x} the code returns {computed}, and the error is about {about}{advice}"
        ));
        let witness = self.witness(violation, unit);
        self.concluded(figures, Conclusion::Refuted { bound, witness })
    }

    /// The outcome for code that has no result at a float.
    fn failed(&self, rank: i64, failure: Failure, bits: u32) -> Outcome {
        let (code, point) = (&self.kernel.code, self.input(rank));
        let step = code.describe(failure.place);
        let message = match failure.cause {
            Cause::Overflow => format!("at x = {point}, `{step}` overflows, so no bound holds"),
            Cause::ZeroDivisor => {
                format!("at x = {point}, `{step}` divides by zero, so no bound holds")
            }
            Cause::NegativeRoot => format!("at x = {point}, `{step}` is a NaN, so no bound holds"),
            Cause::Unread | Cause::Unsure => {
                format!("at x = {point} the code reaches a part that has no value")
            }
        };
        let unread = (failure.cause == Cause::Unread).then(|| code.unread_before(failure.place));
        let figures = Outcome {
            witness: Some(point.to_string()),
            round_off: Some(RoundOff::default()),
            unread,
            ..Outcome::without_proof(Verdict::Error, message)
        };
        let Some(bound) = self.bound.filter(|_| unread.is_none()).cloned() else {
            return figures;
        };
        let witness = Witness {
            point,
            error: None,
            arithmetic: for_replay(bits.max(self.inputs.bits), false),
        };
        self.concluded(figures, Conclusion::Refuted { bound, witness })
    }
}
