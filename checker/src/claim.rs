//! What a user asks to have proved.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::expr::Expr;
use crate::input::{self, InputError};

/// The error of an approximation over an interval, with or without a claimed bound.
///
/// Build one from coefficients with [`Claim::polynomial`], or parse the text of a claim file:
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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub(crate) problem: Problem,
    pub(crate) bound: Option<Bound>,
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
        let coefficients: Vec<f64> = coefficients.iter().map(|&value| value.into()).collect();
        input::claim_from_numbers(function, &coefficients, interval, bound)
    }

    /// The same claim about the relative error, (approximation - function)/function.
    #[must_use]
    pub fn relative(mut self) -> Claim {
        self.problem.relative = true;
        self
    }

    /// The claim that a compiler would see, if the approximation has decimals that look like
    /// printed doubles.
    pub(crate) fn with_decimals_as_doubles(&self) -> Option<Claim> {
        input::with_decimals_as_doubles(self)
    }
}

/// Reads a claim file or a Dandelion certificate that holds exactly one claim.
impl FromStr for Claim {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Claim, InputError> {
        input::read_one_claim("claim", text)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    pub function: Expr,
    pub approximation: Expr,
    pub start: Expr,
    pub end: Expr,
    pub relative: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bound {
    /// |error| <= this.
    Magnitude(Expr),
    /// The error lies between these two.
    Range(Expr, Expr),
}
