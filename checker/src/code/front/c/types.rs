//! Types and declarators of C and C++.

use super::reader::Reader;
use crate::code::front::tree::Syntax;
use crate::code::items::Definition;
use crate::code::number::IntType;
use crate::code::syntax::{Entry, Expr, Infix, Kind, Prefix};

/// What a declarator says of one name.
pub struct Declared<'t> {
    pub name: Option<Syntax<'t>>,
    /// For a function, the type that it returns.
    pub ty: Expr,
    /// The part with the parameters, if it declares a function.
    pub signature: Option<Syntax<'t>>,
    pub value: Option<Syntax<'t>>,
    pub constant: bool,
}

pub fn is_constant(declaration: Syntax) -> bool {
    declaration.has("const") || declaration.has("constexpr")
}

impl Reader<'_, '_> {
    /// The type before the declarators.
    pub fn base_type(&mut self, declaration: Syntax) -> Expr {
        match declaration.field("type") {
            Some(ty) => self.specifier(ty),
            None => declaration.unreadable(),
        }
    }

    pub fn specifier(&mut self, node: Syntax) -> Expr {
        match node.kind() {
            "primitive_type" | "type_identifier" => node.at().name(node.text()),
            "sized_type_specifier" => {
                let words = node.text().split_whitespace();
                let words: Vec<&str> = words
                    .filter(|word| !matches!(*word, "const" | "volatile"))
                    .collect();
                node.at().name(&words.join(" "))
            }
            "placeholder_type_specifier" if node.find("auto").is_some() => node.at().nothing(),
            "qualified_identifier" | "template_type" => self.path(node),
            "dependent_type" => self.inner(node, Self::specifier),
            // `decltype((a))` is a reference.
            "decltype" if node.find("parenthesized_expression").is_some() => node.unreadable(),
            "decltype" => node
                .at()
                .prefix(Prefix::TypeOf, self.inner(node, Self::expression)),
            "struct_specifier" | "union_specifier" | "class_specifier" => {
                self.tagged(node, Self::record)
            }
            "enum_specifier" => self.tagged(node, Self::enumeration),
            "type_descriptor" => {
                let base = self.base_type(node);
                self.declarator(node.field("declarator"), base, is_constant(node))
                    .ty
            }
            _ => node.unreadable(),
        }
    }

    pub fn inner(&mut self, node: Syntax, read: fn(&mut Self, Syntax) -> Expr) -> Expr {
        node.first()
            .map_or_else(|| node.unreadable(), |inner| read(self, inner))
    }

    /// A name with its scopes. The template arguments of all its parts are gathered in one list.
    pub fn path(&mut self, whole: Syntax) -> Expr {
        let (mut path, mut arguments, mut pending) = (String::new(), Vec::new(), vec![whole]);
        while let Some(node) = pending.pop() {
            match node.kind() {
                "qualified_identifier"
                | "template_type"
                | "template_function"
                | "dependent_name" => {
                    pending.extend(node.parts().into_iter().rev());
                }
                "template_argument_list" => {
                    for argument in node.children() {
                        arguments.push(match argument.kind() {
                            "type_descriptor" => self.specifier(argument),
                            _ => self.expression(argument),
                        });
                    }
                }
                "identifier" | "type_identifier" | "namespace_identifier" | "::" => {
                    path += node.text()
                }
                "template" => {}
                _ => return whole.unreadable(),
            }
        }
        whole.holds(Kind::Name(path.into(), arguments))
    }

    pub fn declarator<'t>(
        &mut self,
        mut next: Option<Syntax<'t>>,
        ty: Expr,
        constant: bool,
    ) -> Declared<'t> {
        let mut declared = Declared {
            name: None,
            ty,
            signature: None,
            value: None,
            constant,
        };
        while let Some(node) = next {
            let kind = node.kind().trim_start_matches("abstract_");
            let ty = Box::new(declared.ty);
            next = node.field("declarator");
            declared.ty = match kind {
                "pointer_declarator" | "reference_declarator" | "array_declarator"
                    if declared.signature.take().is_some() =>
                {
                    node.refused("a pointer to a function is not supported")
                }
                "pointer_declarator" => {
                    declared.constant = is_constant(node);
                    node.holds(Kind::PointerType(ty))
                }
                "reference_declarator" => {
                    next = node.first();
                    node.holds(Kind::ReferenceType(ty, declared.constant))
                }
                "array_declarator" => {
                    let size = node.field("size").map(|size| self.expression(size));
                    node.holds(Kind::ArrayType(
                        ty,
                        Box::new(size.unwrap_or(node.at().nothing())),
                    ))
                }
                "function_declarator" => {
                    declared.signature = Some(node);
                    let trailing = node.find("trailing_return_type");
                    trailing.map_or(*ty, |trailing| self.inner(trailing, Self::specifier))
                }
                "parenthesized_declarator" => {
                    next = node.first();
                    *ty
                }
                "init_declarator" => {
                    declared.value = node.field("value");
                    *ty
                }
                "identifier"
                | "field_identifier"
                | "type_identifier"
                | "primitive_type"
                | "qualified_identifier"
                | "structured_binding_declarator" => {
                    declared.name = Some(node);
                    *ty
                }
                _ => {
                    declared.name = node.field("name").or(node.first());
                    next = None;
                    node.unreadable()
                }
            };
        }
        declared
    }

    /// Makes a type or a constant known in the current function, or else in the current scope.
    pub fn introduce(&mut self, name: &str, node: Syntax, ty: Option<Expr>, value: Expr) {
        let at = node.at();
        let is_type = ty.is_none();
        let declared = at.declare(
            at.name(name),
            ty.unwrap_or(at.nothing()),
            Some(value.clone()),
            true,
        );
        match (&mut self.locals, declared.kind) {
            (Some(locals), kind) => locals.push(at.holds(kind)),
            (None, Kind::Let(declared)) if !is_type => {
                self.items
                    .define(&self.site, name, at, Definition::Variable(*declared));
            }
            (None, _) => self
                .items
                .define(&self.site, name, at, Definition::Type(value)),
        }
    }

    /// A `struct`, `union`, `class` or `enum`, with or without its body.
    fn tagged(&mut self, node: Syntax, read: fn(&mut Self, Syntax, Syntax) -> Expr) -> Expr {
        let name = node.field("name").map(|name| match self.is_c() {
            true => format!("struct {}", name.text()),
            false => plain_name(name),
        });
        let Some(body) = node.field("body") else {
            return name.map_or_else(|| node.unreadable(), |name| node.at().name(&name));
        };
        let ty = read(self, node, body);
        if let Some(name) = name {
            self.introduce(&name, node, None, ty.clone());
        }
        ty
    }

    fn record(&mut self, node: Syntax, body: Syntax) -> Expr {
        let outer = self.site.clone();
        let name = node.field("name").filter(|_| !self.is_c()).map(plain_name);
        if let Some(name) = &name {
            self.site = outer.inside(name);
        }
        let bases = node.find("base_class_clause").map(Syntax::children);
        for base in bases.iter().flatten() {
            self.items.import_all(&self.site, &plain_name(*base));
        }
        let (mut members, mut is_plain) = (Vec::new(), bases.is_none());
        let is_scope = name.is_some() && self.locals.is_none();
        for member in body.children() {
            if member.kind() == "field_declaration" && !member.has("static") {
                is_plain &= self.members(member, is_scope, &mut members);
                continue;
            }
            // What has no type is a constructor or a conversion.
            let declares = member
                .find("function_definition")
                .or(member.find("declaration"));
            let declares = declares.unwrap_or(member);
            is_plain &= declares.field("declarator").is_none() || declares.field("type").is_some();
            if is_scope {
                self.item(member, &[]);
            }
        }
        self.site = outer;
        match is_plain {
            true => node.holds(Kind::RecordType(members, node.kind() == "union_specifier")),
            false => node
                .refused("a class with a base, a constructor or default values is not supported"),
        }
    }

    /// Whether braces set these members as they do in C.
    fn members(&mut self, node: Syntax, is_scope: bool, members: &mut Vec<Entry>) -> bool {
        let base = self.base_type(node);
        let declarators = node.fields("declarator");
        let is_anonymous = node
            .field("type")
            .is_some_and(|ty| ty.field("name").is_none() && ty.kind() != "enum_specifier");
        if declarators.is_empty() && is_anonymous {
            members.push(Entry::named("", base.clone()));
        }
        for declarator in declarators {
            let declared = self.declarator(Some(declarator), base.clone(), false);
            let name = declared.name.map_or("", Syntax::text);
            if declared.signature.is_none() {
                let bit_field = node.find("bitfield_clause").map(Syntax::unreadable);
                members.push(Entry::named(name, bit_field.unwrap_or(declared.ty)));
            }
            if is_scope && declared.signature.is_some() {
                self.item(node, &[]);
            } else if is_scope {
                let why = format!("`{name}` belongs to an object; give its value by `with`");
                self.items
                    .define(&self.site, name, node.at(), Definition::Unreadable(why));
            }
        }
        node.field("default_value").is_none()
    }

    fn enumeration(&mut self, node: Syntax, body: Syntax) -> Expr {
        let at = node.at();
        let base = node.field("base").map(|base| self.specifier(base));
        let is_scoped = node.has("class") || node.has("struct");
        let mut next = at.int(0, IntType::INT);
        for enumerator in body.children() {
            if let Some(value) = enumerator.field("value") {
                next = self.expression(value);
            }
            let name = enumerator.field("name").map_or("", Syntax::text);
            let scoped = node
                .field("name")
                .map(|scope| format!("{}::{name}", scope.text()));
            for name in scoped
                .into_iter()
                .chain((!is_scoped).then(|| name.to_owned()))
            {
                let (ty, value) = match &base {
                    Some(base) => (base.clone(), next.clone()),
                    None => (
                        at.nothing(),
                        at.call(at.name("{enumerator}"), [next.clone()]),
                    ),
                };
                self.introduce(&name, enumerator, Some(ty), value);
            }
            let previous = enumerator
                .at()
                .name(&match (is_scoped, node.field("name")) {
                    (true, Some(scope)) => format!("{}::{name}", scope.text()),
                    _ => name.to_owned(),
                });
            next = at.infix(Infix::Add, previous, at.int(1, IntType::INT));
        }
        base.unwrap_or(at.name("int"))
    }
}

/// A path without its template arguments.
pub fn plain_name(node: Syntax) -> String {
    let mut depth = 0;
    let outside = |character: &char| {
        depth += i32::from(*character == '<');
        let kept = depth == 0;
        depth -= i32::from(*character == '>');
        kept
    };
    node.joined().chars().filter(outside).collect()
}
