//! A claim, key by key.

use std::path::Path;

use super::claim::Claim;
use super::stack::with_room;
use super::value::Value;
use crate::input::{self, Given, InputError};

/// Gathers the keys of a claim file. Each may be set once, but for `define`.
///
/// ```
/// const COS: [f32; 3] = [1.0, -0.499_999_05, 0.041_573_4];
///
/// let claim = pappus::ClaimBuilder::new("cos(x)")
///     .coefficients(COS)
///     .set("argument", "x*x")
///     .interval("-pi/16", "pi/16")
///     .build()?;
/// let upper: f64 = claim.bound(10).upper().unwrap().parse()?;
/// assert!(upper < 1e-7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ClaimBuilder {
    keys: Vec<Given>,
}

impl ClaimBuilder {
    /// Starts a claim about an approximation of `function`, a formula such as `"exp(x) - 1"`.
    pub fn new(function: impl Into<Value>) -> ClaimBuilder {
        ClaimBuilder::default().set("function", function)
    }

    /// The approximation as a formula, or as statements.
    pub fn approximation(self, formula: &str) -> ClaimBuilder {
        self.set("approximation", formula)
    }

    /// The approximation as a polynomial, constant term first.
    pub fn coefficients(self, list: impl Into<Value>) -> ClaimBuilder {
        self.set("coefficients", list)
    }

    /// The approximation as a function in a source file, with the round-off of its own types.
    ///
    /// The path is relative to the working folder, which in a test is the crate's.
    pub fn code(self, file: impl AsRef<Path>, function: &str) -> ClaimBuilder {
        let file = file.as_ref().to_string_lossy();
        self.set(
            "code",
            Value::table([("file", &*file), ("function", function)]),
        )
    }

    /// The closed interval of x.
    pub fn interval(self, start: impl Into<Value>, end: impl Into<Value>) -> ClaimBuilder {
        self.set("interval", [start.into(), end.into()])
    }

    /// The bound that [`Claim::check`] decides, such as `"2^-33"`, `"0.51 ulp"` or a signed range.
    /// [`Claim::bound`] needs none.
    pub fn bound(self, bound: impl Into<Value>) -> ClaimBuilder {
        self.set("bound", bound)
    }

    /// Any key of a claim file, such as `error`, `arithmetic`, `round` or `source`.
    pub fn set(mut self, key: &str, value: impl Into<Value>) -> ClaimBuilder {
        self.keys.push(Given {
            origin: key.into(),
            key: key.into(),
            setting: value.into().0,
        });
        self
    }

    /// Reads the keys as a claim file's would be read.
    ///
    /// # Errors
    ///
    /// If a key is unknown, missing or cannot be read. The error names the key as its file.
    pub fn build(&self) -> Result<Claim, InputError> {
        Claim::of(with_room(|| input::read_keys(&self.keys, Path::new(""))))
    }
}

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
        let list: Vec<_> = coefficients.iter().map(spelt).collect();
        ClaimBuilder::new(function)
            .coefficients(format!("[{}]", list.join(", ")))
            .set("interval", interval)
            .bound(bound)
            .build()
    }
}
