//! The key `interval`: one or several, with finite or infinite ends.

use super::fields::formula;
use super::formula::{Scope, Value};
use super::graph::{Graph, Node};
use super::limits::INTERVALS;
use super::span::{Parsed, Span};
use super::toml;
use crate::statement::{Ends, Format};

pub struct Interval {
    /// A missing end is infinite.
    pub ends: [Option<Node>; 2],
    /// Whether each end was left out, as in `[0.5, 1)`.
    open: [bool; 2],
    pub span: Span,
}

pub fn read<'a>(scope: &mut Scope<'a>, written: &'a toml::Value<'a>) -> Parsed<Vec<Interval>> {
    let parts = match written {
        toml::Value::Array(items, _)
            if items.iter().any(|it| matches!(it, toml::Value::Array(..))) =>
        {
            items
        }
        _ => std::slice::from_ref(written),
    };
    let mut intervals = Vec::new();
    for part in parts {
        let value = scope.evaluate(&formula(part)?.of_interval())?;
        for pair in value.rows() {
            if intervals.len() == INTERVALS {
                return pair
                    .span
                    .fail(format!("a claim has at most {INTERVALS} intervals"));
            }
            intervals.push(Interval::new(&scope.names.graph, pair)?);
        }
    }
    Ok(intervals)
}

impl Interval {
    fn new(graph: &Graph, pair: &Value) -> Parsed<Interval> {
        let [start, end] = two_ends(pair, "an interval")?;
        for node in [start, end] {
            graph.constant(node, "an end of the interval")?;
        }
        let size = graph.without_sign(start);
        let starts_below_all = size != start && graph.is_infinity(size);
        Ok(Interval {
            ends: [
                (!starts_below_all).then_some(start),
                (!graph.is_infinity(end)).then_some(end),
            ],
            open: pair.as_list().map_or([false; 2], |list| list.open),
            span: pair.span,
        })
    }

    /// Among the numbers of a format an open end can be left out. Among the reals it is kept.
    pub fn write_out(&self, graph: &mut Graph, input: Option<Format>) -> Parsed<Ends> {
        let mut end = |side: usize| {
            let format = input.filter(|_| self.open[side]);
            let write = |node| {
                let inner = format.and_then(|format| graph.neighbour(format, node, side == 0));
                graph.write_out(inner.unwrap_or(node), self.span)
            };
            self.ends[side].map(write).transpose()
        };
        Ok((end(0)?, end(1)?))
    }
}

pub fn two_ends(value: &Value, what: &str) -> Parsed<[Node; 2]> {
    value.nodes().try_into().or_else(|items: Vec<Node>| {
        let hint = match items.len() {
            3 | 4 => "; is there a decimal comma?",
            _ => "",
        };
        value.span.fail(format!(
            "{what} has two ends, as in `[-1, 1]`, but this has {}{hint}",
            items.len()
        ))
    })
}
