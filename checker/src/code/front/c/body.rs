//! Statements and expressions of C and C++.

use std::rc::Rc;

use super::declarations::pattern;
use super::reader::Reader;
use super::types::is_constant;
use crate::code::error::quoted;
use crate::code::front::literal::number;
use crate::code::front::tree::Syntax;
use crate::code::number::IntType;
use crate::code::syntax::{Case, Expr, Infix, Kind, Prefix};

impl Reader<'_, '_> {
    pub fn statement(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        let label = || node.field("label").map_or("", Syntax::text).into();
        at.holds(match node.kind() {
            "compound_statement" => return self.block(node),
            "declaration" => return self.local(node),
            "expression_statement" | "init_statement" | "else_clause" if node.first().is_none() => {
                Kind::Nothing
            }
            "expression_statement" => return self.inner(node, Self::expression).discarded(),
            "init_statement" | "else_clause" => return self.inner(node, Self::statement),
            "type_definition" | "alias_declaration" | "struct_specifier" | "union_specifier"
            | "enum_specifier" => {
                self.type_definition(node);
                Kind::Sequence(self.locals.replace(Vec::new()).unwrap_or_default())
            }
            "using_declaration" => {
                self.using(node);
                Kind::Nothing
            }
            "static_assert_declaration" => Kind::Nothing,
            "return_statement" => {
                let value = node.first().map(|value| self.expression(value));
                Kind::Return(Box::new(value.unwrap_or(at.nothing())))
            }
            "break_statement" => Kind::Break,
            "continue_statement" => Kind::Continue,
            "throw_statement" => Kind::Abort,
            "goto_statement" => Kind::Goto(label()),
            "labeled_statement" => {
                let labelled = node.children().pop().map(|inner| self.statement(inner));
                Kind::Sequence(
                    [at.holds(Kind::Label(label()))]
                        .into_iter()
                        .chain(labelled)
                        .collect(),
                )
            }
            "if_statement" => {
                let (first, condition) = self.clause(node);
                let then = self.scoped_statement(node, "consequence");
                let branch = at.branch(condition, then, self.scoped_statement(node, "alternative"));
                Kind::Block(vec![first, branch])
            }
            "while_statement" | "do_statement" => {
                let (first, test) = self.clause(node);
                let parts = [test, self.scoped_statement(node, "body"), at.nothing()];
                let repeated = Kind::Loop(Box::new(parts), node.kind() == "while_statement");
                Kind::Block(vec![first, at.holds(repeated)])
            }
            "for_statement" => {
                let first = match node.field("initializer") {
                    Some(first) if first.kind() == "declaration" => self.local(first),
                    _ => self.part(node, "initializer").discarded(),
                };
                let test = node.field("condition").map(|test| self.expression(test));
                let test = test.unwrap_or(at.holds(Kind::Bool(true)));
                let parts = [
                    test,
                    self.scoped_statement(node, "body"),
                    self.part(node, "update").discarded(),
                ];
                Kind::Block(vec![first, at.holds(Kind::Loop(Box::new(parts), true))])
            }
            "for_range_loop" if node.field("initializer").is_none() => return self.each(node),
            "switch_statement" => return self.switch(node),
            _ => return node.unreadable(),
        })
    }

    fn block(&mut self, node: Syntax) -> Expr {
        let children = node.children();
        let outer = self.site.clone();
        let imports = children
            .iter()
            .any(|child| child.kind() == "using_declaration");
        if imports {
            self.site = outer.inside(&format!("{{{}.{}}}", outer.order, node.offset()));
        }
        let block = node.holds(Kind::Block(self.statements(&children)));
        let inner = std::mem::replace(&mut self.site, outer);
        match imports {
            true => node.holds(Kind::Scoped(inner.scope, Box::new(block))),
            false => block,
        }
    }

    /// Flat, so that a label stands directly in its block.
    fn statements(&mut self, nodes: &[Syntax]) -> Vec<Expr> {
        let mut pending: Vec<Expr> = nodes.iter().map(|node| self.statement(*node)).collect();
        pending.reverse();
        let mut flat = Vec::new();
        while let Some(next) = pending.pop() {
            match next.kind {
                Kind::Sequence(inner) => pending.extend(inner.into_iter().rev()),
                _ => flat.push(next),
            }
        }
        flat
    }

    fn scoped_statement(&mut self, node: Syntax, field: &str) -> Expr {
        match node.field(field) {
            Some(inner) => inner.holds(Kind::Block(vec![self.statement(inner)])),
            None => node.at().nothing(),
        }
    }

    /// The statement before a condition, and the condition.
    fn clause(&mut self, node: Syntax) -> (Expr, Expr) {
        match node
            .field("condition")
            .filter(|clause| clause.kind() == "condition_clause")
        {
            Some(clause) => (
                clause
                    .field("initializer")
                    .map_or(node.at().nothing(), |first| self.statement(first)),
                self.part(clause, "value"),
            ),
            None => (node.at().nothing(), self.part(node, "condition")),
        }
    }

    fn each(&mut self, node: Syntax) -> Expr {
        let (at, base) = (node.at(), self.base_type(node));
        let declared = self.declarator(node.field("declarator"), base, is_constant(node));
        let item = at.name("{item}");
        // The item is a copy, so a reference to it must not be written through.
        let (ty, constant) = match declared.ty.kind {
            Kind::ReferenceType(ty, _) => (*ty, true),
            _ => (declared.ty, declared.constant),
        };
        let named = at.declare(
            pattern(declared.name, node),
            ty,
            Some(item.clone()),
            constant,
        );
        let body = at.holds(Kind::Block(vec![
            named,
            self.scoped_statement(node, "body"),
        ]));
        at.holds(Kind::Each(Box::new([item, self.part(node, "right"), body])))
    }

    fn switch(&mut self, node: Syntax) -> Expr {
        let (first, subject) = self.clause(node);
        let labels = node.field("body").map(Syntax::children).unwrap_or_default();
        let count = |node: Syntax| {
            node.walk()
                .filter(|inner| inner.kind() == "case_statement")
                .count()
        };
        let is_switch = |inner: &Syntax| inner.kind() == "switch_statement";
        let own = |switch: Syntax| switch.field("body").map_or(0, |body| body.children().len());
        // A label deeper inside would be a jump into the middle of a statement.
        if node.walk().filter(is_switch).map(own).sum::<usize>() != count(node)
            || labels.iter().any(|label| label.kind() != "case_statement")
        {
            return node.unreadable();
        }
        let mut cases = Vec::new();
        for label in labels {
            let values: Vec<Expr> = label
                .field("value")
                .map(|value| self.expression(value))
                .into_iter()
                .collect();
            let body = self.statements(&label.children()[values.len()..]);
            let body = label.holds(Kind::Sequence(body));
            cases.push(Case { values, body });
        }
        node.holds(Kind::Block(vec![
            first,
            node.holds(Kind::Switch(Box::new(subject), cases)),
        ]))
    }

    fn part(&mut self, node: Syntax, field: &str) -> Expr {
        node.field(field)
            .map_or(node.at().nothing(), |part| self.expression(part))
    }

    pub fn expression(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        let sign = node.field("operator").map_or("", Syntax::text);
        at.holds(match node.kind() {
            "number_literal" => {
                let text = &self.token(node).text;
                let refused =
                    || node.refused(format!("the number {} is not supported", quoted(text)));
                return number(text, self.items.language)
                    .map_or_else(refused, |kind| at.holds(kind));
            }
            "null" => Kind::Null,
            "string_literal" | "concatenated_string" => Kind::Text("".into()),
            "true" | "false" if node.text().starts_with(char::is_lowercase) => {
                Kind::Bool(node.kind() == "true")
            }
            "identifier" | "primitive_type" | "true" | "false" => return at.name(node.text()),
            "qualified_identifier" | "template_function" => return self.path(node),
            "parenthesized_expression" => return self.inner(node, Self::expression),
            "compound_statement" => return self.statement_expression(node),
            "comma_expression" => Kind::Sequence(vec![
                self.part(node, "left").discarded(),
                self.part(node, "right"),
            ]),
            "unary_expression" | "pointer_expression" => {
                let operator = match sign {
                    "+" => Prefix::Plus,
                    "-" => Prefix::Minus,
                    "!" | "not" => Prefix::Not,
                    "~" | "compl" => Prefix::Complement,
                    "&" => Prefix::AddressOf,
                    _ => Prefix::Dereference,
                };
                return at.prefix(operator, self.part(node, "argument"));
            }
            "binary_expression" => {
                let Some(operator) = Infix::of(sign) else {
                    return node.unreadable();
                };
                return at.infix(operator, self.part(node, "left"), self.part(node, "right"));
            }
            "assignment_expression" => {
                let operator = sign.strip_suffix('=').and_then(Infix::of);
                if operator.is_none() && sign != "=" {
                    return node.unreadable();
                }
                return at.assign(self.part(node, "left"), operator, self.part(node, "right"));
            }
            "update_expression" => {
                let operator = if sign == "++" { Infix::Add } else { Infix::Sub };
                let target = self.part(node, "argument");
                match node
                    .parts()
                    .first()
                    .is_some_and(|first| first.text() == sign)
                {
                    true => return at.assign(target, Some(operator), at.int(1, IntType::INT)),
                    false => Kind::Postfix(Box::new(target), operator),
                }
            }
            "conditional_expression" if node.field("consequence").is_some() => {
                Kind::Choice(Box::new(
                    ["condition", "consequence", "alternative"].map(|field| self.part(node, field)),
                ))
            }
            "cast_expression" => Kind::Cast(
                Box::new(self.base_type(node)),
                Box::new(self.part(node, "value")),
            ),
            "call_expression" => return self.call(node),
            "field_expression" => {
                let whole = self.part(node, "argument");
                let whole = if sign == "->" {
                    at.prefix(Prefix::Dereference, whole)
                } else {
                    whole
                };
                Kind::Member(
                    Box::new(whole),
                    node.field("field").map_or("", Syntax::text).into(),
                )
            }
            "subscript_expression" => {
                let index = match node.field("indices").map(Syntax::children).as_deref() {
                    Some([only]) => self.expression(*only),
                    Some(_) => return node.unreadable(),
                    None => self.part(node, "index"),
                };
                Kind::Index(Box::new(self.part(node, "argument")), Box::new(index))
            }
            "sizeof_expression" => {
                let operand = match node.field("value") {
                    Some(value) => self.expression(value),
                    None => index_for_type(self.base_type(node)),
                };
                return at.prefix(Prefix::SizeOf, operand);
            }
            "initializer_list" => return self.initialiser(at.nothing(), node),
            "compound_literal_expression" => {
                let ty = self.base_type(node);
                return self.initialiser(ty, node.field("value").unwrap_or(node));
            }
            "parameter_pack_expansion"
                if node.first().is_some_and(|pack| pack.kind() == "identifier") =>
            {
                return at.prefix(Prefix::Spread, self.part(node, "pattern"));
            }
            "lambda_expression" => return self.lambda(node),
            _ => return node.unreadable(),
        })
    }

    /// GCC's `({ ...; value; })`.
    fn statement_expression(&mut self, node: Syntax) -> Expr {
        let mut statements = self.statements(&node.children());
        match statements.pop() {
            Some(Expr {
                kind: Kind::Discard(last),
                ..
            }) => statements.push(*last),
            last => statements.extend(last),
        }
        node.holds(Kind::Block(statements))
    }

    fn call(&mut self, node: Syntax) -> Expr {
        let callee = self.part(node, "function");
        let arguments = node
            .field("arguments")
            .map(Syntax::children)
            .unwrap_or_default();
        let mut arguments: Vec<Expr> = arguments
            .into_iter()
            .map(|argument| self.expression(argument))
            .collect();
        let kind = match (&callee.kind, arguments.len()) {
            (Kind::Name(name, types), 1) if &**name == "static_cast" && types.len() == 1 => {
                Kind::Cast(Box::new(types[0].clone()), Box::new(arguments.remove(0)))
            }
            (Kind::Name(name, _), 1) if &**name == "assert" => {
                Kind::Assert(Box::new(arguments.remove(0)))
            }
            (Kind::Name(name, _), _) if matches!(&**name, "static_assert" | "_Static_assert") => {
                Kind::Nothing
            }
            _ => return node.at().call(callee, arguments),
        };
        node.holds(kind)
    }

    fn lambda(&mut self, node: Syntax) -> Expr {
        let captures = node
            .field("captures")
            .map(Syntax::joined)
            .unwrap_or_default();
        let captures: Vec<&str> = captures.trim_matches(['[', ']']).split(',').collect();
        let by_reference = captures
            .iter()
            .filter(|capture| capture.starts_with('&'))
            .count();
        let renames = captures
            .iter()
            .any(|capture| capture.len() > 1 && capture.contains('='));
        if renames
            || (1..captures.len()).contains(&by_reference)
            || node.field("template_parameters").is_some()
        {
            return node.unreadable();
        }
        let declared = self.declarator(node.field("declarator"), node.at().nothing(), false);
        let function = self.function(node, declared.signature, declared.ty);
        node.holds(Kind::Lambda(Rc::new(function), by_reference == 0))
    }
}

/// In `sizeof(c[0])` the grammar may see an array type. Indexing a type is an error, not a misreading.
fn index_for_type(ty: Expr) -> Expr {
    match ty.kind {
        Kind::ArrayType(whole, index) => ty.at.holds(Kind::Index(whole, index)),
        _ => ty,
    }
}
