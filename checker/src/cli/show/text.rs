//! A trace for reading: a summary, a table of its pieces, and one piece's objects.

use std::io::{self, Write};

use dashu::integer::{IBig, UBig};

use super::numbers::{fraction, scaled, short};
use super::table;
use crate::cli::replayed::Replayed;
use crate::cli::terminal::{Palette, counted, printable_path, write_field};
use crate::trace::{Arithmetic, Int, Method, Piece, Polynomial, Sturm, Taylor};

const DETAIL_DIGITS: usize = 20;

pub fn write_summary(out: &mut dyn Write, replayed: &Replayed) -> io::Result<()> {
    let verdict = replayed.verdict();
    let word = Palette::of_stdout().paint(verdict.into(), verdict);
    writeln!(out, "{word}: {}", printable_path(replayed.path))?;
    write_field(out, "theorem", &replayed.theorem)?;
    write_field(out, "sha256", replayed.theorem.sha256())?;
    write_field(out, "size", counted(replayed.length, "byte"))?;
    write_field(out, "format", replayed.trace.version as u8)?;
    let bits = replayed.trace.bits;
    write_field(out, "constants", format_args!("evaluated to {bits} bits"))?;
    if let Some(witness) = replayed.witness() {
        let point = &witness.point;
        let error = match &witness.error {
            Some([low, high]) => format!("{low} <= error <= {high}"),
            None => "p is undefined".into(),
        };
        let how = arithmetic(witness.arithmetic);
        let text = format!("x = {point}\n{error}\nevaluated to {how}");
        write_field(out, "witness", text)?;
    }
    let pieces = replayed.pieces();
    if !pieces.is_empty() {
        let by_sturm = pieces.iter().filter(|piece| piece.sturm.is_some()).count();
        let text = format!("{}, {by_sturm} with a Sturm sequence", pieces.len());
        write_field(out, "pieces", text)?;
    }
    Ok(())
}

fn arithmetic(Arithmetic { bits, fractions }: Arithmetic) -> String {
    let exact = if fractions {
        ", with exact fractions"
    } else {
        ""
    };
    format!("{bits} bits{exact}")
}

fn degree(coefficients: &[Int]) -> usize {
    coefficients.len().saturating_sub(1)
}

pub fn write_piece(out: &mut dyn Write, number: usize, piece: &Piece) -> io::Result<()> {
    let detailed = |value| short(value, DETAIL_DIGITS);
    let [start, end] = table::ends(piece, DETAIL_DIGITS);
    writeln!(out, "\npiece {number}: {start} <= x <= {end}")?;
    let role = &piece.role;
    let remark = match (role.excepted, piece.limit) {
        (true, _) => ", where 0/0 may be cancelled",
        (false, true) => ", which is checked by itself",
        (false, false) => "",
    };
    write_field(out, "centre", detailed(&piece.centre) + remark)?;
    write_field(out, "arithmetic", arithmetic(piece.arithmetic))?;
    if let Some((_, firsts)) = role.cells.split_last() {
        let ranks: Vec<_> = firsts.iter().map(i64::to_string).collect();
        let (count, ranks) = (role.floats(), ranks.join(", "));
        write_field(
            out,
            "floats",
            format!("{count}, in cells that start at the ranks {ranks}"),
        )?;
    }
    let variable = match (role.method, piece.root) {
        (Method::Far, false) => "t = centre/x",
        (Method::Far, true) => "t, where t^2 = centre/x",
        (_, false) => "t = (x - centre)/radius",
        (_, true) => "t, where t*|t| = (x - centre)/radius",
    };
    match role.method {
        Method::Point => return write_field(out, "method", "the error is evaluated at the point"),
        Method::Run => {
            write_field(out, "f", taylor(&piece.function, variable))?;
            return write_field(out, "p", "is run on each float");
        }
        Method::Separate => {
            write_field(out, "f", taylor(&piece.function, variable))?;
            write_field(out, "p", taylor(&piece.approximation, variable))?;
        }
        Method::Joint | Method::Far => {
            write_field(out, "error", taylor(&piece.approximation, variable))?;
        }
    }
    let heading = "error polynomial in s, which runs from -1 to 1 over the piece";
    write_field(out, "h", format!("{heading}\n{}", terms(&piece.error, 's')))?;
    let deviation = detailed(&piece.deviation);
    write_field(out, "deviation", format!("|error - h| <= {deviation}"))?;
    match &piece.sturm {
        Some(sturm) => write_sturm(out, sturm)?,
        None => write_field(
            out,
            "Sturm",
            "none: the sum of h's Chebyshev coefficients bounds h",
        )?,
    }
    let (minimum, maximum) = (detailed(&piece.minimum), detailed(&piece.maximum));
    write_field(out, "range", format!("{minimum} <= h <= {maximum}"))
}

fn taylor(taylor: &Taylor, variable: &str) -> String {
    format!(
        "Taylor polynomial in {variable}, of order {}, from {}\n{}remainder <= {}",
        taylor.order,
        counted(taylor.terms as usize, "term"),
        terms(&taylor.polynomial, 't'),
        short(&taylor.remainder, DETAIL_DIGITS)
    )
}

fn terms(polynomial: &Polynomial, variable: char) -> String {
    let line = |(power, coefficient): (usize, &Int)| {
        let value = scaled(&polynomial.scale, &coefficient.0, DETAIL_DIGITS);
        format!("{variable}^{power:<3} {value}\n")
    };
    polynomial
        .coefficients
        .iter()
        .enumerate()
        .map(line)
        .collect()
}

fn write_sturm(out: &mut dyn Write, sturm: &Sturm) -> io::Result<()> {
    let dyadic =
        |value: &IBig, exponent, digits| fraction(value.clone(), UBig::ONE, exponent, digits);
    write_field(
        out,
        "Sturm",
        "sequence of h' without h's scale, constant terms first",
    )?;
    for member in &sturm.chain {
        let coefficients = member.iter().map(|c| dyadic(&c.0, 0, table::DIGITS));
        let list = coefficients.collect::<Vec<_>>().join(", ");
        write_field(out, "", format!("degree {}: {list}", degree(member)))?;
    }
    let (left, right) = sturm.variations;
    write_field(
        out,
        "variations",
        format!("{left} at s = -1, {right} at s = 1"),
    )?;
    let grid = sturm.grid;
    let count = counted(sturm.zeros.len(), "interval");
    write_field(
        out,
        "zeros of h'",
        format!("{count}, on a grid of 2^-{grid}"),
    )?;
    for ends in &sturm.zeros {
        let [low, high] =
            [&ends.0, &ends.1].map(|end| dyadic(&end.0, -i64::from(grid), DETAIL_DIGITS));
        write_field(out, "", format!("{low} <= s <= {high}"))?;
    }
    Ok(())
}
