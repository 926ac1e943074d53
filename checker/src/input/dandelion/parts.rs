//! What both of Dandelion's formats claim: an absolute error on one interval.

use crate::input::graph::{Graph, Node};
use crate::input::span::{Parsed, Span};
use crate::statement::{Bound, Claim, PlainProblem};

/// A node and the text that it came from.
pub type Placed = (Node, Span);

pub struct Parts {
    pub function: Placed,
    pub approximation: Placed,
    pub interval: [Placed; 2],
    pub bound: Option<Placed>,
}

impl Parts {
    pub fn write_out(self, graph: &mut Graph) -> Parsed<Claim> {
        let mut write = |(node, span): Placed| graph.write_out(node, span);
        let problem = PlainProblem {
            function: write(self.function)?,
            approximation: write(self.approximation)?,
            start: write(self.interval[0])?,
            end: write(self.interval[1])?,
            relative: false,
        };
        Ok(Claim {
            problem: problem.into(),
            bound: self.bound.map(write).transpose()?.map(Bound::Magnitude),
        })
    }
}
