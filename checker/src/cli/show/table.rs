//! A line for each piece of a trace.

use std::io::{self, Write};

use dashu::integer::IBig;

use super::numbers::short;
use crate::trace::{Method, Piece, Trace, Version};

pub const DIGITS: usize = 6;

const LEGEND: &str = "
  On each piece the error stays within the deviation of a polynomial h, whose derivative
  has that many zeros there. ~ marks a number that is cut short; --json has it exactly.";
const LEGEND_OF_FORMAT_2: &str = "  \
  h is about p - f or its quotient, whatever the theorem's unit. A point is simply evaluated.";
const LEGEND_OF_ROUND_OFF: &str = "  \
  h leaves out the roundings, which are bounded on each cell of floats. A run tries each float.";

/// A far piece records only its finite end.
pub fn ends(piece: &Piece, digits: usize) -> [String; 2] {
    let [start, end] = [&piece.start, &piece.end].map(|end| short(end, digits));
    match piece.role.method {
        Method::Far if piece.centre.numerator.0 < IBig::ZERO => ["-inf".into(), end],
        Method::Far => [start, "inf".into()],
        Method::Separate | Method::Joint | Method::Point | Method::Run => [start, end],
    }
}

/// Each with its heading.
fn cells(trace: &Trace, piece: &Piece, number: usize) -> Vec<(&'static str, String)> {
    let ([from, to], role) = (ends(piece, DIGITS), &piece.role);
    let mut cells = vec![("piece", number.to_string()), ("from", from), ("to", to)];
    if trace.version != Version::One {
        cells.push(("method", role.method.name().into()));
    }
    if trace.problem.input.is_some() {
        cells.push(("floats", role.floats().to_string()));
        cells.push(("cells", role.cells.len().saturating_sub(1).to_string()));
    }
    let zeros = piece.sturm.as_ref().map(|sturm| sturm.zeros.len());
    let of_polynomial = [
        (
            "degree",
            piece.error.coefficients.len().saturating_sub(1).to_string(),
        ),
        ("zeros", zeros.map_or("-".into(), |count| count.to_string())),
        ("min h", short(&piece.minimum, DIGITS)),
        ("max h", short(&piece.maximum, DIGITS)),
        ("deviation", short(&piece.deviation, DIGITS)),
    ];
    let has_none = matches!(role.method, Method::Point | Method::Run);
    cells
        .extend(of_polynomial.map(|(name, text)| (name, if has_none { "-".into() } else { text })));
    cells
}

pub fn write(out: &mut dyn Write, trace: &Trace) -> io::Result<()> {
    let numbered = trace.pieces().iter().zip(1..);
    let mut rows: Vec<_> = numbered.map(|(piece, n)| cells(trace, piece, n)).collect();
    let Some(first) = rows.first() else {
        return Ok(());
    };
    let headings = first.iter().map(|(name, _)| (*name, (*name).into()));
    rows.insert(0, headings.collect());
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].1.len())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    writeln!(out)?;
    for row in &rows {
        for ((_, cell), width) in row.iter().zip(&widths) {
            write!(out, "  {cell:>width$}")?;
        }
        writeln!(out)?;
    }
    writeln!(out, "{LEGEND}")?;
    if trace.version != Version::One {
        writeln!(out, "{LEGEND_OF_FORMAT_2}")?;
    }
    if trace.problem.input.is_some() {
        writeln!(out, "{LEGEND_OF_ROUND_OFF}")?;
    }
    Ok(())
}
