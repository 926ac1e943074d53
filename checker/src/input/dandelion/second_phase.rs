//! `POLY c0 c1 ... ERR e IV a b ZEROS ...`, which claims that |POLY| <= ERR from a to b.

use super::parts::{Parts, Placed};
use super::words::Words;
use crate::input::entries::{Entries, Reading};
use crate::input::graph::{Graph, Node, check_degree};
use crate::input::span::{Parsed, Span};
use crate::input::wording::suggestion;
use crate::statement::{Claim, Expr, Operator};

const KEYWORDS: [&str; 4] = ["POLY", "ERR", "IV", "ZEROS"];

fn keyword(word: &str) -> Option<usize> {
    KEYWORDS
        .iter()
        .position(|known| known.eq_ignore_ascii_case(word))
}

pub fn is_second_phase(text: &str) -> bool {
    let starts_so = |mut words: Words| {
        Ok(keyword(words.take()?.0).is_some() && !matches!(words.peek(), "=" | ":="))
    };
    Words::new(text).and_then(starts_so).unwrap_or(false)
}

pub fn read(text: &str, entries: &mut Entries) -> Parsed<()> {
    entries.add(Reading {
        provenance: Default::default(),
        span: Span::default(),
        name: None,
        claim: claim(&mut Words::new(text)?),
        symbols: 0,
    })
}

fn claim(words: &mut Words) -> Parsed<Claim> {
    let mut graph = Graph::default();
    let mut sections: [Option<(Vec<Node>, Span)>; KEYWORDS.len()] = Default::default();
    while !words.peek().is_empty() {
        let Some(index) = keyword(words.peek()) else {
            let mut mistake = words.unexpected("a number, `POLY`, `ERR`, `IV` or `ZEROS`");
            mistake.cause += &suggestion(words.peek(), KEYWORDS);
            return Err(mistake);
        };
        let span = words.take()?.1;
        let numbers = match KEYWORDS[index] {
            "ZEROS" => skip_zeros(words)?,
            _ => fractions(words, &mut graph)?,
        };
        if sections[index].replace((numbers, span)).is_some() {
            return span.fail(format!("`{}` is given twice", KEYWORDS[index]));
        }
    }
    let [polynomial, bound, interval, _] = sections;
    let missing = |keyword| Span::default().mistake(format!("the file has no `{keyword}`"));
    let (coefficients, span) = polynomial.ok_or_else(|| missing("POLY"))?;
    let interval = interval.ok_or_else(|| missing("IV"))?;
    let x = graph.variable(span);
    let parts = Parts {
        function: (graph.integer(0), span),
        approximation: (graph.horner(&coefficients, x, span)?, span),
        interval: exactly(interval, "`IV` takes two numbers")?,
        bound: match bound {
            Some(bound) => Some(exactly::<1>(bound, "`ERR` takes one number")?[0]),
            None => None,
        },
    };
    parts.write_out(&mut graph)
}

fn exactly<const N: usize>((numbers, span): (Vec<Node>, Span), rule: &str) -> Parsed<[Placed; N]> {
    match <[Node; N]>::try_from(numbers) {
        Ok(numbers) => Ok(numbers.map(|number| (number, span))),
        Err(numbers) => span.fail(format!("{rule}, not {}", numbers.len())),
    }
}

/// The zeros are only hints, and the search finds its own.
fn skip_zeros(words: &mut Words) -> Parsed<Vec<Node>> {
    while !words.peek().is_empty() && keyword(words.peek()).is_none() {
        words.skip()?;
    }
    Ok(Vec::new())
}

fn fractions(words: &mut Words, graph: &mut Graph) -> Parsed<Vec<Node>> {
    let mut fractions = Vec::new();
    while words.at_number() || matches!(words.peek(), "-" | "~") {
        check_degree(fractions.len() + 1, words.span())?;
        let is_negative = words.accept("-")? || words.accept("~")?;
        let mut value = graph.literal(words.number()?);
        if is_negative {
            value = graph.negated(value);
        }
        if words.accept("/")? {
            let denominator = words.number()?;
            // The format writes an integer over 1.
            if Expr::Literal(denominator.clone()) != Expr::integer(1) {
                let denominator = graph.literal(denominator);
                value = graph.binary(Operator::Div, value, denominator);
            }
        }
        fractions.push(value);
    }
    Ok(fractions)
}
