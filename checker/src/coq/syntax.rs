//! Expressions in Coq's notation, and the conditions under which they mean what ours do.
//!
//! Coq's functions are total: 1/0, ln 0 and sqrt (-1) are all 0. So every partial operation adds a
//! condition, which the theorem then asserts.

use dashu::base::{BitTest, Signed};
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::domain::Domain;
use super::refusal::Refusal;
use crate::statement::{Expr, Function, Literal, Operator};
use crate::taylor::Term;

/// `^` takes a unary number, which is too slow beyond this.
const LARGEST_UNARY: i64 = 1_000;
/// The most precision that a trace can ask for.
const ROUNDING_BITS: u32 = 16_384;

/// How tightly a text binds, loosest first. A negation is never left bare.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Negation,
    Sum,
    Product,
    Power,
    Atom,
}

struct Text(String, Binding);

impl Text {
    fn bare_from(&self, binding: Binding) -> String {
        match self.1 >= binding {
            true => self.0.clone(),
            false => format!("({})", self.0),
        }
    }

    fn atom(&self) -> String {
        self.bare_from(Binding::Atom)
    }
}

/// Translates expressions and gathers what they need.
pub struct Translator<'a> {
    domain: &'a Domain,
    functions: Vec<Function>,
    pub conditions: Vec<String>,
    pub has_rounded: bool,
}

impl<'a> Translator<'a> {
    pub fn new(domain: &'a Domain) -> Translator<'a> {
        Translator {
            domain,
            functions: Vec::new(),
            conditions: Vec::new(),
            has_rounded: false,
        }
    }

    pub fn translate(&mut self, expr: &Expr) -> Result<String, Refusal> {
        Ok(self.text(expr)?.0)
    }

    /// The functions met so far that the file has to define, each as a name and a body in `u`.
    pub fn definitions(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let define = |function: &Function| Some((function.name(), definition(*function)?));
        self.functions.iter().filter_map(define)
    }

    pub fn require(&mut self, condition: String) {
        if !self.conditions.contains(&condition) {
            self.conditions.push(condition);
        }
    }

    /// A condition on a fraction, as in `x/3`, is plain to see and left out.
    fn require_of(&mut self, operand: &Expr, condition: String) {
        if Term::new(operand).fraction().is_none() {
            self.require(condition);
        }
    }

    fn text(&mut self, expr: &Expr) -> Result<Text, Refusal> {
        Ok(match expr {
            Expr::Literal(literal) => Text(literal.to_string(), Binding::Atom),
            Expr::Named(_) | Expr::Branch(_) | Expr::Undefined | Expr::Round(..) => {
                return Err("a branch or a rounding cannot be exported".into());
            }
            Expr::X => Text("x".into(), Binding::Atom),
            Expr::Pi => Text("PI".into(), Binding::Atom),
            Expr::Neg(u) => Text(format!("-{}", self.text(u)?.atom()), Binding::Negation),
            Expr::Call(Function::Double | Function::Single, _) => self.rounded(expr)?,
            Expr::Call(function, u) => self.call(*function, u)?,
            Expr::Binary(operator, u, v) => {
                let (sign, binding, right_from) = match operator {
                    Operator::Add => ('+', Binding::Sum, Binding::Product),
                    Operator::Sub => ('-', Binding::Sum, Binding::Product),
                    Operator::Mul => ('*', Binding::Product, Binding::Power),
                    Operator::Div => ('/', Binding::Product, Binding::Power),
                    Operator::Pow => return self.power(u, v),
                };
                let left = self.text(u)?.bare_from(binding);
                let right = self.text(v)?;
                if *operator == Operator::Div {
                    self.require_of(v, format!("{} <> 0", right.0));
                }
                let right = right.bare_from(right_from);
                Text(format!("{left} {sign} {right}"), binding)
            }
        })
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Text, Refusal> {
        let u = self.text(base)?;
        let (operand, n) = match halves(exponent) {
            Some(halves) if halves % 2 == 0 => (u.atom(), halves / 2),
            // Unlike Rpower, this is right for a base of 0 too.
            Some(halves) => {
                self.require_of(base, format!("0 <= {}", u.0));
                (format!("(sqrt {})", u.atom()), halves)
            }
            None if self.domain.shows_positive(base) => {
                self.require_of(base, format!("0 < {}", u.0));
                let v = self.text(exponent)?.atom();
                return Ok(Text(format!("Rpower {} {v}", u.atom()), Binding::Power));
            }
            None => {
                return Err(format!(
                    "Coq's real power needs a positive base, and {base} may not be one"
                ));
            }
        };
        if n < 0 {
            self.require_of(base, format!("{} <> 0", u.0));
        }
        let text = match n {
            0..=LARGEST_UNARY => format!("{operand} ^ {n}"),
            _ => format!("powerRZ {operand} ({n})"),
        };
        Ok(Text(text, Binding::Power))
    }

    fn call(&mut self, function: Function, argument: &Expr) -> Result<Text, Refusal> {
        use Function::*;
        let text = self.text(argument)?;
        let u = &text.0;
        match function {
            Erf | Erfc => return Err(format!("CoqInterval has no {}", function.name())),
            Cbrt if !self.domain.shows_nonzero(argument) => {
                return Err(format!(
                    "CoqInterval has no cube root of 0, and {argument} may be 0"
                ));
            }
            Log | Log2 | Log10 => self.require_of(argument, format!("0 < {u}")),
            Log1p => self.require_of(argument, format!("-1 < {u}")),
            Sqrt => self.require_of(argument, format!("0 <= {u}")),
            Asin | Acos => self.require_of(argument, format!("-1 <= {u} <= 1")),
            Acosh => self.require_of(argument, format!("1 <= {u}")),
            Atanh => self.require_of(argument, format!("-1 < {u} < 1")),
            Tan => self.require(format!("cos {} <> 0", text.atom())),
            _ => {}
        }
        if !self.functions.contains(&function) {
            self.functions.push(function);
        }
        let name = match function {
            Log => "ln",
            Abs => "Rabs",
            _ => function.name(),
        };
        Ok(Text(format!("{name} {}", text.atom()), Binding::Power))
    }

    /// The exact value of `double(c)` or `single(c)`.
    fn rounded(&mut self, call: &Expr) -> Result<Text, Refusal> {
        let term = Term::new(call);
        let value = [128, 1_024, ROUNDING_BITS]
            .into_iter()
            .find_map(|bits| term.constant(bits).ok().filter(|value| value.is_point()))
            .ok_or_else(|| format!("{call} is too close to a tie to be written as a number"))?;
        self.has_rounded = true;
        self.text(&hexadecimal(&value.lower_fraction()))
    }
}

/// Twice the exponent, if that is a small integer.
fn halves(exponent: &Expr) -> Option<i64> {
    let twice = Term::new(exponent).fraction()? * IBig::from(2);
    let is_small = twice.denominator().is_one() && twice.numerator().bit_len() <= 21;
    is_small.then(|| twice.numerator().try_into().ok())?
}

/// A fraction whose denominator is a power of two, spelt as C's `%a` does.
fn hexadecimal(value: &RBig) -> Expr {
    let Some(zeros) = value.numerator().trailing_zeros() else {
        return Expr::integer(0);
    };
    let odd = (value.numerator() >> zeros) * value.numerator().signum();
    let behind_first = odd.bit_len() - 1;
    let point = behind_first.div_ceil(4);
    let literal = Expr::Literal(Literal {
        hexadecimal: true,
        digits: odd << (4 * point - behind_first),
        point: point as u32,
        exponent: (behind_first + zeros + 1) as i32 - value.denominator().bit_len() as i32,
    });
    match value.is_negative() {
        true => literal.negated(),
        false => literal,
    }
}

/// In terms of what CoqInterval knows, and right on all of the function's domain.
fn definition(function: Function) -> Option<&'static str> {
    use Function::*;
    Some(match function {
        Expm1 => "exp u - 1",
        Exp2 => "exp (u * ln 2)",
        Exp10 => "exp (u * ln 10)",
        Log1p => "ln (1 + u)",
        Log2 => "ln u / ln 2",
        Sinpi => "sin (PI * u)",
        Cospi => "cos (PI * u)",
        Log10 => "ln u / ln 10",
        Cbrt => "u / Rpower (u ^ 2) (1 / 3)",
        Asin => "2 * atan (u / (1 + sqrt (1 - u ^ 2)))",
        Acos => "PI / 2 - 2 * atan (u / (1 + sqrt (1 - u ^ 2)))",
        Sinh => "(exp u - exp (-u)) / 2",
        Cosh => "(exp u + exp (-u)) / 2",
        Tanh => "1 - 2 / (exp (2 * u) + 1)",
        Asinh => "ln (u + sqrt (u ^ 2 + 1))",
        Acosh => "ln (u + sqrt (u ^ 2 - 1))",
        Atanh => "ln ((1 + u) / (1 - u)) / 2",
        Exp | Log | Sqrt | Sin | Cos | Tan | Atan | Abs | Erf | Erfc | Double | Single => {
            return None;
        }
    })
}
