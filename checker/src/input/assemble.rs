//! From a claim's keys to the claim.

use super::fields::{Fields, Key, choice, formula, text};
use super::formula::{Scope, Value};
use super::graph::{Graph, Node};
use super::limits::CHARACTERS_PER_SYMBOL;
use super::span::{Parsed, Span};
use super::text::name_length;
use super::toml::Field;
use super::wording::{DECIMAL_COMMA_IN_LIST, quoted};
use crate::statement::{Bound, Claim, Expr, Function, PlainProblem};

const ERRORS: [(bool, &[&str]); 2] = [(false, &["absolute", "abs"]), (true, &["relative", "rel"])];
const ROUNDINGS: [(Option<Function>, &[&str]); 3] = [
    (
        Some(Function::Double),
        &["binary64", "double", "f64", "float64"],
    ),
    (
        Some(Function::Single),
        &["binary32", "single", "f32", "float32"],
    ),
    (None, &["none", "exact"]),
];
const ORDERS: [(bool, &[&str]); 2] = [
    (false, &["lowest-first", "ascending"]),
    (true, &["highest-first", "descending"]),
];

/// A claim's own keys, over those that it shares with the rest of its file.
pub struct Draft<'a> {
    pub own: &'a Fields<'a>,
    pub shared: &'a Fields<'a>,
    /// Where to report a missing key.
    pub span: Span,
}

/// A term and the text that it came from.
pub type Placed = (Node, Span);

/// The parts of a claim, in any input format.
pub struct Parts {
    pub function: Placed,
    pub approximation: Placed,
    pub interval: [Placed; 2],
    pub relative: bool,
    /// None, one for a magnitude, or two for a signed range.
    pub bound: Vec<Placed>,
}

impl Parts {
    pub fn write_out(self, graph: &mut Graph) -> Parsed<Claim> {
        for (end, _) in self.interval {
            graph.constant(end, "an end of the interval")?;
        }
        for &(bound, _) in &self.bound {
            graph.constant(bound, "the bound")?;
        }
        let mut write = |(node, span): Placed| -> Parsed<Expr> { graph.write_out(node, span) };
        let problem = PlainProblem {
            function: write(self.function)?,
            approximation: write(self.approximation)?,
            start: write(self.interval[0])?,
            end: write(self.interval[1])?,
            relative: self.relative,
        }
        .into();
        let bound = match self.bound[..] {
            [magnitude] => Some(Bound::Magnitude(write(magnitude)?)),
            [low, high] => Some(Bound::Range(write(low)?, write(high)?)),
            _ => None,
        };
        Ok(Claim { problem, bound })
    }
}

impl<'a> Draft<'a> {
    pub fn get(&self, key: Key) -> Option<&'a Field<'a>> {
        self.own.get(key).or(self.shared.get(key))
    }

    /// Adds to `symbols` what the claim costs against the file's limit.
    pub fn assemble(&self, symbols: &mut usize) -> Parsed<Claim> {
        let mut scope = self.scope(None);
        let claim = self.read(&mut scope);
        *symbols += scope.tokens_read + scope.names.graph.symbols();
        // Shared text is read again for each claim, and uncounted if it turns out to be no formula.
        let shared = Key::all().filter_map(|key| self.shared.get(key));
        let length: usize = shared
            .map(|field| field.value.span().end - field.value.span().start)
            .sum();
        *symbols += length
            / if claim.is_ok() {
                CHARACTERS_PER_SYMBOL
            } else {
                2
            };
        claim
    }

    fn scope(&self, variable: Option<&'a str>) -> Scope<'a> {
        Scope::new(&self.own.definitions, &self.shared.definitions, variable)
    }

    fn read(&self, scope: &mut Scope<'a>) -> Parsed<Claim> {
        scope.names.variable = self.get(Key::Variable).map(variable_name).transpose()?;
        let mut functions = self.functions(scope)?;
        // With no other name in sight, `e` is the variable.
        if scope.names.variable.is_none() && scope.names.used_euler {
            *scope = self.scope(Some("e"));
            functions = self.functions(scope)?;
        }
        self.finish(scope, functions)
    }

    fn required(&self, key: Key, example: &str) -> Parsed<&'a Field<'a>> {
        let missing = || {
            format!(
                "the claim has no `{0}`; add a line like {0} = {example}",
                key.name()
            )
        };
        self.get(key).ok_or_else(|| self.span.mistake(missing()))
    }

    fn choice<T: Copy>(&self, key: Key, choices: &[(T, &[&str])]) -> Parsed<Option<T>> {
        self.get(key)
            .map(|field| choice(field, choices))
            .transpose()
    }

    fn functions(&self, scope: &mut Scope<'a>) -> Parsed<[Placed; 2]> {
        let function = self.required(Key::Function, "\"exp(x)\"")?;
        let function = scope.evaluate(&formula(&function.value)?)?;
        let node = function.node()?;
        // `function = "gamma"` is a function's name far more often than the identity.
        if let Some(name) = scope.names.variable.filter(|name| name.chars().count() > 1)
            && scope.names.graph.is_variable(node)
            && self.get(Key::Variable).is_none()
        {
            let name = quoted(name);
            return function.span.fail(format!(
                "{name} alone would be the variable; write a formula such as `exp(x)`, or name it \
                 with the key `variable`"
            ));
        }
        Ok([(node, function.span), self.approximation(scope)?])
    }

    fn approximation(&self, scope: &mut Scope<'a>) -> Parsed<Placed> {
        let Some(field) = self.own.approximation().or(self.shared.approximation()) else {
            return self
                .span
                .fail("the claim has neither `coefficients` nor an `approximation`");
        };
        let is_list = Key::find(&field.key.text) == Some(Key::Coefficients);
        let written = formula(&field.value)?.of_approximation();
        let value = scope.evaluate(&if is_list {
            written.with_bare_list()
        } else {
            written
        })?;
        let rounding = self.choice(Key::Round, &ROUNDINGS)?.flatten();
        let highest_first = self.choice(Key::Order, &ORDERS)? == Some(true);
        if is_list || value.as_list().is_some() {
            return Ok((
                self.polynomial(scope, &value, rounding, highest_first)?,
                value.span,
            ));
        }
        let for_lists = [
            (Key::Round, rounding.is_some()),
            (Key::Order, highest_first),
            (Key::Argument, true),
        ];
        let mut in_effect = for_lists.into_iter().filter(|(_, in_effect)| *in_effect);
        match in_effect.find_map(|(key, _)| Some((key, self.get(key)?))) {
            None => Ok((value.node()?, value.span)),
            Some((key, field)) => field.value.span().fail(format!(
                "`{}` applies to a list of coefficients, but the approximation is an expression{}",
                key.name(),
                if key == Key::Round {
                    "; use `double(c)` or `single(c)` in it"
                } else {
                    ""
                }
            )),
        }
    }

    fn polynomial(
        &self,
        scope: &mut Scope<'a>,
        list: &Value,
        rounding: Option<Function>,
        highest_first: bool,
    ) -> Parsed<Node> {
        let mut coefficients = list.nodes();
        if let Some(comma) = list.decimal_comma().filter(|_| coefficients.len() == 2) {
            return comma.fail(DECIMAL_COMMA_IN_LIST);
        }
        for coefficient in &mut coefficients {
            scope.names.graph.constant(*coefficient, "a coefficient")?;
            if let Some(format) = rounding.filter(|_| !scope.names.graph.is_zero(*coefficient)) {
                *coefficient = scope.names.graph.call(format, *coefficient);
            }
        }
        if highest_first {
            coefficients.reverse();
        }
        let argument = match self.get(Key::Argument) {
            Some(field) => scope.evaluate(&formula(&field.value)?)?.node()?,
            None => scope.names.graph.variable(list.span),
        };
        scope.names.graph.horner(&coefficients, argument, list.span)
    }

    fn finish(
        &self,
        scope: &mut Scope<'a>,
        [function, approximation]: [Placed; 2],
    ) -> Parsed<Claim> {
        let interval = self.required(Key::Interval, "[\"0\", \"1/2\"]")?;
        let interval = scope.evaluate(&formula(&interval.value)?.with_bare_list())?;
        let mut bound = Vec::new();
        if let Some(field) = self.get(Key::Bound) {
            let value = scope.evaluate(&formula(&field.value)?.of_bound())?;
            match value.as_list() {
                Some(_) => bound.extend(two_ends(&value, "a signed range")?),
                None => bound.push((value.node()?, value.span)),
            }
        }
        // Like a misspelt key, an unused definition would silently change the claim.
        if let Some(unused) = self
            .own
            .definitions
            .targets()
            .find(|target| !scope.has_used(target.name))
        {
            return unused
                .span
                .fail(format!("{} is defined but never used", quoted(unused.name)));
        }
        let parts = Parts {
            function,
            approximation,
            interval: two_ends(&interval, "an interval")?,
            relative: self.choice(Key::Error, &ERRORS)? == Some(true),
            bound,
        };
        parts.write_out(&mut scope.names.graph)
    }
}

fn variable_name<'a>(field: &'a Field<'a>) -> Parsed<&'a str> {
    let written = text(&field.value)?;
    match written.text.trim() {
        name if !name.is_empty() && name_length(name) == name.len() => Ok(name),
        _ => written
            .span
            .fail("`variable` must be one name, such as `t`"),
    }
}

fn two_ends(value: &Value, what: &str) -> Parsed<[Placed; 2]> {
    match value.nodes()[..] {
        [low, high] => Ok([(low, value.span), (high, value.span)]),
        ref items => value.span.fail(format!(
            "{what} has two ends, as in `[-1, 1]`, but this has {}{}",
            items.len(),
            if matches!(items.len(), 3 | 4) {
                "; is there a decimal comma?"
            } else {
                ""
            }
        )),
    }
}
