//! Random expressions, and their values by astro-float, which shares nothing with Pappus.

use std::rc::Rc;

use astro_float::{BigFloat, Consts, Radix, RoundingMode};
use fastrand::Rng;

pub const BITS: usize = 320;
pub const NEAREST: RoundingMode = RoundingMode::ToEven;

const FUNCTIONS: &str = "exp expm1 exp2 exp10 log log1p log2 log10 sqrt cbrt sin cos tan asin acos atan \
                         sinh cosh tanh asinh acosh atanh erf erfc abs";

pub enum Formula {
    X,
    Number(String),
    Binary(char, Box<Formula>, Box<Formula>),
    Call(&'static str, Box<Formula>),
    /// `a < b ? u : v`, or with `<=` if the flag is set.
    Branch(bool, Box<[Formula; 4]>),
    /// `min` or `max`.
    Extreme(&'static str, Box<[Formula; 2]>),
    /// The named value `u`.
    Named(Rc<Formula>),
}

impl Formula {
    pub fn random(rng: &mut Rng, depth: u32) -> Formula {
        let operand = |rng: &mut Rng| Box::new(Formula::random(rng, depth - 1));
        let number = |text: &str| Box::new(Formula::Number(text.into()));
        match rng.u32(0..if depth == 0 { 3 } else { 16 }) {
            0 | 1 => Formula::X,
            2 => Formula::Number(format!("{}.{}", rng.u32(0..3), rng.u32(0..100))),
            3..=8 => Formula::Binary(
                rng.choice("++--**/".chars().collect::<Vec<_>>()).unwrap(),
                operand(rng),
                operand(rng),
            ),
            9 => Formula::Binary(
                '^',
                operand(rng),
                number(rng.choice(["2", "3", "-1", "0.5", "1.3"]).unwrap()),
            ),
            _ => Formula::Call(
                rng.choice(FUNCTIONS.split(' ').collect::<Vec<_>>())
                    .unwrap(),
                operand(rng),
            ),
        }
    }

    /// With branches, exact zeros and a named value.
    pub fn random_program(rng: &mut Rng, named: &Rc<Formula>, depth: u32) -> Formula {
        let part = |rng: &mut Rng| Formula::random_program(rng, named, depth - 1);
        match rng.u32(0..if depth == 0 { 2 } else { 8 }) {
            0 => Formula::Named(named.clone()),
            1 => Formula::random(rng, 1),
            2 => Formula::Binary(
                rng.choice(['+', '-', '*']).unwrap(),
                part(rng).into(),
                part(rng).into(),
            ),
            3 => Formula::Call(
                rng.choice(["sinpi", "cospi", "abs", "tanh"]).unwrap(),
                part(rng).into(),
            ),
            4 => {
                // No precision tells two equal values apart, so the second is moved a little.
                let shift = Formula::Number(format!("{}e-3", rng.u32(1..300)));
                let other = Formula::Binary('+', part(rng).into(), shift.into());
                Formula::Extreme(
                    rng.choice(["min", "max"]).unwrap(),
                    [part(rng), other].into(),
                )
            }
            kind => {
                let compared = if kind == 5 {
                    Formula::random(rng, 1)
                } else {
                    Formula::X
                };
                let boundary = Formula::Number(format!("{}e-1", rng.i32(-10..25)));
                Formula::Branch(
                    rng.bool(),
                    [compared, boundary, part(rng), part(rng)].into(),
                )
            }
        }
    }

    /// None where it is undefined, or too large for the reference to be quick.
    pub fn at(&self, x: &BigFloat, constants: &mut Consts) -> Option<BigFloat> {
        let value = match self {
            Formula::X => x.clone(),
            Formula::Named(value) => value.at(x, constants)?,
            Formula::Extreme(name, operands) => {
                let (u, v) = (operands[0].at(x, constants)?, operands[1].at(x, constants)?);
                if (u < v) == (*name == "min") { u } else { v }
            }
            Formula::Branch(or_equal, operands) => {
                let [a, b, u, v] = &**operands;
                let excess = a.at(x, constants)?.sub(&b.at(x, constants)?, BITS, NEAREST);
                // Binary cannot tell a decimal tie from a near miss.
                excess
                    .exponent()
                    .filter(|&exponent| exponent > -200 || excess.is_zero())?;
                let is_taken = if excess.is_zero() {
                    *or_equal
                } else {
                    excess.is_negative()
                };
                if is_taken { u } else { v }.at(x, constants)?
            }
            Formula::Number(text) => decimal(text, constants),
            Formula::Call(name, u) => call(name, &u.at(x, constants)?, constants)?,
            Formula::Binary(sign, u, v) => {
                let (u, v) = (u.at(x, constants)?, v.at(x, constants)?);
                match sign {
                    '+' => u.add(&v, BITS, NEAREST),
                    '-' => u.sub(&v, BITS, NEAREST),
                    '*' => u.mul(&v, BITS, NEAREST),
                    '/' => u.div(&v, BITS, NEAREST),
                    _ => power(&u, &v, constants),
                }
            }
        };
        (value.exponent()? < 24).then_some(value)
    }
}

impl std::fmt::Display for Formula {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Formula::X => write!(out, "x"),
            Formula::Named(_) => write!(out, "u"),
            Formula::Extreme(name, operands) => {
                write!(out, "{name}({}, {})", operands[0], operands[1])
            }
            Formula::Branch(or_equal, operands) => {
                let ([a, b, u, v], sign) = (&**operands, if *or_equal { "<=" } else { "<" });
                write!(out, "({a} {sign} {b} ? {u} : {v})")
            }
            Formula::Number(text) => write!(out, "({text})"),
            Formula::Binary(sign, u, v) => write!(out, "({u} {sign} {v})"),
            Formula::Call(name, u) => write!(out, "{name}({u})"),
        }
    }
}

/// A decimal, or a quotient of two.
pub fn decimal(text: &str, constants: &mut Consts) -> BigFloat {
    if let Some((top, bottom)) = text.split_once('/') {
        let top = decimal(top.trim_matches(['(', ')']), constants);
        return top.div(&decimal(bottom, constants), BITS, NEAREST);
    }
    let value = BigFloat::parse(text, Radix::Dec, BITS, NEAREST, constants);
    assert!(!value.is_nan(), "{text} is no decimal");
    value
}

pub fn int(value: i64) -> BigFloat {
    BigFloat::from_i64(value, BITS)
}

fn power(u: &BigFloat, v: &BigFloat, constants: &mut Consts) -> BigFloat {
    match [-1, 2, 3].into_iter().find(|&n| *v == int(n)) {
        Some(-1) => u.reciprocal(BITS, NEAREST),
        Some(n) => u.powi(n as usize, BITS, NEAREST),
        None if u.is_zero() && v.is_positive() => int(0),
        None => u
            .ln(BITS, NEAREST, constants)
            .mul(v, BITS, NEAREST)
            .exp(BITS, NEAREST, constants),
    }
}

fn call(name: &str, u: &BigFloat, constants: &mut Consts) -> Option<BigFloat> {
    type Direct = fn(&BigFloat, usize, RoundingMode, &mut Consts) -> BigFloat;
    let mut apply = |function: Direct, u: &BigFloat| function(u, BITS, NEAREST, constants);
    let one = int(1);
    Some(match name {
        "exp" => apply(BigFloat::exp, u),
        "expm1" => apply(BigFloat::exp, u).sub(&one, BITS, NEAREST),
        "exp2" | "exp10" => {
            let log = apply(BigFloat::ln, &int(name[3..].parse().ok()?));
            apply(BigFloat::exp, &log.mul(u, BITS, NEAREST))
        }
        "log" => apply(BigFloat::ln, u),
        "log1p" => apply(BigFloat::ln, &u.add(&one, BITS, NEAREST)),
        "log2" | "log10" => apply(BigFloat::ln, u).div(
            &apply(BigFloat::ln, &int(name[3..].parse().ok()?)),
            BITS,
            NEAREST,
        ),
        "sqrt" => u.sqrt(BITS, NEAREST),
        "cbrt" => u.cbrt(BITS, NEAREST),
        "sin" => apply(BigFloat::sin, u),
        "cos" => apply(BigFloat::cos, u),
        "tan" => apply(BigFloat::tan, u),
        "asin" => apply(BigFloat::asin, u),
        "acos" => apply(BigFloat::acos, u),
        "atan" => apply(BigFloat::atan, u),
        "sinh" => apply(BigFloat::sinh, u),
        "cosh" => apply(BigFloat::cosh, u),
        "tanh" => apply(BigFloat::tanh, u),
        "asinh" => apply(BigFloat::asinh, u),
        "acosh" => apply(BigFloat::acosh, u),
        "atanh" => apply(BigFloat::atanh, u),
        "sinpi" | "cospi" => {
            let angle = constants.pi(BITS, NEAREST).mul(u, BITS, NEAREST);
            call(&name[..3], &angle, constants)?
        }
        "erf" => erf(u, constants)?,
        "erfc" => one.sub(&erf(u, constants)?, BITS, NEAREST),
        _ => u.abs(),
    })
}

/// By the Maclaurin series, which for |u| < 4 loses under 30 bits.
fn erf(u: &BigFloat, constants: &mut Consts) -> Option<BigFloat> {
    u.exponent().filter(|&exponent| exponent <= 2)?;
    let (factor, mut power, mut sum) = (u.mul(u, BITS, NEAREST).neg(), u.clone(), int(0));
    for k in 0..180 {
        sum = sum.add(&power.div(&int(2 * k + 1), BITS, NEAREST), BITS, NEAREST);
        power = power
            .mul(&factor, BITS, NEAREST)
            .div(&int(k + 1), BITS, NEAREST);
    }
    let root_of_pi = constants.pi(BITS, NEAREST).sqrt(BITS, NEAREST);
    Some(
        sum.mul(&int(2), BITS, NEAREST)
            .div(&root_of_pi, BITS, NEAREST),
    )
}
