//! A trace for reading: a summary, a table of its pieces, and one piece's objects.

use std::io::{self, Write};

use dashu::integer::{IBig, UBig};

use super::numbers::{fraction, scaled, short};
use crate::cli::replayed::Replayed;
use crate::cli::terminal::{Palette, counted, printable_path, write_field};
use crate::trace::{Arithmetic, Int, Piece, Polynomial, Sturm, Taylor};

const TABLE_DIGITS: usize = 6;
const DETAIL_DIGITS: usize = 20;

pub fn write_summary(out: &mut dyn Write, replayed: &Replayed) -> io::Result<()> {
    let verdict = replayed.verdict();
    let word = Palette::of_stdout().paint(verdict.into(), verdict);
    writeln!(out, "{word}: {}", printable_path(replayed.path))?;
    write_field(out, "theorem", &replayed.theorem)?;
    write_field(out, "sha256", replayed.theorem.sha256())?;
    write_field(out, "size", counted(replayed.length, "byte"))?;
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

pub fn write_table(out: &mut dyn Write, pieces: &[Piece]) -> io::Result<()> {
    if pieces.is_empty() {
        return Ok(());
    }
    let heading = "piece,from,to,degree,zeros,min h,max h,deviation".split(',');
    let mut rows = vec![heading.map(String::from).collect::<Vec<_>>()];
    for (piece, number) in pieces.iter().zip(1usize..) {
        let zeros = piece.sturm.as_ref().map(|sturm| sturm.zeros.len());
        rows.push(vec![
            number.to_string(),
            short(&piece.start, TABLE_DIGITS),
            short(&piece.end, TABLE_DIGITS),
            degree(&piece.error.coefficients).to_string(),
            zeros.map_or("-".into(), |count| count.to_string()),
            short(&piece.minimum, TABLE_DIGITS),
            short(&piece.maximum, TABLE_DIGITS),
            short(&piece.deviation, TABLE_DIGITS),
        ]);
    }
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    writeln!(out)?;
    for row in &rows {
        for (cell, width) in row.iter().zip(&widths) {
            write!(out, "  {cell:>width$}")?;
        }
        writeln!(out)?;
    }
    writeln!(
        out,
        "\n  On each piece the error stays within the deviation of a polynomial h, whose derivative\n  \
         has that many zeros there. ~ marks a number that is cut short; --json has it exactly."
    )
}

pub fn write_piece(out: &mut dyn Write, number: usize, piece: &Piece) -> io::Result<()> {
    let detailed = |value| short(value, DETAIL_DIGITS);
    let (start, end) = (detailed(&piece.start), detailed(&piece.end));
    writeln!(out, "\npiece {number}: {start} <= x <= {end}")?;
    let limit = if piece.limit {
        ", where 0/0 may be cancelled"
    } else {
        ""
    };
    write_field(out, "centre", detailed(&piece.centre) + limit)?;
    write_field(out, "arithmetic", arithmetic(piece.arithmetic))?;
    write_field(out, "f", taylor(&piece.function, piece.root))?;
    write_field(out, "p", taylor(&piece.approximation, piece.root))?;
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

fn taylor(taylor: &Taylor, root: bool) -> String {
    let variable = if root { "t, where t*|t|" } else { "t" };
    format!(
        "Taylor polynomial in {variable} = (x - centre)/radius, of order {}, from {}\n{}remainder <= {}",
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
        let coefficients = member.iter().map(|c| dyadic(&c.0, 0, TABLE_DIGITS));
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
