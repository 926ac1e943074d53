//! The names that Sollya, C, Rust, Python, Julia and Fortran give to functions.

use std::borrow::Cow;

use crate::input::span::{Parsed, Span};
use crate::input::wording::{quoted, suggestion};
use crate::statement::{Format, Function, Operator};

#[derive(Clone, Copy, PartialEq)]
pub enum Builtin {
    Plain(Function),
    /// `double(c)`, `binary16(c)` and their like, which round an exact constant.
    Rounding(Format),
    /// A language's own conversion, such as `Float32(c)`.
    Cast(Function),
    /// sinpi(x)/cospi(x).
    Tanpi,
    /// `sinpi`, `cospi` or, without a function, `tanpi`, of x/180.
    OfDegrees(Option<Function>),
    /// 1/f(x).
    OneOver(Function),
    ToDegrees,
    ToRadians,
    Reciprocal,
    Square,
    Binary(Operator),
    /// Rust's `powi`, which multiplies.
    IntegerPower,
    /// `fma`.
    MultiplyAdd,
    /// Julia's `muladd`, which may or may not be fused.
    MaybeFused,
    Minimum,
    Maximum,
    Clamp,
    /// Clamps to [0, 1].
    Saturate,
    Sign,
    /// Rust's, which is 1 at 0.
    Signum,
    Copysign,
    /// A condition, then two values.
    Where,
    /// The variable, then coefficients from T0 up.
    Chebval,
    Ldexp,
    /// The variable, then coefficients from the constant term up.
    Horner,
    /// NumPy has two of this name, with opposite orders of arguments and of coefficients. The
    /// module, if there is one, tells whether the list comes first.
    Polyval(Option<bool>),
    /// A conversion that changes no value: `np.array`, `mpf`.
    Unchanged,
    FromHexadecimal(Function),
    FromBits(Function),
}

/// Prefixes that are joined to the next name by a dot. After any other name, a dot calls a method.
pub const MODULES: [&str; 20] = [
    "math",
    "Math",
    "np",
    "numpy",
    "jnp",
    "jax",
    "torch",
    "tf",
    "mp",
    "mpmath",
    "sympy",
    "scipy",
    "special",
    "polynomial",
    "chebyshev",
    "cupy",
    "float",
    "Base",
    "MathConstants",
    "SpecialFunctions",
];

/// What may stand before `::`. Another library's `exp` may be the very approximation in question.
const NAMESPACES: [&str; 12] = [
    "",
    "std",
    "core",
    "f32",
    "f64",
    "consts",
    "libm",
    "numbers",
    "boost",
    "math",
    "fputil",
    "LIBC_NAMESPACE",
];

/// Real functions that no rule covers, by what they are and their usual names.
const UNSUPPORTED: [(&str, &str); 9] = [
    (
        "the gamma function and its relatives",
        "gamma tgamma lgamma gammaln loggamma ln_gamma rgamma digamma psi trigamma polygamma beta \
         lbeta betaln betainc gammainc gammaincc factorial",
    ),
    (
        "Bessel and Airy functions",
        "j0 j1 jn jv y0 y1 yn yv i0 i1 iv i0e i1e k0 k1 kn kv k0e k1e besselj bessely besseli \
         besselk besselj0 besselj1 bessely0 bessely1 cyl_bessel_j cyl_bessel_i cyl_bessel_k \
         cyl_neumann airy airyai airybi",
    ),
    (
        "the inverse error function",
        "erfinv erfcinv erf_inv erfc_inv inverf ndtri probit norminv",
    ),
    ("Lambert's W", "lambertw lambert_w lambert_w0 productlog"),
    ("Dawson's integral and erfi", "dawson dawsn erfi"),
    (
        "exponential, trigonometric and elliptic integrals",
        "ei expi expn expint exp1 si ci sici sinint cosint fresnel fresnels fresnelc ellipk ellipe",
    ),
    (
        "zeta and the polylogarithm",
        "zeta polylog spence dilog li2",
    ),
    (
        "rounding to an integer",
        "floor ceil round rint nearbyint trunc fract frac fmod mod modf frexp logb ilogb",
    ),
    ("the two-argument arctangent", "atan2 arctan2"),
];

/// Functions that are near a known name but differ from it, with what to write.
const WRITTEN_OUT: [(&str, &str); 17] = [
    (
        "sinc",
        "`sin(x)/x` or `sinpi(x)/(pi*x)`, as your library has it",
    ),
    ("cot", "`cos(x)/sin(x)`"),
    ("coth", "`1/tanh(x)`"),
    ("csch", "`1/sinh(x)`"),
    ("erfcx", "`exp(x^2)*erfc(x)`"),
    ("exp2m1", "`exp2(x) - 1`"),
    ("exp10m1", "`exp10(x) - 1`"),
    ("log2p1", "`log2(1 + x)`"),
    ("log10p1", "`log10(1 + x)`"),
    ("logit", "`log(x/(1 - x))`"),
    ("expit", "`1/(1 + exp(-x))`"),
    ("sigmoid", "`1/(1 + exp(-x))`"),
    ("hypot", "`sqrt(a^2 + b^2)`"),
    ("sqr", "`x^2` for a square, or `sqrt(x)` for a root"),
    ("asind", "`degrees(asin(x))`"),
    ("acosd", "`degrees(acos(x))`"),
    ("atand", "`degrees(atan(x))`"),
];

/// The last part of a path, in lower case and without a macro's `@` or `!`.
pub fn base_name(path: &str) -> Cow<'_, str> {
    let name = path.rsplit(['.', ':', '@']).next().unwrap_or(path);
    let name = name.trim_end_matches('!');
    match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => name.to_ascii_lowercase().into(),
        false => name.into(),
    }
}

pub fn plain_function(name: &str) -> Option<Function> {
    let mut named = Function::NAMED.iter();
    named
        .find(|(_, known)| *known == name)
        .map(|(function, _)| *function)
}

/// The `f` of `sinf` or the `l` of `sinl`.
pub fn c_suffix(name: &str) -> Option<char> {
    let name = name.trim_start_matches("__builtin_");
    let in_libm = matches!(
        by_name(name.strip_suffix(['f', 'l'])?)?,
        Builtin::Plain(_)
            | Builtin::Tanpi
            | Builtin::Minimum
            | Builtin::Maximum
            | Builtin::Copysign
            | Builtin::OneOver(Function::Sqrt)
            | Builtin::Binary(Operator::Pow)
            | Builtin::MultiplyAdd
            | Builtin::Ldexp
    );
    name.chars().last().filter(|_| in_libm)
}

pub fn check_namespaces(path: &str, span: Span) -> Parsed<()> {
    let mut namespaces = path.rsplit("::").skip(1);
    match namespaces.find(|namespace| !NAMESPACES.contains(namespace)) {
        None => Ok(()),
        Some(unknown) => span.fail(format!(
            "{} belongs to {}, so what it stands for is not known",
            quoted(path),
            quoted(unknown)
        )),
    }
}

pub fn function(path: &str, is_method: bool, span: Span) -> Parsed<Builtin> {
    check_namespaces(path, span)?;
    let name = base_name(path);
    let name = name.trim_start_matches("__builtin_");
    let stem = &name[..name.len() - usize::from(c_suffix(name).is_some())];
    match name {
        "from_bits" if path.contains("f32::") => Ok(Builtin::FromBits(Function::Single)),
        "from_bits" if path.contains("f64::") => Ok(Builtin::FromBits(Function::Double)),
        "polyval" => {
            let has_module = path.contains('.');
            Ok(Builtin::Polyval(
                has_module.then(|| !path.contains("polynomial.")),
            ))
        }
        // NumPy's and PyTorch's are types, in which later operations round too.
        "single" if path.contains('.') => span.fail("write NumPy's `single` as `np.float32`"),
        "bfloat16" if path != name => span.fail("arithmetic in this type is not supported"),
        // NumPy's `max` takes an axis second, and so may PyTorch's.
        "min" | "max" if path.contains('.') && !path.to_lowercase().starts_with("math.") => span
            .fail(format!(
                "{} reduces an array; for two values write `{name}(a, b)`",
                quoted(path)
            )),
        "signum" if is_method || path.contains("::") => Ok(Builtin::Signum),
        "float" => span.fail(
            "`float(...)` is ambiguous: binary32 in C++, binary64 in Python; write `single` or \
             `double`",
        ),
        _ => by_name(stem).ok_or_else(|| span.mistake(unknown_function(path, name))),
    }
}

fn unknown_function(path: &str, name: &str) -> String {
    let shown = quoted(path);
    let is_spelt = |known: &str| known == name || Some(known) == name.strip_suffix(['f', 'l']);
    let mut families = UNSUPPORTED.iter();
    if let Some((family, _)) = families.find(|(_, names)| names.split(' ').any(is_spelt)) {
        return format!("{shown} is not supported: there is no rule for {family}");
    }
    if let Some((_, formula)) = WRITTEN_OUT.iter().find(|(known, _)| is_spelt(known)) {
        return format!("unknown function {shown}; write it out as {formula}");
    }
    // With any other letter or digit, a name is more likely another function than a slip.
    let has_its_letters = |known: &&str| {
        name.chars().all(|it| known.contains(it)) && known.chars().all(|it| name.contains(it))
    };
    let known = Function::NAMED.map(|(_, name)| name);
    let hint = match name.chars().count() {
        1 => "; write `*` for a product".into(),
        _ => suggestion(name, known.into_iter().filter(has_its_letters)),
    };
    format!("unknown function {shown}{hint}")
}

fn by_name(name: &str) -> Option<Builtin> {
    use Function::*;
    Some(match name {
        "double" | "d" | "binary64" => Builtin::Rounding(Format::Binary64),
        "single" | "sg" | "binary32" => Builtin::Rounding(Format::Binary32),
        "hp" | "binary16" => Builtin::Rounding(Format::Binary16),
        "bfloat16" => Builtin::Rounding(Format::Bfloat16),
        "e5m2" => Builtin::Rounding(Format::E5m2),
        "float64" => Builtin::Cast(Double),
        "float32" => Builtin::Cast(Single),
        "ln" => Builtin::Plain(Log),
        "ln_1p" => Builtin::Plain(Log1p),
        "exp_m1" => Builtin::Plain(Expm1),
        "fabs" | "absolute" => Builtin::Plain(Abs),
        "√" => Builtin::Plain(Sqrt),
        "∛" => Builtin::Plain(Cbrt),
        "arcsin" => Builtin::Plain(Asin),
        "arccos" => Builtin::Plain(Acos),
        "arctan" | "atn" => Builtin::Plain(Atan),
        "arcsinh" | "arsinh" => Builtin::Plain(Asinh),
        "arccosh" | "arcosh" => Builtin::Plain(Acosh),
        "arctanh" | "artanh" => Builtin::Plain(Atanh),
        "tanpi" => Builtin::Tanpi,
        "sind" => Builtin::OfDegrees(Some(Sinpi)),
        "cosd" => Builtin::OfDegrees(Some(Cospi)),
        "tand" => Builtin::OfDegrees(None),
        "min" | "fmin" | "minimum" => Builtin::Minimum,
        "max" | "fmax" | "maximum" => Builtin::Maximum,
        "clamp" | "clip" => Builtin::Clamp,
        "saturate" => Builtin::Saturate,
        "sign" | "sgn" => Builtin::Sign,
        "copysign" => Builtin::Copysign,
        "where" | "ifelse" => Builtin::Where,
        "chebval" => Builtin::Chebval,
        "sec" => Builtin::OneOver(Cos),
        "csc" => Builtin::OneOver(Sin),
        "sech" => Builtin::OneOver(Cosh),
        "rsqrt" | "inversesqrt" => Builtin::OneOver(Sqrt),
        "degrees" | "rad2deg" | "to_degrees" => Builtin::ToDegrees,
        "radians" | "deg2rad" | "to_radians" => Builtin::ToRadians,
        "inv" | "recip" | "reciprocal" => Builtin::Reciprocal,
        "square" => Builtin::Square,
        "pow" | "power" => Builtin::Binary(Operator::Pow),
        "powi" => Builtin::IntegerPower,
        "fraction" | "rational" => Builtin::Binary(Operator::Div),
        "fma" | "mul_add" => Builtin::MultiplyAdd,
        "muladd" => Builtin::MaybeFused,
        "ldexp" | "scalbn" => Builtin::Ldexp,
        "evalpoly" | "horner" | "polyeval" => Builtin::Horner,
        "array" | "vec" | "mpf" | "big" => Builtin::Unchanged,
        "fromhex" | "hexf64" => Builtin::FromHexadecimal(Double),
        "hexf32" => Builtin::FromHexadecimal(Single),
        _ => Builtin::Plain(plain_function(name)?),
    })
}
