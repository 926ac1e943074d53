//! Numbers as each language writes them.

use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use crate::code::file::Language;
use crate::code::limits::NUMBER_BITS;
use crate::code::number::{FloatType, IntType, Precision, power_of_two};
use crate::code::syntax::Kind;

/// A number taken apart, before its suffix is understood.
struct Written<'a> {
    value: RBig,
    radix: u32,
    /// Whether it has a point or an exponent.
    is_float: bool,
    suffix: &'a str,
}

/// None if the language has no such number, or it is past the limit on size.
pub fn number(text: &str, language: Language) -> Option<Kind> {
    let separator = if language.is_c_like() { '\'' } else { '_' };
    let plain = text.replace(separator, "").to_ascii_lowercase();
    let written = take_apart(&plain, language)?;
    match language {
        _ if language.is_c_like() => c_number(written, language),
        Language::Rust => match (rust_float(written.suffix), rust_int(written.suffix)) {
            (Some(ty), _) => Some(Kind::Float(written.value, Some(ty))),
            (_, Some(ty)) if !written.is_float => Some(Kind::Int(written.value.trunc(), Some(ty))),
            _ => bare(written, None, None),
        },
        Language::Go => bare(written, Some(FloatType::Untyped), Some(IntType::Unbounded)),
        _ => bare(written, Some(FloatType::Python), Some(IntType::Unbounded)),
    }
}

fn bare(written: Written, float: Option<FloatType>, int: Option<IntType>) -> Option<Kind> {
    written.suffix.is_empty().then(|| match written.is_float {
        true => Kind::Float(written.value, float),
        false => Kind::Int(written.value.trunc(), int),
    })
}

fn take_apart(text: &str, language: Language) -> Option<Written<'_>> {
    let (mut radix, rest) = match text.get(..2) {
        Some("0x") => (16, &text[2..]),
        Some("0b") => (2, &text[2..]),
        Some("0o") => (8, &text[2..]),
        _ => (10, text),
    };
    let run = |text: &str, radix| {
        text.find(|c: char| !c.is_digit(radix))
            .unwrap_or(text.len())
    };
    let (whole, rest) = rest.split_at(run(rest, radix));
    let (fraction, rest) = match rest.strip_prefix('.') {
        Some(rest) => (Some(&rest[..run(rest, radix)]), &rest[run(rest, radix)..]),
        None => (None, rest),
    };
    let (exponent, suffix) = match rest.strip_prefix(if radix == 16 { 'p' } else { 'e' }) {
        Some(rest) => {
            let sign = usize::from(rest.starts_with(['+', '-']));
            let (digits, suffix) = rest.split_at(sign + run(&rest[sign..], 10));
            (Some(i64::from(digits.parse::<i32>().ok()?)), suffix)
        }
        None => (None, rest),
    };
    let is_float = fraction.is_some() || exponent.is_some();
    if is_float && (radix < 10 || radix == 16 && exponent.is_none()) {
        return None;
    }
    if radix == 10 && !is_float && whole.starts_with('0') && language != Language::Rust {
        radix = 8;
    }
    let (fraction, exponent) = (fraction.unwrap_or_default(), exponent.unwrap_or(0));
    let exponent_bits = exponent.unsigned_abs() as usize * if radix == 16 { 1 } else { 3 };
    if 4 * (whole.len() + fraction.len()) + exponent_bits > NUMBER_BITS {
        return None;
    }
    let digits = RBig::from(UBig::from_str_radix(&format!("{whole}{fraction}"), radix).ok()?);
    let tens = |count: i64| RBig::from(UBig::from(10u8).pow(count.unsigned_abs() as usize));
    let value = match exponent - fraction.len() as i64 {
        _ if radix == 16 => digits * power_of_two(exponent - 4 * fraction.len() as i64),
        places if places < 0 => digits / tens(places),
        places => digits * tens(places),
    };
    Some(Written {
        value,
        radix,
        is_float,
        suffix,
    })
}

fn c_number(written: Written, language: Language) -> Option<Kind> {
    if written.is_float {
        let ty = match written.suffix {
            "" if language == Language::Shader => FloatType::SINGLE,
            "" | "f64" => FloatType::DOUBLE,
            "lf" if language == Language::Shader => FloatType::DOUBLE,
            "f" | "f32" => FloatType::SINGLE,
            "f16" => FloatType::Sized(Precision::HALF),
            "bf16" => FloatType::Sized(Precision::BFLOAT),
            "q" | "f128" => FloatType::Sized(Precision::QUAD),
            "l" => FloatType::Long,
            _ => return None,
        };
        return Some(Kind::Float(written.value, Some(ty)));
    }
    let value: IBig = written.value.trunc();
    let unsigned = written.suffix.contains('u');
    let least = match written.suffix.replacen('u', "", 1).as_str() {
        "" => 32,
        "l" | "ll" | "z" => 64,
        _ => return None,
    };
    let allowed = |ty: &IntType| match *ty {
        IntType::Signed(bits) => bits >= least && !unsigned,
        _ => ty.width() >= Some(least) && (unsigned || written.radix != 10),
    };
    let types = [32, 64].map(|bits| [IntType::Signed(bits), IntType::Unsigned(bits)]);
    let ty = (types.into_iter().flatten().filter(allowed)).find(|ty| ty.holds(&value))?;
    Some(Kind::Int(value, Some(ty)))
}

pub fn rust_float(name: &str) -> Option<FloatType> {
    Some(FloatType::Sized(match name {
        "f16" => Precision::HALF,
        "f32" => Precision::SINGLE,
        "f64" => Precision::DOUBLE,
        "f128" => Precision::QUAD,
        _ => return None,
    }))
}

pub fn rust_int(name: &str) -> Option<IntType> {
    let (sign, width) = name.split_at_checked(1)?;
    let bits = if width == "size" {
        64
    } else {
        int_width(width)?
    };
    match sign {
        "i" => Some(IntType::Signed(bits)),
        "u" => Some(IntType::Unsigned(bits)),
        _ => None,
    }
}

pub fn int_width(digits: &str) -> Option<usize> {
    let mut widths = [8, 16, 32, 64, 128, 256].into_iter();
    widths.find(|bits| bits.to_string() == digits)
}
