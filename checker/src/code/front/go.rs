//! The front end for Go.

use std::rc::Rc;

use super::literal::number;
use super::tree::{SYNTAX_ERROR, Syntax};
use crate::code::file::{Language, base_name};
use crate::code::items::{Definition, Items, Site};
use crate::code::number::IntType;
use crate::code::syntax::{Case, Entry, Expr, Function, Infix, Kind, Let, Prefix};

pub struct Reader<'a, 'f> {
    items: &'a mut Items<'f>,
    site: Site,
    iota: usize,
    /// The current function's named results.
    results: Vec<Expr>,
}

impl<'a, 'f> Reader<'a, 'f> {
    pub fn new(items: &'a mut Items<'f>, site: Site) -> Self {
        let (iota, results) = (0, Vec::new());
        Reader {
            items,
            site,
            iota,
            results,
        }
    }

    pub fn file(&mut self, root: Syntax) {
        for node in root.children() {
            if let Some(at) = node.error() {
                self.items.stray.get_or_insert(at);
                let inner = node
                    .walk()
                    .filter(|part| part.kind().ends_with("_spec") && node.field("body").is_none());
                for name in inner.chain([node]).flat_map(|part| part.fields("name")) {
                    self.items.define(
                        &self.site,
                        name.text(),
                        at,
                        Definition::Unreadable(SYNTAX_ERROR.into()),
                    );
                }
                continue;
            }
            match node.kind() {
                "package_clause" => self
                    .items
                    .libraries
                    .extend(node.first().map(|name| format!("package {}", name.text()))),
                "import_declaration" => node.walk().for_each(|spec| self.import(spec)),
                "function_declaration" | "method_declaration" => {
                    let function = self.function(node);
                    let owner = node
                        .field("receiver")
                        .and_then(Syntax::first)
                        .and_then(|own| own.field("type"));
                    let owner =
                        owner.map(|ty| format!("{}::", ty.joined().trim_start_matches('*')));
                    let name =
                        owner.unwrap_or_default() + node.field("name").map_or("", Syntax::text);
                    self.items.define(
                        &self.site,
                        &name,
                        function.at,
                        Definition::Function(Rc::new(function)),
                    );
                }
                "const_declaration" | "var_declaration" | "type_declaration" => {
                    for declared in self.declarations(node) {
                        for target in declared.pattern.targets() {
                            let definition = match (node.kind(), &declared.value) {
                                ("type_declaration", Some(ty)) => Definition::Type(ty.clone()),
                                _ => Definition::Variable(declared.clone()),
                            };
                            let name = target.as_name().cloned().unwrap_or_default();
                            self.items.define(&self.site, &name, target.at, definition);
                        }
                    }
                }
                _ => drop(self.items.stray.get_or_insert(node.at())),
            }
        }
    }

    fn import(&mut self, spec: Syntax) {
        let Some(path) = spec
            .field("path")
            .map(|path| path.text().trim_matches(['"', '`']))
        else {
            return;
        };
        match spec.field("name").map_or(base_name(path), Syntax::text) {
            "." => self.items.import_all(&self.site, path),
            name => self
                .items
                .define(&self.site, name, spec.at(), Definition::Import(path.into())),
        }
    }

    /// The names of a `const`, `var` or `type`.
    fn declarations(&mut self, node: Syntax) -> Vec<Let> {
        let specs = node.find("var_spec_list").unwrap_or(node).children();
        let (mut declared, mut last_full) = (Vec::new(), None);
        for (iota, spec) in specs.into_iter().enumerate() {
            self.iota = iota;
            let constant = spec.kind() != "var_spec";
            // A constant without a value repeats the one before it.
            let full = if spec.kind() == "const_spec" && spec.field("value").is_none() {
                last_full.unwrap_or(spec)
            } else {
                spec
            };
            last_full = Some(full);
            let mut names: Vec<Expr> = spec
                .fields("name")
                .into_iter()
                .map(|name| self.expression(name))
                .collect();
            let mut ty = self.part(full, "type");
            let mut values: Vec<Option<Expr>> = match full.field("value") {
                Some(list) => self.list(list).into_iter().map(Some).collect(),
                None if spec.kind().starts_with("type_") => {
                    vec![Some(std::mem::replace(&mut ty, spec.at().nothing()))]
                }
                None => vec![Some(zero(ty.clone())); names.len()],
            };
            // Several variables get their values at once, which matters when they shadow others.
            if names.len() > 1 && (!constant && ty.is_nothing() || names.len() != values.len()) {
                names = vec![spec.holds(Kind::Tuple(names))];
                values = vec![full.field("value").map(|list| self.expression(list))];
            }
            for (pattern, value) in names.into_iter().zip(values) {
                declared.push(Let {
                    pattern,
                    ty: ty.clone(),
                    value,
                    constant,
                });
            }
        }
        declared
    }

    fn parameters(&mut self, list: Option<Syntax>) -> Vec<Let> {
        let mut parameters = Vec::new();
        for group in list.map(Syntax::children).unwrap_or_default() {
            let ty = match group.kind() {
                "parameter_declaration" => self.part(group, "type"),
                "type_parameter_declaration" => group.at().nothing(),
                _ => group.unreadable(),
            };
            let mut names: Vec<Expr> = group
                .fields("name")
                .into_iter()
                .map(|name| self.expression(name))
                .collect();
            names.resize(names.len().max(1), group.at().nothing());
            parameters.extend(names.into_iter().map(|pattern| Let {
                pattern,
                ty: ty.clone(),
                value: None,
                constant: false,
            }));
        }
        parameters
    }

    fn function(&mut self, node: Syntax) -> Function {
        let at = node.field("name").unwrap_or(node).at();
        let results = match node.field("result") {
            Some(list) if list.kind() == "parameter_list" => self.parameters(Some(list)),
            Some(ty) => vec![Let {
                pattern: at.nothing(),
                ty: self.expression(ty),
                value: None,
                constant: false,
            }],
            None => Vec::new(),
        };
        let named = results.iter().filter(|result| !result.pattern.is_nothing());
        let outer = std::mem::replace(
            &mut self.results,
            named.clone().map(|result| result.pattern.clone()).collect(),
        );
        let start: Vec<Expr> = named
            .map(|result| {
                at.declare(
                    result.pattern.clone(),
                    result.ty.clone(),
                    Some(zero(result.ty.clone())),
                    false,
                )
            })
            .collect();
        // The body shares its scope with the parameters.
        let body = node
            .field("body")
            .map(|body| body.holds(Kind::Sequence([start, self.statements(body)].concat())));
        self.results = outer;
        let mut parameters = self.parameters(node.field("receiver"));
        parameters.extend(self.parameters(node.field("parameters")));
        Function {
            at,
            generics: self.parameters(node.field("type_parameters")),
            parameters,
            returns: one_or_tuple(node, results.into_iter().map(|result| result.ty).collect()),
            body,
        }
    }

    fn part(&mut self, node: Syntax, field: &str) -> Expr {
        node.field(field)
            .map_or(node.at().nothing(), |part| self.expression(part))
    }

    fn list(&mut self, node: Syntax) -> Vec<Expr> {
        node.children()
            .into_iter()
            .map(|item| self.expression(item))
            .collect()
    }

    fn statements(&mut self, node: Syntax) -> Vec<Expr> {
        let mut statements = Vec::new();
        for statement in node
            .find("statement_list")
            .map(Syntax::children)
            .unwrap_or_default()
        {
            let label = statement
                .field("label")
                .filter(|_| statement.kind() == "labeled_statement");
            statements.extend(label.map(|label| label.holds(Kind::Label(label.text().into()))));
            let inner = if label.is_some() {
                statement.children().get(1).copied()
            } else {
                Some(statement)
            };
            statements.extend(inner.map(|inner| self.expression(inner)));
        }
        statements
    }

    /// An expression, a statement or a type.
    pub fn expression(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        let sign = node.field("operator").map_or("", Syntax::text);
        at.holds(match node.kind() {
            "int_literal" | "float_literal" => match number(node.text(), Language::Go) {
                Some(kind) => kind,
                None => return node.unreadable(),
            },
            "true" | "false" => Kind::Bool(node.kind() == "true"),
            "iota" => return at.int(self.iota, IntType::Unbounded),
            "interpreted_string_literal" => Kind::Text("".into()),
            "identifier" | "type_identifier" if node.text() == "_" => Kind::Nothing,
            "identifier" | "type_identifier" => return at.name(node.text()),
            "parenthesized_expression"
            | "parenthesized_type"
            | "expression_list"
            | "literal_element"
            | "type_elem" => {
                return one_or_tuple(node, self.list(node));
            }
            "unary_expression" => {
                let operator = match sign {
                    "+" => Prefix::Plus,
                    "-" => Prefix::Minus,
                    "!" => Prefix::Not,
                    "^" => Prefix::Complement,
                    "&" => Prefix::AddressOf,
                    "*" => Prefix::Dereference,
                    _ => return node.unreadable(),
                };
                return at.prefix(operator, self.part(node, "operand"));
            }
            "binary_expression" => match Infix::of(sign) {
                Some(operator) => {
                    return at.infix(operator, self.part(node, "left"), self.part(node, "right"));
                }
                None => return node.unreadable(),
            },
            "call_expression" => {
                let mut callee = self.part(node, "function");
                if let (Kind::Name(_, generics), Some(list)) =
                    (&mut callee.kind, node.field("type_arguments"))
                {
                    *generics = self.list(list);
                }
                return at.call(
                    callee,
                    node.field("arguments")
                        .map(|list| self.list(list))
                        .unwrap_or_default(),
                );
            }
            "type_conversion_expression" => {
                return at.call(self.part(node, "type"), [self.part(node, "operand")]);
            }
            "generic_type" => match (node.field("type"), node.field("type_arguments")) {
                (Some(name), Some(list)) => Kind::Name(name.text().into(), self.list(list)),
                _ => return node.unreadable(),
            },
            "selector_expression" => Kind::Member(
                Box::new(self.part(node, "operand")),
                node.field("field").map_or("", Syntax::text).into(),
            ),
            "index_expression" => Kind::Index(
                Box::new(self.part(node, "operand")),
                Box::new(self.part(node, "index")),
            ),
            "slice_expression" => {
                let range = Kind::Range(
                    Box::new([
                        self.part(node, "start"),
                        self.part(node, "end"),
                        at.nothing(),
                    ]),
                    false,
                );
                Kind::Index(
                    Box::new(self.part(node, "operand")),
                    Box::new(at.holds(range)),
                )
            }
            "composite_literal" => {
                let ty = self.part(node, "type");
                return self.braces(ty, node.field("body").unwrap_or(node));
            }
            "literal_value" => return self.braces(at.nothing(), node),
            "func_literal" => Kind::Lambda(Rc::new(self.function(node)), false),
            "array_type" | "implicit_length_array_type" | "slice_type" => Kind::ArrayType(
                Box::new(self.part(node, "element")),
                Box::new(self.part(node, "length")),
            ),
            "pointer_type" => Kind::PointerType(Box::new(one_or_tuple(node, self.list(node)))),
            "function_type" => Kind::Nothing,
            "struct_type" => {
                let mut members = Vec::new();
                for group in node.first().map(Syntax::children).unwrap_or_default() {
                    let (ty, names) = (self.part(group, "type"), group.fields("name"));
                    members.extend(
                        names
                            .is_empty()
                            .then(|| Entry::named("", group.unreadable())),
                    );
                    members.extend(
                        names
                            .iter()
                            .map(|name| Entry::named(name.text(), ty.clone())),
                    );
                }
                Kind::RecordType(members, false)
            }
            _ => return self.statement(node),
        })
    }

    fn braces(&mut self, ty: Expr, node: Syntax) -> Expr {
        let entry = |item: Syntax| Entry {
            key: item.field("key").map(|key| self.expression(key)),
            value: self.expression(item.field("value").unwrap_or(item)),
        };
        node.holds(Kind::Braces(
            Box::new(ty),
            node.children().into_iter().map(entry).collect(),
        ))
    }

    fn statement(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        at.holds(match node.kind() {
            "block" => Kind::Block(self.statements(node)),
            "empty_statement" => Kind::Nothing,
            "expression_statement" => return one_or_tuple(node, self.list(node)).discarded(),
            "const_declaration" | "var_declaration" | "type_declaration" => {
                let statement =
                    |declared: Let| declared.pattern.at.holds(Kind::Let(Box::new(declared)));
                Kind::Sequence(self.declarations(node).into_iter().map(statement).collect())
            }
            "short_var_declaration" => {
                return at.declare(
                    self.part(node, "left"),
                    at.nothing(),
                    Some(self.part(node, "right")),
                    false,
                );
            }
            "assignment_statement" => {
                let operator = node
                    .field("operator")
                    .and_then(|sign| Infix::of(sign.text().strip_suffix('=')?));
                return at.assign(self.part(node, "left"), operator, self.part(node, "right"));
            }
            "inc_statement" | "dec_statement" => {
                let operator = if node.has("++") {
                    Infix::Add
                } else {
                    Infix::Sub
                };
                return at.assign(
                    one_or_tuple(node, self.list(node)),
                    Some(operator),
                    at.int(1, IntType::Unbounded),
                );
            }
            "return_statement" => Kind::Return(Box::new(match node.first() {
                Some(values) => self.expression(values),
                None => one_or_tuple(node, self.results.clone()),
            })),
            "break_statement" if node.first().is_none() => Kind::Break,
            "continue_statement" if node.first().is_none() => Kind::Continue,
            "goto_statement" => Kind::Goto(node.first().map_or("", Syntax::text).into()),
            "if_statement" => {
                let first = self.part(node, "initializer");
                let parts =
                    ["condition", "consequence", "alternative"].map(|field| self.part(node, field));
                Kind::Block(vec![first, at.holds(Kind::If(Box::new(parts)))])
            }
            "for_statement" => return self.repetition(node),
            "expression_switch_statement" => return self.switch(node),
            _ => return node.unreadable(),
        })
    }

    fn repetition(&mut self, node: Syntax) -> Expr {
        let (at, body) = (node.at(), self.part(node, "body"));
        let always = at.holds(Kind::Bool(true));
        let (first, test, step) = match node.first().filter(|head| head.kind() != "block") {
            Some(head) if head.kind() == "range_clause" => {
                if head.has("=") {
                    return node.unreadable();
                }
                let mut names = head
                    .field("left")
                    .map(|list| self.list(list))
                    .unwrap_or_default();
                names.resize(2, at.nothing());
                let pairs = at.call(at.name("{range}"), [self.part(head, "right")]);
                return at.holds(Kind::Each(Box::new([
                    at.holds(Kind::Tuple(names)),
                    pairs,
                    body,
                ])));
            }
            Some(head) if head.kind() == "for_clause" => {
                let test = head
                    .field("condition")
                    .map_or(always, |test| self.expression(test));
                (
                    self.part(head, "initializer"),
                    test,
                    self.part(head, "update"),
                )
            }
            head => (
                at.nothing(),
                head.map_or(always, |test| self.expression(test)),
                at.nothing(),
            ),
        };
        at.holds(Kind::Block(vec![
            first,
            at.holds(Kind::Loop(Box::new([test, body, step]), true)),
        ]))
    }

    fn switch(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        let first = self.part(node, "initializer");
        let subject = node
            .field("value")
            .map_or(at.holds(Kind::Bool(true)), |value| self.expression(value));
        let mut cases = Vec::new();
        for case in node
            .children()
            .into_iter()
            .filter(|case| case.kind().ends_with("_case"))
        {
            let mut body = self.statements(case);
            let last = case
                .find("statement_list")
                .and_then(|list| list.children().pop());
            match last.is_some_and(|last| last.kind() == "fallthrough_statement") {
                true => drop(body.pop()),
                false => body.push(case.holds(Kind::Break)),
            }
            let values = case
                .field("value")
                .map(|list| self.list(list))
                .unwrap_or_default();
            cases.push(Case {
                values,
                body: case.holds(Kind::Block(body)),
            });
        }
        at.holds(Kind::Block(vec![
            first,
            at.holds(Kind::Switch(Box::new(subject), cases)),
        ]))
    }
}

fn zero(ty: Expr) -> Expr {
    ty.at.holds(Kind::Braces(Box::new(ty), Vec::new()))
}

fn one_or_tuple(node: Syntax, mut items: Vec<Expr>) -> Expr {
    match items.len() {
        0 => node.at().nothing(),
        1 => items.remove(0),
        _ => node.holds(Kind::Tuple(items)),
    }
}
