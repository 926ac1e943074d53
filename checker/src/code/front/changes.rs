//! Finds the variables outside functions that some function may change, and so are no constants.

use std::collections::{HashMap, HashSet};

use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::items::{Definition, Item, Items};
use crate::code::syntax::{Expr, Kind, Let, Name, Prefix};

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
fn effects(parameters: &[Let], body: &Expr, known: &Known) -> (Vec<(Name, Span)>, bool) {
    let mut effects = Effects {
        known,
        locals: Vec::new(),
        aliases: HashMap::new(),
        outside: Vec::new(),
        through_parameter: false,
    };
    for parameter in parameters {
        let is_reference = matches!(parameter.ty.kind, Kind::ReferenceType(..));
        let names = parameter.pattern.as_name();
        effects
            .locals
            .extend(names.map(|name| (name, Local::Parameter { is_reference })));
    }
    effects.visit(body);
    (effects.outside, effects.through_parameter)
}

#[derive(Clone, Copy)]
enum Local {
    Parameter { is_reference: bool },
    Variable { is_reference: bool },
}

/// What is known of the functions in the files.
struct Known {
    language: Language,
    defined: HashSet<Name>,
    /// Those that write through a parameter.
    writers: HashSet<Name>,
}

impl Known {
    /// The variables given to code that cannot be seen into, and that is there for its effect.
    fn exposed<'a>(&self, expr: &'a Expr) -> Vec<&'a Name> {
        let is_opaque =
            |name: &Name| !self.defined.contains(last_part(name)) && !name.contains("print");
        let is_whole = |value: &&Expr| {
            matches!(
                value.kind,
                Kind::Name(..) | Kind::Prefix(Prefix::AddressOf, _)
            )
        };
        match &expr.kind {
            // There a function has to declare that it changes a variable of the module.
            _ if matches!(self.language, Language::Python | Language::Rust) => Vec::new(),
            Kind::Unreadable(_, names) => names.iter().collect(),
            Kind::Discard(inner) if self.language.is_c_like() => match &inner.kind {
                Kind::Call(callee, arguments) if callee.as_name().is_some_and(is_opaque) => {
                    let values = arguments.iter().map(|argument| &argument.value);
                    values.filter(is_whole).filter_map(Expr::root).collect()
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        }
    }
}

struct Effects<'a> {
    known: &'a Known,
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
                // The reference of `for (auto &c : table)` is declared as a constant.
                let is_reference =
                    matches!(declared.ty.kind, Kind::ReferenceType(..)) || declared.constant;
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
            Kind::Each(parts) => (Some(&parts[0]), Some(&parts[1])),
            _ => (None, None),
        };
        if let Some((name, source)) = pattern
            .and_then(Expr::as_name)
            .zip(value.and_then(Expr::root))
        {
            self.aliases.entry(name).or_default().push(source);
        }
        for (name, through) in written(expr, &self.known.writers) {
            let mut pending = vec![(name, through)];
            while let Some((name, through)) = pending.pop() {
                if self.write(name, through, expr.at) {
                    let sources = self.aliases.remove(name).unwrap_or_default();
                    pending.extend(sources.into_iter().map(|source| (source, true)));
                }
            }
        }
        for name in self.known.exposed(expr) {
            if !self.locals.iter().any(|(local, _)| *local == name) {
                self.write(name, true, expr.at);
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
    let has_body = |item: &&Item| matches!(&item.definition, Definition::Function(function) if function.body.is_some());
    let defined = items.all().into_iter().filter(has_body);
    let mut known = Known {
        language: items.language,
        defined: defined.map(|item| last_part(&item.path).into()).collect(),
        writers: HashSet::new(),
    };
    let mut changed = Vec::new();
    // Each round follows a parameter through one more call.
    for _ in 0..3 {
        for item in items.all() {
            let (parameters, code) = match &item.definition {
                Definition::Function(function) => (&function.parameters[..], &function.body),
                Definition::Variable(declared) if items.language == Language::Cpp => {
                    (&[][..], &declared.value)
                }
                _ => continue,
            };
            if let Some(code) = code {
                let (mut outside, through_parameter) = effects(parameters, code, &known);
                changed.append(&mut outside);
                known
                    .writers
                    .extend(through_parameter.then(|| last_part(&item.path).into()));
            }
        }
    }
    for (name, at) in changed {
        items.changed.entry(name).or_insert(at);
    }
    let variables = items
        .all()
        .into_iter()
        .rev()
        .filter_map(|item| match &item.definition {
            Definition::Variable(declared) => Some((&item.path, declared.value.as_ref()?)),
            _ => None,
        });
    let variables: Vec<(&Name, &Expr)> = variables.collect();
    let is_array = |value: &Expr| {
        matches!(
            value.kind,
            Kind::List(_) | Kind::Braces(..) | Kind::Call(..)
        )
    };
    let arrays = variables.iter().filter(|(_, value)| is_array(value));
    let arrays: HashSet<&Name> = arrays.map(|(name, _)| *name).collect();
    let mut aliases = Vec::new();
    for (alias, value) in &variables {
        let is_holder = matches!(
            value.kind,
            Kind::List(_) | Kind::Tuple(_) | Kind::Braces(..)
        );
        let parts = if is_holder {
            value.children()
        } else {
            vec![*value]
        };
        let is_shared = |part: &&Expr| match &part.kind {
            Kind::Name(name, _) => !is_holder || arrays.contains(name),
            kind => matches!(kind, Kind::Prefix(Prefix::AddressOf, _)),
        };
        let sources = parts.into_iter().filter(is_shared).filter_map(Expr::root);
        aliases.extend(sources.map(|source| ((*alias).clone(), source.clone())));
    }
    for (alias, source) in aliases {
        if let Some(&at) = items.changed.get(last_part(&alias)) {
            items.changed.entry(source).or_insert(at);
        }
    }
}
