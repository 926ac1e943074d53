//! What a trace proves of each cell, for a plot.

use dashu::rational::RBig;

use super::kernel::{Kernel, MethodError};
use super::layout::Layout;
use super::ranks::{Ranks, fraction_at};
use crate::numeric::Interval;
use crate::trace::{Method, Piece, Trace};

/// The first and the last float of each cell, with the enclosure of the error there. Where floats
/// are evaluated one by one, there is none.
pub fn cell_bounds(trace: &Trace) -> Vec<(RBig, RBig, Option<Interval>)> {
    let Ok(kernel) = Kernel::new(&trace.problem) else {
        return Vec::new();
    };
    let mut bounds = Vec::new();
    for piece in trace.pieces() {
        let method = method_error(&kernel, piece);
        for cell in piece.role.cells.windows(2) {
            let (first, last) = (cell[0], cell[1] - 1);
            let x = Ranks { first, last }.hull(kernel.input, piece.arithmetic.bits.max(64));
            let error = method
                .as_ref()
                .filter(|_| first < last)
                .and_then(|method| Some(kernel.total(&kernel.sweep(&x).ok()?, method, &x)?.error));
            let [first, last] = [first, last].map(|rank| fraction_at(kernel.input, rank));
            bounds.push((first, last, error));
        }
    }
    bounds
}

fn method_error(kernel: &Kernel, piece: &Piece) -> Option<MethodError> {
    let terms = match piece.role.method {
        Method::Point | Method::Run => return None,
        Method::Separate => piece.function.terms,
        Method::Joint | Method::Far => piece.approximation.terms,
    };
    let (layout, bits) = (Layout::of(piece), piece.arithmetic.bits);
    let sides = layout.sides(kernel, &layout.frame(terms as usize, bits));
    let least = Interval::around(&(piece.minimum.value() - piece.deviation.value()), bits);
    let most = Interval::around(&(piece.maximum.value() + piece.deviation.value()), bits);
    Some(MethodError {
        range: least.hull(&most),
        divided: layout.divided,
        function: sides.and_then(|sides| sides.function_range),
    })
}
