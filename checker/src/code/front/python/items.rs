//! What a Python module defines.

use std::collections::HashSet;
use std::rc::Rc;

use crate::code::error::{Span, quoted};
use crate::code::front::changes::written;
use crate::code::front::tree::{SYNTAX_ERROR, Syntax};
use crate::code::items::{Definition, Found, Item, Items, Site};
use crate::code::syntax::{Expr, Function, Kind, Let, Name};

/// Decorators that leave what a function computes on a float as it is.
const DECORATORS: &str = "staticmethod cache lru_cache vectorize njit jit script no_grad";
const DECORATOR_OPTIONS: &str = "cache maxsize nopython nogil inline";

/// Functions that can bind any name.
const REFLECTION: [&str; 5] = ["exec", "globals", "locals", "setattr", "vars"];

pub struct Reader<'a, 'f> {
    pub items: &'a mut Items<'f>,
    pub site: Site,
}

impl<'a, 'f> Reader<'a, 'f> {
    pub fn new(items: &'a mut Items<'f>, site: Site) -> Self {
        Reader { items, site }
    }

    pub fn file(&mut self, root: Syntax) {
        for global in root.walk().filter(|node| node.kind() == "global_statement") {
            self.items
                .changed
                .extend(global.names().into_iter().map(|name| (name, global.at())));
        }
        // `math.pi = 3` is filed as `.pi`.
        let assignments = root
            .walk()
            .filter(|node| node.kind().ends_with("assignment"));
        for target in assignments.filter_map(|node| node.field("left")) {
            if let (Some(whole), Some(member)) = (target.field("object"), target.field("attribute"))
                && whole.text() != "self"
            {
                let key = format!(".{}", member.text());
                self.items.changed.insert(key.into(), target.at());
            }
        }
        self.statements(root);
    }

    fn statements(&mut self, block: Syntax) {
        for node in block.children() {
            let inner = node.field("definition").unwrap_or(node);
            let name = inner.field("name").unwrap_or(node);
            let is_script = node
                .field("condition")
                .is_some_and(|test| test.joined().replace('\'', "\"") == "__name__==\"__main__\"");
            match inner.kind() {
                _ if node.error().is_some() => self.refuse_bindings(node),
                "import_statement" | "import_from_statement" => self.import(node),
                "function_definition" => {
                    let function = Rc::new(self.function(node));
                    self.items.define(
                        &self.site,
                        name.text(),
                        name.at(),
                        Definition::Function(function),
                    );
                }
                "class_definition" => self.class(inner, name.text()),
                "if_statement" if is_script && node.field("alternative").is_none() => {}
                "expression_statement" => {
                    let statement = self.expression(node);
                    let is_declaration = node
                        .first()
                        .is_some_and(|inner| matches!(inner.kind(), "assignment" | "string"));
                    if !is_declaration {
                        self.items.stray.get_or_insert(node.at());
                    }
                    self.assignment(&statement);
                    node.walk()
                        .filter(|part| part.kind() == "named_expression")
                        .for_each(|part| self.refuse_bindings(part));
                }
                _ => self.refuse_bindings(node),
            }
        }
    }

    fn class(&mut self, node: Syntax, name: &str) {
        // Methods do not see the class's names, so these are filed apart from their scope.
        let outer = self.site.clone();
        self.site = outer.inside(&format!("{{{}}}", node.offset()));
        self.items.owners.insert(
            (outer.unit, self.site.scope.clone()),
            outer.inside(name).scope,
        );
        let body = node.field("body").unwrap_or(node);
        let mut own = HashSet::new();
        for statement in body.children() {
            // A value that uses an earlier name of the class would wrongly find the module's.
            let bound = statement.first().and_then(|inner| inner.field("left"));
            if statement
                .first()
                .and_then(|inner| inner.field("right"))
                .is_some_and(|value| value.names().iter().any(|name| own.contains(name)))
            {
                self.refuse_bindings(statement);
            }
            own.extend(bound.map(Syntax::names).unwrap_or_default());
        }
        self.statements(body);
        self.site = outer;
    }

    fn assignment(&mut self, statement: &Expr) {
        let mut value = match &statement.kind {
            Kind::Discard(inner) => inner,
            _ => statement,
        };
        let mut patterns = Vec::new();
        while let Kind::Assign(target, None, inner) = &value.kind
            && target
                .targets()
                .iter()
                .all(|target| target.as_name().is_some())
        {
            patterns.push(&**target);
            value = inner;
        }
        for pattern in &patterns {
            for target in pattern.targets() {
                let declared = Let {
                    pattern: (*pattern).clone(),
                    ty: target.at.nothing(),
                    value: Some(value.clone()),
                    constant: false,
                };
                let name = target.as_name().cloned().unwrap_or_default();
                self.items
                    .define(&self.site, &name, target.at, Definition::Variable(declared));
            }
        }
        self.note_changes(value, patterns.is_empty());
    }

    /// A call whose value is dropped is made for what it does to its arguments.
    fn note_changes(&mut self, expr: &Expr, is_statement: bool) {
        let reflects = |part: &Expr| matches!(&part.kind, Kind::Call(callee, _) if callee.as_name().is_some_and(|name| REFLECTION.contains(&&**name)));
        if expr.walk().any(reflects) {
            self.replace_earlier(expr.at);
        }
        let mut changed: Vec<&Name> = Vec::new();
        if is_statement
            && let Kind::Call(callee, arguments) = &expr.kind
            && callee.as_name().is_none_or(|name| &**name != "print")
        {
            changed.extend(callee.root().filter(|_| callee.as_name().is_none()));
            changed.extend(
                arguments
                    .iter()
                    .filter_map(|argument| argument.value.as_name()),
            );
        }
        changed.extend(
            expr.walk()
                .flat_map(|part| written(part, &HashSet::new()))
                .map(|(name, _)| name),
        );
        for name in changed {
            self.items.changed.entry(name.clone()).or_insert(expr.at);
        }
    }

    /// Notes code that may replace any name that the module has defined so far.
    fn replace_earlier(&mut self, at: Span) {
        let is_own = |item: &&Item| {
            item.site.unit == self.site.unit && !matches!(item.definition, Definition::Import(_))
        };
        let earlier = self.items.all().into_iter().filter(is_own);
        let names = earlier.filter_map(|item| item.path.rsplit("::").next());
        let names: Vec<Name> = names.map(Name::from).collect();
        self.items
            .changed
            .extend(names.into_iter().map(|name| (name, at)));
    }

    /// `from module import *` may replace a name that an earlier `from` has imported.
    fn replace_imports(&mut self, module: &str, at: Span) {
        let own = module.rsplit("::").next();
        let listed = self
            .items
            .files
            .iter()
            .find(|file| Some(file.stem()) == own);
        let is_replaced = |item: &&Item| {
            item.site.unit == self.site.unit
                && matches!(&item.definition, Definition::Import(target) if target.contains("::") && !target.starts_with(module))
                && listed.is_none_or(|file| file.text.contains(&*item.path))
        };
        let replaced = self.items.all().into_iter().filter(is_replaced);
        for name in replaced.map(|item| item.path.clone()).collect::<Vec<_>>() {
            let why = Definition::Unreadable(format!("this import may replace `{name}`"));
            self.items.define(&self.site, &name, at, why);
        }
    }

    /// A loop that writes into its items changes what it runs over.
    fn note_loop(&mut self, node: Syntax) {
        let names = |field| node.field(field).map(Syntax::names).unwrap_or_default();
        let (own, body) = (
            names("left"),
            self.expression(node.field("body").unwrap_or(node)),
        );
        let mut writes = body.walk().flat_map(|part| written(part, &HashSet::new()));
        if writes.any(|(name, _)| own.contains(name)) {
            let sources = names("right").into_iter().filter(|name| &**name != "range");
            self.items
                .changed
                .extend(sources.map(|name| (name, node.at())));
        }
    }

    /// Whatever a loop, a condition or a `try` binds at the top of a module is not a constant.
    fn refuse_bindings(&mut self, statement: Syntax) {
        self.items
            .stray
            .get_or_insert(statement.error().unwrap_or(statement.at()));
        let mut pending = vec![statement];
        while let Some(node) = pending.pop() {
            if node.kind() == "for_statement" {
                self.note_loop(node);
            }
            let bound = match node.kind() {
                "import_statement" | "import_from_statement" => {
                    self.import(node);
                    continue;
                }
                "call" => {
                    let call = self.expression(node);
                    self.note_changes(&call, false);
                    continue;
                }
                "assignment" | "augmented_assignment" | "for_statement" => node.field("left"),
                "function_definition" | "class_definition" | "named_expression" => {
                    node.field("name")
                }
                "as_pattern" => node.field("alias"),
                "delete_statement" | "case_pattern" => Some(node),
                _ => None,
            };
            for name in bound.map(Syntax::names).unwrap_or_default() {
                let (at, why) = match statement.error() {
                    Some(at) => (at, SYNTAX_ERROR.to_owned()),
                    None => (
                        node.at(),
                        format!(
                            "`{name}` is set by code that runs on import; give its value by `with`"
                        ),
                    ),
                };
                self.items
                    .define(&self.site, &name, at, Definition::Unreadable(why));
            }
            if !node.kind().ends_with("_definition") {
                pending.extend(node.children());
            }
        }
    }

    pub fn import(&mut self, node: Syntax) {
        let path = |name: Syntax| name.joined().replace('.', "::");
        let module = node.field("module_name").map(|module| path(module) + "::");
        let library = |path: &str| path.split("::").next().unwrap_or_default().to_owned();
        if let Some(module) = module
            .as_ref()
            .filter(|_| node.find("wildcard_import").is_some())
        {
            self.items.libraries.push(library(module));
            self.replace_earlier(node.at());
            if !matches!(module.as_str(), "math::" | "numpy::" | "typing::") {
                self.replace_imports(module.trim_end_matches(':'), node.at());
            }
            return self
                .items
                .import_all(&self.site, module.trim_end_matches(':'));
        }
        for imported in node.fields("name") {
            let own = path(imported.field("name").unwrap_or(imported));
            let (name, target) = match (imported.field("alias"), &module) {
                (None, None) => (library(&own), library(&own)),
                (alias, _) => (
                    alias.map_or(own.clone(), Syntax::joined),
                    module.clone().unwrap_or_default() + &own,
                ),
            };
            self.items.libraries.push(library(&target));
            self.items.define(
                &self.site,
                &name,
                imported.at(),
                Definition::Import(target.into()),
            );
        }
    }

    /// A `def`, with or without decorators, or a `lambda`.
    pub fn function(&mut self, whole: Syntax) -> Function {
        let node = whole.field("definition").unwrap_or(whole);
        let at = node.field("name").unwrap_or(node).at();
        let mut refusal = whole
            .children()
            .into_iter()
            .find(|part| part.kind() == "decorator" && (!is_harmless(*part) || self.is_own(*part)));
        let mut parameters = Vec::new();
        for parameter in node
            .field("parameters")
            .map(Syntax::children)
            .unwrap_or_default()
        {
            let name = parameter
                .field("name")
                .or(parameter.first())
                .unwrap_or(parameter);
            if name.kind() == "identifier" && !parameter.kind().contains("splat") {
                parameters.push(Let {
                    pattern: name.at().name(name.text()),
                    ty: name.at().nothing(),
                    value: parameter.field("value").map(|value| self.expression(value)),
                    constant: false,
                });
            } else if !parameter.kind().ends_with("_separator") {
                refusal = Some(parameter);
            }
        }
        let is_foreign = |part: &Syntax| {
            matches!(
                part.kind(),
                "yield" | "async" | "global_statement" | "nonlocal_statement"
            )
        };
        let body = node.field("body").unwrap_or(node);
        let body = match refusal.or_else(|| node.walk().find(is_foreign)) {
            Some(part) => part.refused(format!(
                "a function with {} is not supported",
                quoted(part.text())
            )),
            None if node.kind() == "lambda" => {
                body.holds(Kind::Return(Box::new(self.expression(body))))
            }
            None => self.body(body, &parameters),
        };
        Function {
            at,
            generics: Vec::new(),
            parameters,
            returns: at.nothing(),
            body: Some(body),
        }
    }

    /// Whether the files define a decorator, which then only has a library's name.
    fn is_own(&self, decorator: Syntax) -> bool {
        let names = decorator.names();
        let found = names.first().map(|name| self.items.find(name, &self.site));
        matches!(found, Some(Found::Items(items)) if matches!(items[0].definition, Definition::Function(_) | Definition::Variable(_)))
    }

    /// Declares first every name that the statements assign, since each is local throughout.
    pub fn body(&mut self, node: Syntax, parameters: &[Let]) -> Expr {
        let outer = self.site.clone();
        self.site = outer.inside(&format!("{{{}}}", node.offset()));
        let statements = self.expression(node);
        let inner = std::mem::replace(&mut self.site, outer);
        let mut known: HashSet<&Name> = parameters
            .iter()
            .filter_map(|parameter| parameter.pattern.as_name())
            .collect();
        let (mut all, mut pending) = (Vec::new(), vec![&statements]);
        while let Some(expr) = pending.pop() {
            for target in expr.assigns() {
                if target.as_name().is_some_and(|name| known.insert(name)) {
                    all.push(
                        node.at()
                            .declare(target.clone(), target.at.nothing(), None, false),
                    );
                }
            }
            if !matches!(expr.kind, Kind::Lambda(..)) {
                pending.extend(expr.children());
            }
        }
        all.push(statements);
        node.holds(Kind::Scoped(
            inner.scope,
            Box::new(node.holds(Kind::Sequence(all))),
        ))
    }
}

fn is_harmless(decorator: Syntax) -> bool {
    let among = |list: &str, word: &str| list.split_whitespace().any(|known| known == word);
    let inner = decorator.first().unwrap_or(decorator);
    let name = inner.field("function").unwrap_or(inner).text();
    let options = inner
        .field("arguments")
        .map(Syntax::children)
        .unwrap_or_default();
    let is_plain = |option: &Syntax| {
        option
            .field("name")
            .is_some_and(|name| among(DECORATOR_OPTIONS, name.text()))
    };
    // JAX computes in binary32 unless told otherwise.
    !name.starts_with("jax")
        && among(DECORATORS, name.rsplit('.').next().unwrap_or(name))
        && options.iter().all(is_plain)
}
