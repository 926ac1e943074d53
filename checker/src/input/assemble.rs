//! From a claim's keys to the claim.

use super::approximation::{self, Approximation};
use super::draft::Draft;
use super::fields::{Key, formula, text};
use super::formula::Scope;
use super::graph::{Arithmetic, Node};
use super::limits::CHARACTERS_PER_SYMBOL;
use super::source::{self, Code, Notes};
use super::span::Parsed;
use super::text::name_length;
use super::toml::Field;
use super::wording::quoted;
use super::{arithmetic, bounds, intervals};
use crate::statement::{Claim, Problem};

pub fn assemble(draft: &Draft, notes: &mut Notes) -> Parsed<Claim> {
    let attempt = |code: Option<&Code>, notes: &mut Notes| {
        let mut scope = Scope::new(&draft.own.definitions, &draft.shared.definitions);
        let claim = read(draft, &mut scope, code);
        notes.symbols += scope.tokens_read + scope.names.graph.symbols();
        claim
    };
    let claim = source::from_files(draft, notes).and_then(|code| {
        attempt(code.as_ref(), notes).or_else(|refusal| {
            let pasted = source::from_paste(draft, variable(draft), refusal, notes)?;
            attempt(Some(&pasted), notes)
        })
    });
    // Shared text is read again for each claim, and uncounted if it turns out to be no formula.
    let shared = Key::all().filter_map(|key| draft.shared.get(key));
    let length: usize = shared
        .map(|field| field.value.span().end - field.value.span().start)
        .sum();
    let per_symbol = if claim.is_ok() {
        CHARACTERS_PER_SYMBOL
    } else {
        2
    };
    notes.symbols += length / per_symbol;
    claim
}

/// The name that the function has for x.
fn variable<'a>(draft: &Draft<'a>) -> Option<&'a str> {
    if let Some(field) = draft.get(Key::Variable) {
        return variable_name(field).ok();
    }
    let mut scope = Scope::new(&draft.own.definitions, &draft.shared.definitions);
    scope
        .evaluate(&formula(&draft.get(Key::Function)?.value).ok()?)
        .ok()?;
    scope.names.variable
}

/// `code` is the approximation, if that has been read as typed code.
fn read<'a>(draft: &Draft<'a>, scope: &mut Scope<'a>, code: Option<&Code>) -> Parsed<Claim> {
    let (arithmetic, input, output) = match code {
        Some(&Code::Function { input, output, .. }) => (None, input, output),
        _ => {
            let arithmetic = arithmetic::arithmetic(draft)?;
            (
                arithmetic,
                arithmetic.map(|it| it.input),
                arithmetic.map(|it| it.output),
            )
        }
    };
    scope.names.variable = draft.get(Key::Variable).map(variable_name).transpose()?;
    let mut formulas = function_and_approximation(draft, scope, arithmetic, code)?;
    // With no other name in sight, `e` is the variable.
    if scope.names.variable.is_none() && scope.names.used_euler {
        *scope = Scope::new(&draft.own.definitions, &draft.shared.definitions);
        scope.names.variable = Some("e");
        formulas = function_and_approximation(draft, scope, arithmetic, code)?;
    }
    let (function, approximation) = formulas;
    let intervals = draft.required(Key::Interval, "[\"0\", \"1/2\"]")?;
    let intervals = intervals::read(scope, &intervals.value)?;
    let stated = bounds::read(draft, scope)?;
    check_definitions_are_used(draft, scope)?;
    let unit = arithmetic::unit(draft, output, stated.in_ulps)?;
    let graph = &mut scope.names.graph;
    let approximation = approximation.write_out(graph, &intervals, arithmetic)?;
    let ends = intervals.iter().map(|it| it.write_out(graph, input));
    let intervals = ends.collect::<Parsed<_>>()?;
    let problem = Problem {
        input,
        function: graph.program(function, draft.place(Key::Function))?,
        approximation,
        intervals,
        unit: stated.unit(graph, unit, function)?,
    };
    let bound = stated.bound;
    Ok(Claim { problem, bound })
}

fn function_and_approximation<'a>(
    draft: &Draft<'a>,
    scope: &mut Scope<'a>,
    arithmetic: Option<Arithmetic>,
    code: Option<&Code>,
) -> Parsed<(Node, Approximation)> {
    scope.names.graph.has_round_off = arithmetic.is_some();
    let function = draft.required(Key::Function, "\"exp(x)\"")?;
    let function = scope.evaluate(&formula(&function.value)?)?;
    let (node, span) = (function.node()?, function.span);
    // `function = "gamma"` is a function's name far more often than the identity.
    if let Some(name) = scope.names.variable.filter(|name| name.chars().count() > 1)
        && scope.names.graph.is_variable(node)
        && draft.get(Key::Variable).is_none()
    {
        let name = quoted(name);
        return span.fail(format!(
            "{name} alone would be the variable; write a formula such as `exp(x)`, or name it with \
             the key `variable`"
        ));
    }
    scope.names.graph.check_real(node, span)?;
    Ok((node, approximation::read(draft, scope, arithmetic, code)?))
}

/// Like a misspelt key, an unused definition would silently change the claim. A pasted block of
/// declarations may well hold more than the claim needs.
fn check_definitions_are_used(draft: &Draft, scope: &Scope) -> Parsed<()> {
    let mut targets = draft.own.definitions.targets();
    match targets.find(|target| !target.is_new && !scope.has_used(target.name)) {
        Some(unused) => unused
            .span
            .fail(format!("{} is defined but never used", quoted(unused.name))),
        None => Ok(()),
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
