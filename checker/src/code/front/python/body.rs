//! Python's expressions and statements.

use std::rc::Rc;

use super::items::Reader;
use crate::code::file::Language;
use crate::code::front::literal::number;
use crate::code::front::tree::Syntax;
use crate::code::limits::NESTING;
use crate::code::syntax::{Entry, Expr, Infix, Kind, Prefix};

impl Reader<'_, '_> {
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

    fn only(&mut self, node: Syntax) -> Expr {
        match node.children()[..] {
            [] => node.holds(Kind::Null),
            [only] if !node.has(",") => self.expression(only),
            _ => node.holds(Kind::Tuple(self.list(node))),
        }
    }

    pub fn expression(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        let sign = node.field("operator").map_or("", Syntax::text);
        at.holds(match node.kind() {
            "integer" | "float" => match number(node.text(), Language::Python) {
                Some(kind) => kind,
                None => return node.unreadable(),
            },
            "true" | "false" => Kind::Bool(node.kind() == "true"),
            "none" => Kind::Null,
            "string" => Kind::Text(node.find("string_content").map_or("", Syntax::text).into()),
            "identifier" => return at.name(node.text()),
            "parenthesized_expression" | "tuple_pattern" => return self.only(node),
            "tuple" | "expression_list" | "pattern_list" | "list_pattern" => {
                Kind::Tuple(self.list(node))
            }
            "list" => Kind::List(self.list(node)),
            "list_splat" => return at.prefix(Prefix::Spread, self.only(node)),
            "list_comprehension" | "generator_expression" => match node.children()[..] {
                [item, clause] if clause.fields("right").len() == 1 => {
                    Kind::Comprehension(Box::new([
                        self.expression(item),
                        self.part(clause, "left"),
                        self.part(clause, "right"),
                    ]))
                }
                _ => return node.unreadable(),
            },
            "unary_operator" | "not_operator" => {
                let operator = match sign {
                    "+" => Prefix::Plus,
                    "-" => Prefix::Minus,
                    "~" => Prefix::Complement,
                    _ => Prefix::Not,
                };
                return at.prefix(operator, self.part(node, "argument"));
            }
            "binary_operator" | "boolean_operator" => {
                // The grammar lets `^` bind tighter than `&`, and Python does not.
                let is_xor = |part: &Syntax| {
                    part.field("operator")
                        .is_some_and(|sign| sign.text() == "^")
                };
                let is_misparsed = sign == "&" && node.children().iter().any(is_xor);
                match Infix::of(sign).filter(|_| !is_misparsed) {
                    Some(operator) => {
                        return at.infix(
                            operator,
                            self.part(node, "left"),
                            self.part(node, "right"),
                        );
                    }
                    None => return node.unreadable(),
                }
            }
            "comparison_operator" => return self.comparison(node),
            "conditional_expression" => match <[Expr; 3]>::try_from(self.list(node)) {
                Ok([then, condition, otherwise]) => return at.branch(condition, then, otherwise),
                Err(_) => return node.unreadable(),
            },
            "attribute" => Kind::Member(
                Box::new(self.part(node, "object")),
                node.field("attribute").map_or("", Syntax::text).into(),
            ),
            "subscript" if !node.has(",") => Kind::Index(
                Box::new(self.part(node, "value")),
                Box::new(self.part(node, "subscript")),
            ),
            "slice" => {
                let (mut ends, mut place) = ([at.nothing(), at.nothing(), at.nothing()], 0);
                for part in node.parts() {
                    match part.kind() {
                        ":" => place += 1,
                        _ => ends[place.min(2)] = self.expression(part),
                    }
                }
                Kind::Range(Box::new(ends), false)
            }
            "call" => {
                let list = node.field("arguments").unwrap_or(node);
                let arguments = if list.kind() == "argument_list" {
                    list.children()
                } else {
                    vec![list]
                };
                let callee = Box::new(self.part(node, "function"));
                let entry = |argument: Syntax| match argument
                    .field("name")
                    .filter(|_| argument.kind() == "keyword_argument")
                {
                    Some(name) => Entry::named(name.text(), self.part(argument, "value")),
                    None => Entry::plain(self.expression(argument)),
                };
                Kind::Call(callee, arguments.into_iter().map(entry).collect())
            }
            "lambda" => return self.closure(node),
            "assignment" if node.field("right").is_none() => Kind::Nothing,
            "assignment" if node.field("right").is_some_and(is_iterator) => {
                let why =
                    "an iterator is used up as it is read, so it cannot be kept in a variable";
                return at.assign(self.part(node, "left"), None, node.refused(why));
            }
            "assignment" | "augmented_assignment" => {
                let operator = sign.strip_suffix('=').and_then(Infix::of);
                if operator.is_none() && !sign.is_empty() {
                    return node.unreadable();
                }
                return at.assign(self.part(node, "left"), operator, self.part(node, "right"));
            }
            _ => return self.statement(node),
        })
    }

    fn closure(&mut self, node: Syntax) -> Expr {
        let function = self.function(node);
        // A default is fixed where the function is made, but would be read where it is called.
        let is_variable = |default: &Expr| default.walk().any(|part| part.as_name().is_some());
        match function
            .parameters
            .iter()
            .filter_map(|parameter| parameter.value.as_ref())
            .any(is_variable)
        {
            true => node.unreadable(),
            false => node.holds(Kind::Lambda(Rc::new(function), false)),
        }
    }

    /// `a < b < c` is `a < b and b < c`.
    fn comparison(&mut self, node: Syntax) -> Expr {
        let (at, operands) = (node.at(), node.children());
        // A middle operand is evaluated twice, so it must be simple.
        let is_simple = |operand: &Syntax| {
            !operand
                .walk()
                .any(|part| part.kind() == "comparison_operator")
        };
        if operands.len() > 8 || !operands.iter().skip(1).rev().skip(1).all(is_simple) {
            return node.unreadable();
        }
        let mut tests = Vec::new();
        let signs = node.parts().into_iter().filter(|part| {
            !operands
                .iter()
                .any(|operand| operand.offset() == part.offset())
        });
        for (pair, sign) in operands.windows(2).zip(signs) {
            let operator = match sign.joined().as_str() {
                "is" if pair[1].kind() == "none" => Some(Infix::Equal),
                "isnot" if pair[1].kind() == "none" => Some(Infix::NotEqual),
                sign => Infix::of(sign),
            };
            let Some(operator) = operator else {
                return node.unreadable();
            };
            tests.push(at.infix(operator, self.expression(pair[0]), self.expression(pair[1])));
        }
        let chain = tests
            .into_iter()
            .reduce(|left, right| at.infix(Infix::And, left, right));
        chain.unwrap_or_else(|| node.unreadable())
    }

    fn statement(&mut self, node: Syntax) -> Expr {
        let at = node.at();
        let has_else = node.field("alternative").is_some();
        at.holds(match node.kind() {
            "block" | "module" => Kind::Sequence(self.list(node)),
            "expression_statement" => return self.only(node).discarded(),
            "pass_statement" => Kind::Nothing,
            "import_statement" | "import_from_statement" => {
                self.import(node);
                Kind::Nothing
            }
            "return_statement" => Kind::Return(Box::new(self.only(node))),
            "raise_statement" => Kind::Abort,
            "assert_statement" => {
                Kind::Assert(Box::new(self.expression(node.first().unwrap_or(node))))
            }
            "break_statement" => Kind::Break,
            "continue_statement" => Kind::Continue,
            "if_statement" if node.fields("alternative").len() < NESTING / 4 => {
                let mut chain = at.nothing();
                for clause in [vec![node], node.fields("alternative")]
                    .concat()
                    .into_iter()
                    .rev()
                {
                    chain = match clause.kind() {
                        "else_clause" => self.part(clause, "body"),
                        _ => clause.at().branch(
                            self.part(clause, "condition"),
                            self.part(clause, "consequence"),
                            chain,
                        ),
                    };
                }
                return chain;
            }
            "for_statement" if !has_else => Kind::Each(Box::new(
                ["left", "right", "body"].map(|field| self.part(node, field)),
            )),
            "while_statement" if !has_else => Kind::Loop(
                Box::new([
                    self.part(node, "condition"),
                    self.part(node, "body"),
                    at.nothing(),
                ]),
                true,
            ),
            "with_statement" if node.first().is_some_and(only_silences) => {
                return self.part(node, "body");
            }
            "function_definition" | "decorated_definition" => {
                let name = node
                    .field("definition")
                    .unwrap_or(node)
                    .field("name")
                    .unwrap_or(node);
                return at.assign(name.at().name(name.text()), None, self.closure(node));
            }
            _ => return node.unreadable(),
        })
    }
}

fn is_iterator(value: Syntax) -> bool {
    let callee = value.field("function").map(Syntax::text);
    value.kind() == "generator_expression"
        || matches!(callee, Some("reversed" | "zip" | "enumerate"))
}

/// Whether a `with` only turns off warnings or gradients.
fn only_silences(clause: Syntax) -> bool {
    let name = |item: &Syntax| {
        Some(
            item.field("value")?
                .field("function")?
                .field("attribute")?
                .text()
                .to_owned(),
        )
    };
    let silences = |item: &Syntax| {
        matches!(name(item).as_deref(), Some("errstate" | "no_grad"))
            && !item.text().contains("raise")
    };
    clause.children().iter().all(silences)
}
