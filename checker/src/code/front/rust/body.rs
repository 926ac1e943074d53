//! Rust's expressions and statements.

use std::rc::Rc;

use super::attributes::{Effect, condition};
use super::items::{Reader, is_item, pattern, unsettled};
use crate::code::file::Language;
use crate::code::front::literal::number;
use crate::code::front::tree::Syntax;
use crate::code::items::Found;
use crate::code::syntax::{Entry, Expr, Infix, Kind, Prefix};

impl Reader<'_, '_> {
    fn part(&mut self, node: Syntax, field: &str) -> Expr {
        node.field(field)
            .map_or(node.at().nothing(), |part| self.expression(part))
    }

    fn last(&mut self, node: Syntax) -> Expr {
        node.children()
            .pop()
            .map_or(node.at().nothing(), |part| self.expression(part))
    }

    /// The items of a list. One that may or may not be there spoils the list.
    fn list(&mut self, node: Syntax, make: impl FnOnce(Vec<Expr>) -> Kind) -> Expr {
        let mut items = Vec::new();
        for (item, effect) in self.attributed(node) {
            match effect {
                Effect::Conditional(attribute) | Effect::Unknown(attribute) => {
                    return attribute.holds(Kind::Unreadable(unsettled(attribute), node.names()));
                }
                _ => items.push(self.expression(item)),
            }
        }
        node.holds(make(items))
    }

    pub fn expression(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        let sign = node.field("operator").map_or("", Syntax::text);
        at.holds(match node.kind() {
            _ if node.find("label").is_some() => return node.unreadable(),
            "integer_literal" | "float_literal" => match number(node.text(), Language::Rust) {
                Some(kind) => kind,
                None => return node.unreadable(),
            },
            "boolean_literal" => Kind::Bool(node.text() == "true"),
            "string_literal" => Kind::Text(node.text().trim_matches('"').into()),
            "identifier" if node.text() == "_" => Kind::Nothing,
            "identifier" | "self" | "scoped_identifier" => return at.name(&node.joined()),
            "generic_function" => {
                let arguments = node
                    .field("type_arguments")
                    .map(Syntax::children)
                    .unwrap_or_default();
                let arguments = arguments
                    .into_iter()
                    .map(|argument| self.ty(argument))
                    .collect();
                match self.part(node, "function").kind {
                    Kind::Name(name, _) => Kind::Name(name, arguments),
                    method => method,
                }
            }
            "unit_expression" | "empty_statement" => Kind::Nothing,
            "parenthesized_expression" | "unsafe_block" | "const_block" | "else_clause" => {
                return self.last(node);
            }
            "expression_statement" if node.has(";") => return self.last(node).discarded(),
            "expression_statement" => return self.last(node),
            "block" => return self.block(node),
            "let_declaration" if node.field("alternative").is_none() => {
                let target = node.field("pattern").map_or(at.nothing(), pattern);
                let value = node.field("value").map(|value| self.expression(value));
                let constant =
                    value.is_some() && !node.walk().any(|part| part.kind() == "mutable_specifier");
                return at.declare(target, self.type_in(node, "type"), value, constant);
            }
            "unary_expression" | "negative_literal" | "reference_expression" => {
                let operator = match node.parts().first().map_or("", |sign| sign.text()) {
                    "-" => Prefix::Minus,
                    "!" => Prefix::Complement,
                    "*" => Prefix::Dereference,
                    _ if node.has("raw") => return node.unreadable(),
                    _ if node.has("mut") => Prefix::AddressOf,
                    _ => Prefix::Borrow,
                };
                return at.prefix(operator, self.last(node));
            }
            "binary_expression" => match Infix::of(sign) {
                Some(operator) => {
                    return at.infix(operator, self.part(node, "left"), self.part(node, "right"));
                }
                None => return node.unreadable(),
            },
            "assignment_expression" | "compound_assignment_expr" => {
                let operator = sign.strip_suffix('=').and_then(Infix::of);
                return at.assign(self.part(node, "left"), operator, self.part(node, "right"));
            }
            "type_cast_expression" => Kind::Cast(
                Box::new(self.type_in(node, "type")),
                Box::new(self.part(node, "value")),
            ),
            "call_expression" => {
                let callee = Box::new(self.part(node, "function"));
                let call = |arguments: Vec<Expr>| {
                    Kind::Call(callee, arguments.into_iter().map(Entry::plain).collect())
                };
                self.list(node.field("arguments").unwrap_or(node), call)
                    .kind
            }
            "field_expression" => Kind::Member(
                Box::new(self.part(node, "value")),
                node.field("field").map_or("", Syntax::text).into(),
            ),
            "index_expression" => {
                let whole = self.expression(node.first().unwrap_or(node));
                Kind::Index(Box::new(whole), Box::new(self.last(node)))
            }
            "range_expression" => {
                let parts = node.parts();
                let dots = parts
                    .iter()
                    .position(|part| part.kind().starts_with(".."))
                    .unwrap_or(0);
                let mut end = |part: Option<&Syntax>| {
                    part.map_or(at.nothing(), |part| self.expression(*part))
                };
                let ends = [
                    end(parts[..dots].first()),
                    end(parts.get(dots + 1)),
                    at.nothing(),
                ];
                Kind::Range(Box::new(ends), !node.has(".."))
            }
            "array_expression" if node.field("length").is_some() => {
                let item = self.expression(node.first().unwrap_or(node));
                Kind::Repeat(Box::new(item), Box::new(self.part(node, "length")))
            }
            "array_expression" => return self.list(node, Kind::List),
            "tuple_expression" => return self.list(node, Kind::Tuple),
            "struct_expression" => return self.structure(node),
            "closure_expression" => Kind::Lambda(Rc::new(self.function(node)), node.has("move")),
            "if_expression" => Kind::If(Box::new(
                ["condition", "consequence", "alternative"].map(|field| self.part(node, field)),
            )),
            "match_expression" => return self.matching(node),
            "while_expression" => Kind::Loop(
                Box::new([
                    self.part(node, "condition"),
                    self.part(node, "body"),
                    at.nothing(),
                ]),
                true,
            ),
            "loop_expression" => Kind::Loop(
                Box::new([
                    at.holds(Kind::Bool(true)),
                    self.part(node, "body"),
                    at.nothing(),
                ]),
                true,
            ),
            "for_expression" => {
                let target = node.field("pattern").map_or(at.nothing(), pattern);
                Kind::Each(Box::new([
                    target,
                    self.part(node, "value"),
                    self.part(node, "body"),
                ]))
            }
            "return_expression" => Kind::Return(Box::new(self.last(node))),
            "break_expression" if node.first().is_none() => Kind::Break,
            "continue_expression" => Kind::Continue,
            "macro_invocation" => return self.invocation(node),
            _ => return node.unreadable(),
        })
    }

    fn block(&mut self, node: Syntax) -> Expr {
        let children = self.attributed(node);
        let outer = self.site.clone();
        let has_items = children.iter().any(|(child, _)| is_item(*child));
        if has_items {
            self.site = outer.inside(&format!("{{{}}}", node.offset()));
        }
        let mut statements = Vec::new();
        for (child, effect) in children {
            match effect {
                Effect::Conditional(attribute) | Effect::Unknown(attribute) => match is_item(child)
                {
                    true => self.refuse(child, attribute),
                    false => statements.push(child.refused(unsettled(attribute))),
                },
                _ if is_item(child) => self.item(child),
                _ => statements.push(self.expression(child)),
            }
        }
        let block = node.holds(Kind::Block(statements));
        let inner = std::mem::replace(&mut self.site, outer);
        match has_items {
            true => node.holds(Kind::Scoped(inner.scope, Box::new(block))),
            false => block,
        }
    }

    fn structure(&mut self, node: Syntax) -> Expr {
        let mut members = Vec::new();
        for member in node.field("body").map(Syntax::children).unwrap_or_default() {
            if member.kind() == "base_field_initializer" || member.find("attribute_item").is_some()
            {
                return member.unreadable();
            }
            members.push(Entry::named(
                member.first().map_or("", Syntax::text),
                self.last(member),
            ));
        }
        node.holds(Kind::Braces(Box::new(self.type_in(node, "name")), members))
    }

    /// A `match` on numbers and truth values, as a chain of `if`.
    fn matching(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        let subject = at.name(&format!("{{{}}}", node.offset()));
        let arms = node.field("body").map(Syntax::children).unwrap_or_default();
        if arms.len() > crate::code::limits::PATHS {
            return node.unreadable();
        }
        let mut chain = None;
        for arm in arms.into_iter().rev() {
            let Some(guarded) = arm
                .field("pattern")
                .filter(|_| arm.find("attribute_item").is_none())
            else {
                return arm.unreadable();
            };
            let shape = guarded.parts().first().copied().unwrap_or(guarded);
            let binds =
                shape.kind() == "identifier" && !shape.text().starts_with(char::is_uppercase);
            let bound = |body: Expr| match binds {
                true => {
                    let binding =
                        at.declare(pattern(shape), at.nothing(), Some(subject.clone()), true);
                    body.at.holds(Kind::Block(vec![binding, body]))
                }
                false => body,
            };
            let mut test = if binds {
                at.holds(Kind::Bool(true))
            } else {
                self.matches(&subject, shape)
            };
            if let Some(guard) = guarded.field("condition") {
                test = guard
                    .at()
                    .infix(Infix::And, test, bound(self.expression(guard)));
            }
            let value = bound(self.part(arm, "value"));
            // The compiler has checked that the last arm takes whatever is left.
            chain = Some(match chain {
                Some(later) => at.branch(test, value, later),
                None => value,
            });
        }
        let named = at.declare(subject, at.nothing(), Some(self.part(node, "value")), true);
        at.holds(Kind::Block([named].into_iter().chain(chain).collect()))
    }

    fn matches(&mut self, subject: &Expr, shape: Syntax) -> Expr {
        let at = shape.at();
        let mut compare =
            |operator, value| at.infix(operator, subject.clone(), self.expression(value));
        match shape.kind() {
            "_" => at.holds(Kind::Bool(true)),
            "range_pattern" => {
                let below = if shape.has("..") {
                    Infix::Less
                } else {
                    Infix::LessOrEqual
                };
                let ends = [
                    (Infix::GreaterOrEqual, shape.field("left")),
                    (below, shape.field("right")),
                ];
                let tests = ends
                    .into_iter()
                    .filter_map(|(operator, end)| Some(compare(operator, end?)));
                tests
                    .reduce(|low, high| at.infix(Infix::And, low, high))
                    .unwrap_or(shape.unreadable())
            }
            "or_pattern" if !shape.has("_") => {
                let tests: Vec<Expr> = shape
                    .children()
                    .into_iter()
                    .map(|part| self.matches(subject, part))
                    .collect();
                tests
                    .into_iter()
                    .reduce(|one, other| at.infix(Infix::Or, one, other))
                    .unwrap_or(shape.unreadable())
            }
            _ => compare(Infix::Equal, shape),
        }
    }

    fn invocation(&mut self, node: Syntax) -> Expr {
        let name = node.field("macro").map(Syntax::joined).unwrap_or_default();
        let tree = node.find("token_tree").unwrap_or(node);
        let unknown = node.refused(format!("the macro `{name}!` is not expanded"));
        if matches!(
            self.items.find(&format!("{name}!"), &self.site),
            Found::Items(_)
        ) {
            return unknown;
        }
        let at = node.at();
        match name.as_str() {
            "panic" | "unreachable" | "unimplemented" | "todo" => return at.holds(Kind::Abort),
            "cfg" => {
                let settled = condition(tree, &|name| self.option(name));
                return settled.map_or(node.refused(unsettled(node)), |value| {
                    at.holds(Kind::Bool(value))
                });
            }
            "assert" | "debug_assert" | "assert_eq" | "debug_assert_eq" | "vec" | "i"
            | "force_eval" => {}
            _ => return unknown,
        }
        let read = tree.reparsed(Language::Rust, ["const C: T = [", "];"], |root| {
            let list = root.first()?.field("value")?;
            Some(self.expression(list).kind)
        });
        match (name.as_str(), read.flatten()) {
            ("vec", Some(list)) => at.holds(list),
            (name, Some(Kind::List(arguments))) => {
                let mut arguments = arguments.into_iter();
                match (name, arguments.next(), arguments.next(), arguments.next()) {
                    ("assert" | "debug_assert", Some(test), ..) => {
                        at.holds(Kind::Assert(Box::new(test)))
                    }
                    ("assert_eq" | "debug_assert_eq", Some(left), Some(right), _) => {
                        at.holds(Kind::Assert(Box::new(at.infix(Infix::Equal, left, right))))
                    }
                    // The `libm` crate's unchecked index, and its way to raise a flag.
                    ("i", Some(whole), Some(index), None) => {
                        at.holds(Kind::Index(Box::new(whole), Box::new(index)))
                    }
                    ("force_eval", Some(value), None, _) => {
                        at.holds(Kind::Sequence(vec![value, at.nothing()]))
                    }
                    _ => unknown,
                }
            }
            _ => unknown,
        }
    }
}
