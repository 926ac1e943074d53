//! Rust's items, types and patterns.

use std::rc::Rc;

use super::attributes::{Effect, attributed};
use crate::code::error::quoted;
use crate::code::front::tree::{SYNTAX_ERROR, Syntax};
use crate::code::items::{Definition, Items, Site};
use crate::code::syntax::{Entry, Expr, Function, Kind, Let};

pub struct Reader<'a, 'f> {
    pub items: &'a mut Items<'f>,
    pub site: Site,
    /// The `cfg` options that the claim settles, each with the file that holds its value.
    options: &'a [(&'a str, usize)],
}

pub fn is_item(node: Syntax) -> bool {
    let others = [
        "use_declaration",
        "macro_definition",
        "extern_crate_declaration",
    ];
    node.kind().ends_with("_item") || others.contains(&node.kind())
}

pub fn unsettled(attribute: Syntax) -> String {
    let way_out = "a feature is settled by `with`, as in `std = \"true\"`";
    format!(
        "what {} does to the code is not known; {way_out}",
        quoted(attribute.text())
    )
}

impl<'a, 'f> Reader<'a, 'f> {
    pub fn new(items: &'a mut Items<'f>, site: Site, options: &'a [(&'a str, usize)]) -> Self {
        Reader {
            items,
            site,
            options,
        }
    }

    pub fn option(&self, name: &str) -> Option<bool> {
        let (_, file) = self.options.iter().find(|(option, _)| *option == name)?;
        self.items.files[*file].text.trim().parse().ok()
    }

    pub fn attributed<'t>(&self, list: Syntax<'t>) -> Vec<(Syntax<'t>, Effect<'t>)> {
        attributed(list, &|name| self.option(name))
    }

    pub fn file(&mut self, list: Syntax) {
        for (node, effect) in self.attributed(list) {
            // If a conditional item is the only one of its name, code that names it needs it.
            match effect {
                Effect::Unknown(attribute) => self.refuse(node, attribute),
                _ => self.item(node),
            }
        }
    }

    pub fn refuse(&mut self, node: Syntax, attribute: Syntax) {
        match node.field("name").filter(|_| node.kind() != "struct_item") {
            Some(name) => {
                let definition = Definition::Unreadable(unsettled(attribute));
                self.items
                    .define(&self.site, name.text(), attribute.at(), definition);
            }
            None => self.item(node),
        }
    }

    pub fn item(&mut self, node: Syntax) {
        let name = node.field("name");
        let at = name.unwrap_or(node).at();
        let name = name.map_or("", Syntax::text);
        if !is_item(node) || node.error().is_some() {
            self.items.stray.get_or_insert(node.error().unwrap_or(at));
        }
        let definition = match node.kind() {
            "mod_item" | "impl_item" | "trait_item" => return self.scope(node, name),
            "use_declaration" => {
                return node
                    .field("argument")
                    .into_iter()
                    .for_each(|tree| self.import("", tree));
            }
            "macro_definition" => {
                let why = Definition::Unreadable(format!("the macro `{name}!` is not expanded"));
                return self.items.define(&self.site, &format!("{name}!"), at, why);
            }
            _ if node.error().is_some() => {
                let at = node.error().unwrap_or(at);
                for name in node
                    .walk()
                    .filter_map(|part| part.field("name").filter(|_| is_item(part)))
                {
                    self.items.define(
                        &self.site,
                        name.text(),
                        at,
                        Definition::Unreadable(SYNTAX_ERROR.into()),
                    );
                }
                return;
            }
            "function_item" => Definition::Function(Rc::new(self.function(node))),
            "const_item" | "static_item" if node.has("mut") => Definition::Unreadable(format!(
                "`{name}` is a `static mut`; give its value by `with`"
            )),
            "const_item" | "static_item" => Definition::Variable(Let {
                pattern: at.name(name),
                ty: self.type_in(node, "type"),
                value: node.field("value").map(|value| self.expression(value)),
                constant: true,
            }),
            "type_item" if node.field("type_parameters").is_none() => {
                Definition::Type(self.type_in(node, "type"))
            }
            "struct_item" if node.field("type_parameters").is_none() => {
                Definition::Type(self.record(node))
            }
            _ if name.is_empty() => return,
            _ => Definition::Unreadable(format!("{} is not supported", quoted(node.text()))),
        };
        self.items.define(&self.site, name, at, definition);
    }

    fn scope(&mut self, node: Syntax, name: &str) {
        let Some(body) = node.field("body") else {
            return;
        };
        let outer = self.site.clone();
        let Some(ty) = node.field("type") else {
            self.site = outer.inside(name);
            self.file(body);
            self.site = outer;
            return;
        };
        // The items of an `impl` are found by its type, but do not see each other by bare name.
        self.site = outer.inside(&format!("{{{}}}", node.offset()));
        let own = Definition::Import(ty.joined().into());
        self.items.define(&self.site, "Self", ty.at(), own);
        let owner = outer.inside(&ty.joined()).scope;
        self.items
            .owners
            .insert((self.site.unit, self.site.scope.clone()), owner);
        self.file(body);
        self.site = outer;
    }

    fn import(&mut self, prefix: &str, node: Syntax) {
        let field = |name| node.field(name).map(Syntax::joined).unwrap_or_default();
        let (path, alias) = match node.kind() {
            "use_list" => {
                return node
                    .children()
                    .into_iter()
                    .for_each(|part| self.import(prefix, part));
            }
            "scoped_use_list" => {
                let prefix = format!("{prefix}{}::", field("path"));
                return node
                    .field("list")
                    .into_iter()
                    .for_each(|list| self.import(&prefix, list));
            }
            "use_wildcard" => {
                let path = format!("{prefix}{}", node.joined());
                return self
                    .items
                    .import_all(&self.site, path.trim_end_matches(['*', ':']));
            }
            "use_as_clause" => (field("path"), Some(field("alias"))),
            _ => (node.joined(), None),
        };
        let path = format!("{prefix}{path}");
        let path = path.trim_start_matches(':').trim_end_matches("::self");
        let name = alias
            .as_deref()
            .unwrap_or(path.rsplit("::").next().unwrap_or(path));
        self.items
            .define(&self.site, name, node.at(), Definition::Import(path.into()));
    }

    fn record(&mut self, node: Syntax) -> Expr {
        let Some(body) = node
            .field("body")
            .filter(|body| !body.text().contains("cfg"))
        else {
            return node.unreadable();
        };
        let mut members = Vec::new();
        for (index, ty) in body.fields("type").into_iter().enumerate() {
            members.push(Entry::named(&index.to_string(), self.ty(ty)));
        }
        for member in body
            .children()
            .into_iter()
            .filter(|member| member.kind() == "field_declaration")
        {
            let name = member.field("name").map_or("", Syntax::text);
            members.push(Entry::named(name, self.type_in(member, "type")));
        }
        node.holds(Kind::RecordType(members, false))
    }

    /// A function or a closure.
    pub fn function(&mut self, node: Syntax) -> Function {
        let mut lets = |field| {
            let list = node.field(field).map(Syntax::parts).unwrap_or_default();
            let is_sign = |part: &Syntax| {
                matches!(
                    part.kind(),
                    "(" | ")" | "<" | ">" | "|" | "," | "lifetime_parameter"
                )
            };
            list.into_iter()
                .filter(|part| !is_sign(part))
                .map(|part| self.parameter(part))
                .collect()
        };
        let (generics, parameters) = (lets("type_parameters"), lets("parameters"));
        let body = node
            .field("body")
            .map(|body| match node.text().starts_with("async") {
                true => node.unreadable(),
                false => self.expression(body),
            });
        Function {
            at: node.field("name").unwrap_or(node).at(),
            generics,
            parameters,
            returns: self.type_in(node, "return_type"),
            body,
        }
    }

    fn parameter(&mut self, node: Syntax) -> Let {
        let at = node.at();
        let (pattern, ty) = match node.kind() {
            "self_parameter" if node.has("&") && node.has("mut") => {
                (at.name("self"), node.unreadable())
            }
            "self_parameter" => (at.name("self"), at.name("Self")),
            "type_parameter" | "const_parameter" | "parameter" => {
                let name = node.field("name").or(node.field("pattern")).unwrap_or(node);
                (pattern(name), self.type_in(node, "type"))
            }
            _ => (pattern(node), at.nothing()),
        };
        Let {
            pattern,
            ty,
            value: None,
            constant: false,
        }
    }

    pub fn type_in(&mut self, node: Syntax, field: &str) -> Expr {
        node.field(field)
            .map_or(node.at().nothing(), |ty| self.ty(ty))
    }

    pub fn ty(&mut self, node: Syntax) -> Expr {
        node.holds(match node.kind() {
            _ if node.text() == "_" => Kind::Nothing,
            "abstract_type" | "function_type" | "dynamic_type" => Kind::Nothing,
            "primitive_type" | "type_identifier" | "scoped_type_identifier" => {
                return node.at().name(&node.joined());
            }
            "reference_type" if node.has("mut") => {
                Kind::PointerType(Box::new(self.type_in(node, "type")))
            }
            "reference_type" => return self.type_in(node, "type"),
            "array_type" => {
                let length = node
                    .field("length")
                    .map_or(node.at().nothing(), |length| self.expression(length));
                Kind::ArrayType(Box::new(self.type_in(node, "element")), Box::new(length))
            }
            "generic_type" if node.field("type").is_some_and(|name| name.text() == "Vec") => {
                let item = node
                    .field("type_arguments")
                    .and_then(Syntax::first)
                    .unwrap_or(node);
                Kind::ArrayType(Box::new(self.ty(item)), Box::new(node.at().nothing()))
            }
            "tuple_type" | "unit_type" => Kind::Tuple(
                node.children()
                    .into_iter()
                    .map(|item| self.ty(item))
                    .collect(),
            ),
            "integer_literal" | "boolean_literal" | "block" => return self.expression(node),
            _ => return node.unreadable(),
        })
    }
}

pub fn pattern(node: Syntax) -> Expr {
    match node.kind() {
        _ if node.text() == "_" => node.at().nothing(),
        "identifier" | "type_identifier" | "self" => node.at().name(node.text()),
        "reference_pattern" if node.has("mut") => node.unreadable(),
        "mut_pattern" | "reference_pattern" => {
            node.children().pop().map_or(node.at().nothing(), pattern)
        }
        "tuple_pattern" | "slice_pattern" => {
            let is_sign = |part: &Syntax| matches!(part.kind(), "(" | ")" | "[" | "]" | ",");
            let mut items: Vec<Expr> = node
                .parts()
                .into_iter()
                .filter(|part| !is_sign(part))
                .map(pattern)
                .collect();
            match items.len() == 1 && node.has("(") && !node.has(",") {
                true => items.remove(0),
                false => node.holds(Kind::Tuple(items)),
            }
        }
        _ => node.unreadable(),
    }
}
