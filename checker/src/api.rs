//! The library: making a claim, deciding it and reading the outcome.

use std::fmt;
use std::str::FromStr;

use crate::input::{self, InputError};
use crate::outcome::{Outcome, Verdict};
use crate::search::{Goal, decide};
use crate::statement::Claim;

/// Expressions nest up to 900 deep, which can be too much for a test's own thread.
const STACK_BYTES: usize = 32 << 20;

impl Claim {
    /// The claim that a polynomial is within `bound` of `function` everywhere on `interval`.
    ///
    /// The coefficients are `f64` or `f32`, constant term first, and each is taken exactly. The
    /// other arguments are written as in a claim file; `bound` may be a signed range such as
    /// `"[-1e-9, 2e-9]"`. The error is absolute unless [`Claim::relative`] follows.
    ///
    /// ```
    /// const SIN: [f32; 4] = [0.0, 1.0, 0.0, -0.166_605];
    /// let claim = pappus::Claim::polynomial("sin(x)", &SIN, "[-pi/32, pi/32]", "2^-20")?.relative();
    /// # Ok::<(), pappus::InputError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a text cannot be read, a coefficient is not finite, or the claim is past a limit.
    pub fn polynomial<T: Copy + Into<f64>>(
        function: &str,
        coefficients: &[T],
        interval: &str,
        bound: &str,
    ) -> Result<Claim, InputError> {
        let spelt = |&value: &T| input::spell_double(value.into());
        let list = coefficients
            .iter()
            .map(spelt)
            .collect::<Vec<_>>()
            .join(", ");
        let keys = [
            ("function", function),
            ("coefficients", &format!("[{list}]")),
            ("interval", interval),
            ("bound", bound),
        ];
        let given = |(key, text): (&str, &str)| input::Given {
            origin: key.into(),
            key: key.into(),
            setting: input::Setting::Text(text.into()),
        };
        input::read_keys(&keys.map(given), std::path::Path::new("")).claim
    }

    /// The same claim about the relative error, (approximation - function)/function.
    #[must_use]
    pub fn relative(mut self) -> Claim {
        self.problem.relative = true;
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
    /// let claim = pappus::Claim::polynomial("exp(x)", &[1.0, 1.0, 0.5], "[0, 1/8]", "1")?;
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
        self.decide(Goal::Bound { bits }, &should_stop)
    }

    fn decide(&self, goal: Goal, should_stop: &(dyn Fn() -> bool + Sync)) -> Outcome {
        let search = || decide(self, goal, should_stop);
        std::thread::scope(|scope| {
            let roomy = std::thread::Builder::new().stack_size(STACK_BYTES);
            match roomy.spawn_scoped(scope, search) {
                Ok(thread) => thread
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                // Some targets have no threads.
                Err(_) => search(),
            }
        })
    }
}

/// Reads a claim file or a Dandelion certificate that holds exactly one claim.
impl FromStr for Claim {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Claim, InputError> {
        input::read_one_claim("claim", text)
    }
}

impl Outcome {
    /// The answer.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// A decimal at or below the maximum of |error|.
    pub fn lower(&self) -> Option<&str> {
        self.lower.as_deref()
    }

    /// A decimal at or above the maximum of |error|.
    pub fn upper(&self) -> Option<&str> {
        self.upper.as_deref()
    }

    /// Where the claim fails, or else where the largest error was found, as a constant expression.
    pub fn witness(&self) -> Option<&str> {
        self.witness.as_deref()
    }

    /// Why there is no proof, or a remark on the result. Its wording may change.
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }

    /// The bytes that replay accepted, as `pappus` writes them to a file.
    pub fn trace(&self) -> Option<&[u8]> {
        self.evidence.as_ref().map(|evidence| &evidence.bytes[..])
    }
}

/// The verdict, the message and the theorem, for people.
impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.verdict)?;
        if let Some(message) = &self.message {
            write!(out, ": {message}")?;
        }
        match &self.evidence {
            Some(evidence) => write!(out, "\n{}", evidence.theorem.to_string().trim_end()),
            None => Ok(()),
        }
    }
}
