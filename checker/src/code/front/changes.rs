//! Finds the variables outside functions that some function may change, and so are no constants.

use std::collections::{HashMap, HashSet};

use crate::code::error::Span;
use crate::code::items::{Definition, Items};
use crate::code::syntax::{Expr, Function, Kind, Name, Prefix};

/// Library functions and methods that write to an array they are given.
const WRITERS: &str = "memcpy memmove memset fread read copy copy_n fill fill_n swap reverse sort \
                       transform generate iota append extend insert pop remove clear put resize \
                       Reverse Sort Float64s shuffle copyto";

fn last_part(name: &str) -> &str {
    name.rsplit("::").next().unwrap_or(name)
}

/// The variables that this very expression writes, each with whether it writes through it.
pub fn written<'a>(expr: &'a Expr, writers: &HashSet<Name>) -> Vec<(&'a Name, bool)> {
    let writes = |name: &str| {
        WRITERS.split_whitespace().any(|writer| writer == name) || writers.contains(name)
    };
    let targets = match &expr.kind {
        Kind::Assign(..) | Kind::Postfix(..) => {
            let targets = expr.assigns().into_iter();
            return targets
                .filter_map(|target| Some((target.root()?, target.as_name().is_none())))
                .collect();
        }
        Kind::Call(callee, arguments) => {
            let arguments = arguments.iter().map(|argument| &argument.value);
            match &callee.kind {
                Kind::Member(whole, name) if writes(name) => {
                    [&**whole].into_iter().chain(arguments.take(1)).collect()
                }
                Kind::Name(name, _) if writers.contains(last_part(name)) => arguments.collect(),
                Kind::Name(name, _)
                    if last_part(name).starts_with("mem") && writes(last_part(name)) =>
                {
                    arguments.take(1).collect()
                }
                Kind::Name(name, _) if writes(last_part(name)) => arguments.collect(),
                _ => {
                    // A known function gets a table's address to read it; a scalar's is suspect.
                    let is_address = |argument: &&Expr| matches!(&argument.kind, Kind::Prefix(Prefix::AddressOf, inner) if inner.as_name().is_some());
                    arguments.filter(is_address).collect()
                }
            }
        }
        _ => Vec::new(),
    };
    let root = |target: &'a Expr| match &target.kind {
        Kind::Call(callee, _) => callee.root(),
        _ => target.root(),
    };
    targets
        .into_iter()
        .filter_map(|target| Some((root(target)?, true)))
        .collect()
}

/// What a function writes beyond its own variables, and whether it writes through a parameter.
fn effects(function: &Function, writers: &HashSet<Name>) -> (Vec<(Name, Span)>, bool) {
    let mut effects = Effects {
        writers,
        locals: Vec::new(),
        aliases: HashMap::new(),
        outside: Vec::new(),
        through_parameter: false,
    };
    for parameter in &function.parameters {
        let is_reference = matches!(parameter.ty.kind, Kind::ReferenceType(..));
        let names = parameter.pattern.as_name();
        effects
            .locals
            .extend(names.map(|name| (name, Local::Parameter { is_reference })));
    }
    function.body.iter().for_each(|body| effects.visit(body));
    (effects.outside, effects.through_parameter)
}

#[derive(Clone, Copy)]
enum Local {
    Parameter { is_reference: bool },
    Variable { is_reference: bool },
}

struct Effects<'a> {
    writers: &'a HashSet<Name>,
    locals: Vec<(&'a Name, Local)>,
    /// What each local may point into.
    aliases: HashMap<&'a Name, Vec<&'a Name>>,
    outside: Vec<(Name, Span)>,
    through_parameter: bool,
}

impl<'a> Effects<'a> {
    fn visit(&mut self, expr: &'a Expr) {
        let outer = self.locals.len();
        let (pattern, value) = match &expr.kind {
            Kind::Let(declared) => {
                let is_reference = matches!(declared.ty.kind, Kind::ReferenceType(..));
                let names = declared
                    .pattern
                    .targets()
                    .into_iter()
                    .filter_map(Expr::as_name);
                self.locals
                    .extend(names.map(|name| (name, Local::Variable { is_reference })));
                (Some(&declared.pattern), declared.value.as_ref())
            }
            Kind::Assign(target, None, value) => (Some(&**target), Some(&**value)),
            _ => (None, None),
        };
        if let Some((name, source)) = pattern
            .and_then(Expr::as_name)
            .zip(value.and_then(Expr::root))
        {
            self.aliases.entry(name).or_default().push(source);
        }
        for (name, through) in written(expr, self.writers) {
            if self.write(name, through, expr.at) {
                for source in self.aliases.remove(name).unwrap_or_default() {
                    self.write(source, true, expr.at);
                }
            }
        }
        expr.children()
            .into_iter()
            .for_each(|child| self.visit(child));
        if matches!(expr.kind, Kind::Block(_)) {
            self.locals.truncate(outer);
        }
    }

    /// Whether the write may reach what the name points to.
    fn write(&mut self, name: &Name, through: bool, at: Span) -> bool {
        match self.locals.iter().rfind(|(local, _)| *local == name) {
            Some((_, Local::Variable { is_reference })) => return through || *is_reference,
            Some((_, Local::Parameter { is_reference })) => {
                self.through_parameter |= through || *is_reference
            }
            None => self.outside.push((last_part(name).into(), at)),
        }
        through
    }
}

pub fn note(items: &mut Items) {
    let mut writers = HashSet::new();
    let mut changed = Vec::new();
    // Each round follows a parameter through one more call.
    for _ in 0..3 {
        for item in items.all() {
            if let Definition::Function(function) = &item.definition {
                let (mut outside, through_parameter) = effects(function, &writers);
                changed.append(&mut outside);
                writers.extend(through_parameter.then(|| last_part(&item.path).into()));
            }
        }
    }
    for (name, at) in changed {
        items.changed.entry(name).or_insert(at);
    }
    let aliases = items
        .all()
        .into_iter()
        .rev()
        .filter_map(|item| match &item.definition {
            Definition::Variable(declared) => {
                let source = declared.value.as_ref()?;
                let is_alias = source.as_name().is_some()
                    || matches!(source.kind, Kind::Prefix(Prefix::AddressOf, _));
                Some((
                    item.path.clone(),
                    source.root().filter(|_| is_alias)?.clone(),
                ))
            }
            _ => None,
        });
    for (alias, source) in aliases.collect::<Vec<_>>() {
        if let Some(&at) = items.changed.get(last_part(&alias)) {
            items.changed.entry(source).or_insert(at);
        }
    }
}
