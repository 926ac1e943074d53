//! Declarations of C and C++: functions, variables, types and templates.

use std::collections::HashSet;
use std::rc::Rc;

use super::reader::Reader;
use super::types::{Declared, is_constant, plain_name};
use crate::code::front::tree::Syntax;
use crate::code::items::Definition;
use crate::code::syntax::{Entry, Expr, Function, Infix, Kind, Let, Name, Prefix, STATIC};

impl Reader<'_, '_> {
    /// A declaration outside any function, with the template parameters before it.
    pub fn item(&mut self, node: Syntax, generics: &[Let]) {
        match node.kind() {
            "function_definition" | "declaration" | "field_declaration" => {
                self.definitions(node, generics)
            }
            "template_declaration" => self.template(node),
            "linkage_specification" => node
                .field("body")
                .into_iter()
                .for_each(|body| self.item(body, generics)),
            "using_declaration" => self.using(node),
            "namespace_alias_definition" => {
                if let [name, target] = node.children()[..] {
                    let target = Definition::Import(target.joined().into());
                    self.items
                        .define(&self.site, name.text(), node.at(), target);
                }
            }
            kind if kind.ends_with("_statement") => drop(self.items.stray.get_or_insert(node.at())),
            _ => self.type_definition(node),
        }
    }

    pub fn using(&mut self, node: Syntax) {
        let path = node.first().map(Syntax::joined).unwrap_or_default();
        if node.has("namespace") || node.has("enum") {
            return self.items.import_all(&self.site, &path);
        }
        let name = path.rsplit("::").next().unwrap_or_default();
        self.items.define(
            &self.site,
            name,
            node.at(),
            Definition::Import(path.as_str().into()),
        );
    }

    pub fn type_definition(&mut self, node: Syntax) {
        match node.kind() {
            "type_definition" => {
                let base = self.base_type(node);
                for declarator in node.fields("declarator") {
                    let declared =
                        self.declarator(Some(declarator), base.clone(), is_constant(node));
                    let name = declared.name.map_or("", Syntax::text);
                    // In C++, `typedef struct a a;` says nothing new.
                    let has_tag = node
                        .field("type")
                        .and_then(|ty| ty.field("name"))
                        .is_some_and(|tag| tag.text() == name);
                    if self.is_c() || !has_tag {
                        self.introduce(name, node, None, declared.ty);
                    }
                }
            }
            "alias_declaration" => {
                let ty = self.base_type(node);
                self.introduce(node.field("name").map_or("", Syntax::text), node, None, ty);
            }
            _ => drop(self.specifier(node)),
        }
    }

    fn template(&mut self, node: Syntax) {
        let list = node
            .field("parameters")
            .map(Syntax::children)
            .unwrap_or_default();
        let generics: Vec<Let> = list
            .into_iter()
            .map(|parameter| self.generic(parameter))
            .collect();
        let Some(inner) = node.children().pop() else {
            return;
        };
        if inner.field("declarator").is_some()
            && !generics.is_empty()
            && node.find("requires_clause").is_none()
        {
            return self.item(inner, &generics);
        }
        if let Some(name) = inner.field("name") {
            // The members of a class template can be read once `with` gives its parameters.
            let inside = self.site.inside(&plain_name(name));
            for name in generics
                .iter()
                .filter_map(|generic| generic.pattern.as_name())
            {
                let why =
                    format!("the template parameter `{name}` has no value; give it by `with`");
                self.items
                    .define(&inside, name, node.at(), Definition::Unreadable(why));
            }
            return self.item(inner, &[]);
        }
        let unknown = node.at().nothing();
        if let Some(name) = self
            .declarator(inner.field("declarator"), unknown, false)
            .name
        {
            let why = "a template that is specialised or constrained is not supported".to_owned();
            self.items.define(
                &self.site,
                &plain_name(name),
                node.at(),
                Definition::Unreadable(why),
            );
        }
    }

    fn generic(&mut self, node: Syntax) -> Let {
        let at = node.at();
        match node.kind() {
            "type_parameter_declaration"
            | "optional_type_parameter_declaration"
            | "variadic_type_parameter_declaration" => Let {
                pattern: at.name(node.field("name").or(node.first()).map_or("", Syntax::text)),
                ty: at.nothing(),
                value: node.field("default_type").map(|ty| self.specifier(ty)),
                constant: true,
            },
            _ => self.parameter(node),
        }
    }

    fn parameter(&mut self, node: Syntax) -> Let {
        // A pack becomes a tuple of copies, so nothing may write to it.
        if node.kind() == "variadic_parameter_declaration"
            && node
                .field("type")
                .is_some_and(|ty| ty.kind() == "type_identifier")
            && let Some(name) = node.names().pop()
        {
            return Let {
                pattern: node.at().prefix(Prefix::Spread, node.at().name(&name)),
                ty: node.at().nothing(),
                value: None,
                constant: true,
            };
        }
        let base = match node.kind() {
            "parameter_declaration" | "optional_parameter_declaration" => self.base_type(node),
            _ => node.unreadable(),
        };
        let declared = self.declarator(node.field("declarator"), base, is_constant(node));
        // In `const double c[]` only the items are constant.
        let constant = declared.constant && !matches!(declared.ty.kind, Kind::ArrayType(..));
        let ty = match declared.ty.kind {
            _ if declared.signature.is_some() => node.unreadable(),
            Kind::ArrayType(item, _) => node.holds(Kind::PointerType(item)),
            kind => node.holds(kind),
        };
        Let {
            pattern: pattern(declared.name, node),
            ty,
            value: node
                .field("default_value")
                .map(|value| self.expression(value)),
            constant,
        }
    }

    /// `whole` is the definition, and `signature` the part of it that lists the parameters.
    pub fn function(
        &mut self,
        whole: Syntax,
        signature: Option<Syntax>,
        returns: Expr,
    ) -> Function {
        let outer = self.locals.replace(Vec::new());
        let list = signature.and_then(|signature| signature.field("parameters"));
        let mut parameters = Vec::new();
        for node in list.map(Syntax::parts).unwrap_or_default() {
            match node.kind() {
                "(" | "," | ")" => {}
                _ if node.text() == "void" => {}
                _ => parameters.push(match self.old_style_parameter(whole, node) {
                    Some(declared) => declared,
                    None => self.parameter(node),
                }),
            }
        }
        let body = whole
            .field("body")
            .map(|body| without_state(self.statement(body), &parameters));
        self.locals = outer;
        Function {
            at: whole.at(),
            generics: Vec::new(),
            parameters,
            returns,
            body,
        }
    }

    fn old_style_parameter(&mut self, whole: Syntax, name: Syntax) -> Option<Let> {
        let declarations = whole
            .children()
            .into_iter()
            .filter(|part| part.kind() == "declaration");
        for declaration in declarations {
            let base = self.base_type(declaration);
            for declarator in declaration.fields("declarator") {
                let declared = self.declarator(Some(declarator), base.clone(), false);
                if declared
                    .name
                    .is_some_and(|other| other.text() == name.text())
                {
                    let ty = match declared.ty.kind {
                        Kind::ArrayType(item, _) => name.holds(Kind::PointerType(item)),
                        kind => name.holds(kind),
                    };
                    return Some(Let {
                        pattern: name.at().name(name.text()),
                        ty,
                        value: None,
                        constant: false,
                    });
                }
            }
        }
        None
    }

    fn definitions(&mut self, node: Syntax, generics: &[Let]) {
        let base = self.base_type(node);
        let defaults = node.fields("default_value");
        let declarators = node.fields("declarator");
        let constant = is_constant(node);
        for (index, &declarator) in declarators.iter().enumerate() {
            let mut declared = self.declarator(Some(declarator), base.clone(), constant);
            let Some(name) = declared.name else {
                continue;
            };
            let next = declarators
                .get(index + 1)
                .map_or(usize::MAX, |next| next.offset());
            let own = |value: &&Syntax| (declarator.offset()..next).contains(&value.offset());
            declared.value = declared.value.or(defaults.iter().find(own).copied());
            let path = plain_name(name);
            let (site, own_name) = match path.rsplit_once("::") {
                Some((scope, last)) => (self.site.inside(scope), last),
                None => (self.site.clone(), path.as_str()),
            };
            let definition = if declared.signature.is_some() {
                let outer = std::mem::replace(&mut self.site, site.clone());
                let mut function = self.function(node, declared.signature, declared.ty);
                self.site = outer;
                (function.at, function.generics) = (name.at(), generics.to_vec());
                Definition::Function(Rc::new(function))
            } else {
                let mut variable = self.variable(declared, declarator);
                variable.pattern = name.at().name(own_name);
                match generics {
                    [] => Definition::Variable(variable),
                    _ => Definition::Template(Rc::new(Function {
                        at: name.at(),
                        generics: generics.to_vec(),
                        parameters: Vec::new(),
                        returns: variable.ty,
                        body: variable
                            .value
                            .map(|value| name.holds(Kind::Return(Box::new(value)))),
                    })),
                }
            };
            self.items.define(&site, own_name, name.at(), definition);
        }
    }

    fn variable(&mut self, declared: Declared, node: Syntax) -> Let {
        let value = declared
            .value
            .map(|value| match (value.kind(), &value.children()[..]) {
                ("argument_list", [only]) => self.expression(*only),
                _ => self.expression(value),
            });
        Let {
            pattern: pattern(declared.name, node),
            ty: declared.ty,
            value,
            constant: declared.constant,
        }
    }

    /// A declaration inside a function.
    pub fn local(&mut self, node: Syntax) -> Expr {
        let base = self.base_type(node);
        let mut statements = self.locals.replace(Vec::new()).unwrap_or_default();
        for declarator in node.fields("declarator") {
            let mut declared = self.declarator(Some(declarator), base.clone(), is_constant(node));
            if node.has("extern") {
                // It would hide any local of its name.
                let why = "`extern` inside a function is not supported; move it outside";
                let (name, value) = (pattern(declared.name, node), Some(node.refused(why)));
                let variable = declared.signature.is_none();
                statements
                    .extend(variable.then(|| node.at().declare(name, declared.ty, value, false)));
                continue;
            }
            declared.value = declared.value.or(node.field("value"));
            if declared.signature.is_some() && !self.is_c() {
                // `double z(x*y);` looks like a prototype to a grammar that knows no types.
                let name = declared.name.map_or("", Syntax::text);
                let why = format!("this could declare a function; write `{name} = ...`");
                let value = self
                    .mistaken_for_parameter(declared.signature)
                    .unwrap_or(node.refused(why));
                statements.push(node.at().declare(
                    node.at().name(name),
                    declared.ty,
                    Some(value),
                    false,
                ));
            } else if declared.signature.is_none() {
                let variable = self.variable(declared, declarator);
                statements.push(declarator.holds(Kind::Let(Box::new(variable))));
                statements.extend(
                    node.has("static")
                        .then(|| declarator.holds(Kind::Label(STATIC.into()))),
                );
            }
        }
        node.holds(Kind::Sequence(statements))
    }

    fn mistaken_for_parameter(&mut self, signature: Option<Syntax>) -> Option<Expr> {
        let [only] = signature?.field("parameters")?.children()[..] else {
            return None;
        };
        let first = self.base_type(only);
        let Some(rest) = only.field("declarator") else {
            return Some(first);
        };
        let second = rest
            .field("declarator")
            .filter(|name| rest.kind() == "pointer_declarator" && name.kind() == "identifier")?;
        Some(
            only.at()
                .infix(Infix::Mul, first, second.at().name(second.text())),
        )
    }

    pub fn initialiser(&mut self, ty: Expr, node: Syntax) -> Expr {
        let mut entries = Vec::new();
        for item in node.children() {
            let Some(value) = item
                .field("value")
                .filter(|_| item.kind() == "initializer_pair")
            else {
                entries.push(Entry::plain(self.expression(item)));
                continue;
            };
            let key = match item.fields("designator")[..] {
                [only] if only.kind() == "subscript_designator" => {
                    self.inner(only, Self::expression)
                }
                [only] if only.kind().starts_with("field_") => {
                    only.holds(Kind::Text(only.joined().trim_start_matches('.').into()))
                }
                _ => return item.unreadable(),
            };
            entries.push(Entry {
                key: Some(key),
                value: self.expression(value),
            });
        }
        node.holds(Kind::Braces(Box::new(ty), entries))
    }
}

/// Refuses a body whose `static` locals may carry values from one call to the next.
fn without_state(body: Expr, parameters: &[Let]) -> Expr {
    let all: Vec<&Expr> = body.walk().collect();
    let mut varying: HashSet<&Name> = parameters
        .iter()
        .filter_map(|parameter| parameter.pattern.as_name())
        .collect();
    let (mut statics, mut last, mut from_first_call) = (HashSet::new(), None, None);
    for expr in &all {
        let (targets, value) = match &expr.kind {
            Kind::Let(declared) => {
                last = declared.pattern.as_name();
                (declared.pattern.targets(), declared.value.as_ref())
            }
            Kind::Assign(target, _, value) => (target.targets(), Some(&**value)),
            Kind::Label(label) if **label == *STATIC => {
                statics.extend(last);
                let kept = last.filter(|name| varying.contains(name));
                from_first_call = from_first_call.or(kept.map(|name| (expr.at, name.clone())));
                continue;
            }
            _ => continue,
        };
        let mut used = value.into_iter().flat_map(Expr::walk).flat_map(Expr::names);
        if used.any(|name| varying.contains(name)) {
            varying.extend(targets.into_iter().filter_map(Expr::root));
        }
    }
    let changes = |expr: &Expr| match &expr.kind {
        Kind::Assign(target, ..) | Kind::Postfix(target, _) => target.root().cloned(),
        _ => None,
    };
    let changed = all.iter().find_map(|expr| {
        Some((
            expr.at,
            changes(expr).filter(|name| statics.contains(name))?,
        ))
    });
    match changed.or(from_first_call) {
        Some((at, name)) => {
            let why =
                format!("the static variable `{name}` keeps its value from one call to the next");
            at.holds(Kind::Unreadable(why, Vec::new()))
        }
        None => body,
    }
}

pub fn pattern(name: Option<Syntax>, whole: Syntax) -> Expr {
    match name {
        Some(name) if name.kind() == "structured_binding_declarator" => {
            let names = name
                .children()
                .into_iter()
                .map(|part| part.at().name(part.text()));
            name.holds(Kind::Tuple(names.collect()))
        }
        Some(name) => name.at().name(name.text()),
        None => whole.at().nothing(),
    }
}
