//! Statements about the floats of an interval: their cover, their cells, and running them (F1-F3).

use crate::{Checked, Format, Goal, Real, Reason, Trace, ensure, round_off::total_error};
use crate::{piece::admit, point::evaluate, trace::Piece};

/// F1: the cells hold just the floats from `a` to `b`, and each lies inside its piece.
pub fn verify_cover(format: Format, a: Option<Real>, b: Option<Real>, pieces: &[Piece]) -> Checked {
    let mut ranks = pieces.iter().flat_map(|piece| &piece.cells);
    let first = *ranks.next().ok_or(Reason::NoPieces)?;
    let (mut next, top) = (first, format.last_rank());
    for piece in pieces {
        let (cells, float) = (&piece.cells, |rank| format.float(rank, piece.bits));
        let ascending = cells.len() > 1 && cells.is_sorted_by(|rank, later| rank < later);
        ensure(ascending && cells[0] == next, Reason::Cells)?;
        next = cells[cells.len() - 1];
        ensure(-top <= first && next - 1 <= top, Reason::Cells)?;
        let (least, most) = (float(cells[0]), float(next - 1));
        let inside = piece.reaches_down(Some(&least)) && piece.reaches_up(Some(&most));
        ensure(inside, Reason::Uncovered)?;
    }
    // Whether this is the first float from `end` on. The upper end is checked in the mirror.
    let opens = |rank: i128, end: Option<Real>| {
        let Some(end) = end else { return rank == -top };
        let float = |rank| format.float(rank, end.bits);
        end.at_most(&float(rank)) && (rank == -top || end.sub(&float(rank - 1)).is_positive())
    };
    let covered = opens(first, a) && opens(1 - next, b.as_ref().map(Real::neg));
    ensure(covered, Reason::Uncovered)?;
    let exceptions = pieces.iter().filter(|piece| piece.excepted).count();
    ensure(next - first > exceptions as i128, Reason::NoPoint)
}

/// F2: a cell of one float is evaluated. Any other adds its round-off to the piece's enclosure.
pub fn verify_cells(piece: &Piece, trace: &Trace, goal: &Goal, input: Format) -> Checked {
    let shown = piece.enclose(trace)?;
    piece.cells.windows(2).try_for_each(|cell| {
        let [first, last] = [cell[0], cell[1] - 1].map(|rank| input.float(rank, piece.bits));
        let excepted = || piece.excepted && first.sub(&piece.exact(&piece.centre)).is_zero();
        match cell[1] - cell[0] {
            1 => piece.verify_point(trace, goal, &first, excepted()),
            _ => admit(goal, total_error(trace, input, &shown, &first.hull(&last))?),
        }
    })
}

/// F3: runs p on every float of the piece, and takes f from its Taylor polynomial.
pub fn run(piece: &Piece, trace: &Trace, goal: &Goal, format: Format) -> Checked {
    ensure(!piece.limit && !piece.root, Reason::Method)?;
    let place @ ([centre, radius], _) = &piece.place()?;
    let frame = piece.frame(trace, place, &piece.function)?;
    let (f, remainder) = piece.taylor(&frame.expand(&trace.function)?, &piece.function)?;
    for rank in piece.cells[0]..piece.cells[piece.cells.len() - 1] {
        let x = format.float(rank, piece.bits);
        let p = evaluate(&trace.approximation, &x)?;
        let t = x.sub(centre).div(radius)?;
        let horner = |sum: Real, term: &Real| sum.mul(&t).add(term);
        let f = f.terms.iter().rfold(t.int(0), horner).add(&remainder);
        admit(goal, trace.in_units(&p.sub(&f), &Ok(f), &x)?)?;
    }
    Ok(())
}
