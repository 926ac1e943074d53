//! Reading a claim and deciding it.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use super::remarks::{self, Goal, Request};
use super::stack::with_room;
use crate::input::{self, Entry, FILE_BYTES, InputError, Provenance};
use crate::outcome::Outcome;
use crate::statement;

/// The error of an approximation over an interval, with or without a claimed bound.
///
/// Make one with a [`ClaimBuilder`](crate::ClaimBuilder), read it with [`Claim::read_file`], or
/// parse the text of a claim file:
///
/// ```
/// let claim: pappus::Claim = r#"
///     function = "exp(x)"
///     approximation = "1 + x + x^2/2"
///     interval = ["0", "1/8"]
///     bound = "4e-4"
/// "#
/// .parse()?;
/// # Ok::<(), pappus::InputError>(())
/// ```
///
/// Two claims are equal if they state the same, wherever they come from.
#[derive(Clone, Debug)]
pub struct Claim {
    pub(crate) statement: statement::Claim,
    pub(super) provenance: Provenance,
    label: Option<String>,
    is_strict: bool,
}

impl Claim {
    pub(super) fn of(entry: Entry) -> Result<Claim, InputError> {
        Ok(Claim {
            statement: entry.claim?,
            provenance: entry.provenance,
            label: entry.label,
            is_strict: false,
        })
    }

    /// Every claim of a file, in order, or why it cannot be read. The list is never empty.
    ///
    /// ```
    /// # let path = std::env::temp_dir().join(format!("pappus-{}.toml", std::process::id()));
    /// std::fs::write(&path, r#"
    ///     interval = ["0", "1/8"]
    ///     bound = "4e-4"
    ///     claim = [
    ///         { name = "sine", function = "sin(x)", approximation = "x" },
    ///         { name = "typo", function = "cso(x)", approximation = "1" },
    ///     ]
    /// "#)?;
    /// let claims = pappus::Claim::read_file(&path);
    /// assert_eq!(claims[0].as_ref().unwrap().label(), Some("sine"));
    /// assert_eq!(claims[1].as_ref().unwrap_err().position(), Some((6, 38)));
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn read_file(path: impl AsRef<Path>) -> Vec<Result<Claim, InputError>> {
        let (path, mut bytes) = (path.as_ref(), Vec::new());
        let name = path.to_string_lossy();
        // One byte past the limit is enough for the reader to refuse the file.
        let capped = File::open(path).map(|file| file.take(FILE_BYTES as u64 + 1));
        if let Err(error) = capped.and_then(|mut file| file.read_to_end(&mut bytes)) {
            let cause = format!("cannot read it: {error}");
            return vec![Err(InputError::unplaced(&name, &cause))];
        }
        let folder = path.parent().unwrap_or(path);
        let entries = with_room(|| input::read_claims(&name, &bytes, folder));
        entries.into_iter().map(Claim::of).collect()
    }

    /// Its name or number, in a file of many claims.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// The text of its key `source`, which is no part of the theorem.
    pub fn source(&self) -> Option<&str> {
        self.provenance.source.as_deref()
    }

    /// As `--strict`: the verdict is `Error` if rounding the decimals to binary64 would turn it.
    #[must_use]
    pub fn strict(mut self) -> Claim {
        self.is_strict = true;
        self
    }

    /// The same claim about the relative error, (approximation - function)/function.
    #[must_use]
    pub fn relative(mut self) -> Claim {
        self.statement.problem.unit = crate::statement::Unit::Relative;
        self
    }

    /// Proves or refutes the claim.
    pub fn check(&self) -> Outcome {
        self.check_until(|| false)
    }

    /// Ignores any stated bound, and proves `lower <= max|error| <= upper` with
    /// `upper - lower <= upper * 2^-bits`.
    ///
    /// ```
    /// let claim = pappus::ClaimBuilder::new("exp(x)").coefficients([1.0, 1.0, 0.5]);
    /// let claim = claim.interval(0, "1/8").build()?;
    /// assert!(claim.bound(40).upper().unwrap().starts_with("3.359530668"));
    /// # Ok::<(), pappus::InputError>(())
    /// ```
    pub fn bound(&self, bits: u32) -> Outcome {
        self.bound_until(bits, || false)
    }

    /// Like [`Claim::check`], but gives up as `Undecided` once `should_stop` returns true.
    ///
    /// The search calls it often, and from a thread of its own.
    ///
    /// ```
    /// let claim = pappus::Claim::polynomial("exp(x)", &[1.0, 1.0, 0.5], "[0, 1/8]", "1")?;
    /// assert_eq!(claim.check_until(|| true).verdict(), pappus::Verdict::Undecided);
    /// # Ok::<(), pappus::InputError>(())
    /// ```
    pub fn check_until(&self, should_stop: impl Fn() -> bool + Sync) -> Outcome {
        self.decide(Goal::Check, &should_stop)
    }

    /// Like [`Claim::bound`], and stopped as [`Claim::check_until`] is.
    pub fn bound_until(&self, bits: u32, should_stop: impl Fn() -> bool + Sync) -> Outcome {
        self.decide(Goal::Bound { bits: Some(bits) }, &should_stop)
    }

    /// As `pappus bound` without `--bits`: to 30 bits in real arithmetic, and with round-off as
    /// tightly as can be proved quickly.
    ///
    /// ```
    /// let square = pappus::ClaimBuilder::new("x^2").approximation("x*x").interval(1, 2);
    /// let claim = square.set("arithmetic", "binary64").set("error", "ulp").build()?;
    /// let ulps: f64 = claim.enclose().upper().unwrap().parse()?;
    /// assert!((0.49..0.51).contains(&ulps));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn enclose(&self) -> Outcome {
        self.enclose_until(|| false)
    }

    /// Like [`Claim::enclose`], and stopped as [`Claim::check_until`] is.
    pub fn enclose_until(&self, should_stop: impl Fn() -> bool + Sync) -> Outcome {
        self.decide(Goal::Bound { bits: None }, &should_stop)
    }

    fn decide(&self, goal: Goal, should_stop: &(dyn Fn() -> bool + Sync)) -> Outcome {
        with_room(|| {
            let request = Request {
                claim: &self.statement,
                provenance: &self.provenance,
                goal,
                is_strict: self.is_strict,
                on_progress: &|_, _| {},
            };
            remarks::decide(&request, should_stop)
        })
    }
}

impl PartialEq for Claim {
    fn eq(&self, other: &Claim) -> bool {
        self.statement == other.statement
    }
}

impl Eq for Claim {}

/// Reads a claim file or a Dandelion certificate that holds exactly one claim.
impl FromStr for Claim {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Claim, InputError> {
        Claim::of(with_room(|| input::read_one_claim("claim", text))?)
    }
}
