//! Operands, operators and brackets.

use crate::input::formula::ambiguity::{self, Separators};
use crate::input::formula::call::Callee;
use crate::input::formula::context::{Context, Role};
use crate::input::formula::names::Names;
use crate::input::formula::number::Number;
use crate::input::formula::operators::{Form, Pending, Stage};
use crate::input::formula::signs::Signs;
use crate::input::formula::token::{Kind, Token};
use crate::input::formula::typing::Typing;
use crate::input::formula::value::{List, Scalar, Type, Value};
use crate::input::formula::vocabulary;
use crate::input::graph::{check_degree, too_deep};
use crate::input::span::{Parsed, Span};
use crate::input::wording::quoted;
use crate::statement::limits::DEPTH;
use crate::statement::{Function, Operator};

/// An open bracket; the outermost group is the text itself.
pub struct Group<'a> {
    closer: Option<char>,
    span: Span,
    callee: Option<Callee<'a>>,
    /// The braces of Rust's `if` or `else`.
    pub is_block: bool,
    /// Where its values, operators and tokens start.
    pub first_value: usize,
    pub first_pending: usize,
    first_token: usize,
    separators: Separators,
}

pub struct Parser<'s, 'a> {
    names: &'s mut Names<'a>,
    pub context: Context,
    pub tokens: &'s [Token<'a>],
    pub at: usize,
    pub values: Vec<Value>,
    pub pending: Vec<Pending<'a>>,
    pub group: Group<'a>,
    outer_groups: Vec<Group<'a>>,
}

/// `span` is where the tokens stand, or should.
pub fn parse<'a>(
    names: &mut Names<'a>,
    tokens: &[Token<'a>],
    context: Context,
    span: Span,
) -> Parsed<Value> {
    let mut parser = Parser {
        names,
        context,
        tokens,
        at: 0,
        values: Vec::new(),
        pending: Vec::new(),
        group: Group {
            closer: None,
            span,
            callee: None,
            is_block: false,
            first_value: 0,
            first_pending: 0,
            first_token: 0,
            separators: Separators::default(),
        },
        outer_groups: Vec::new(),
    };
    let mut has_operand = false;
    while let Some(token) = tokens.get(parser.at) {
        parser.at += 1;
        has_operand = match has_operand {
            false => parser.before_operand(token)?,
            true => parser.after_operand(token)?,
        };
        parser.names.graph.check_growth(span)?;
        // Twice the depth leaves room for parentheses that add no operation.
        if parser.outer_groups.len() > 2 * DEPTH {
            return too_deep(token.span);
        }
    }
    match tokens.last() {
        None => span.fail("expected an expression, but found nothing"),
        Some(last) if !has_operand && last.kind != Kind::Separator => last.span.fail(format!(
            "expected an expression after {}",
            quoted(last.text)
        )),
        Some(_) if parser.group.closer.is_some() => {
            parser.group.span.fail("this bracket is never closed")
        }
        Some(_) => parser.group_value(span, [false; 2]),
    }
}

/// Each step tells whether an operand has just ended.
impl<'s, 'a> Parser<'s, 'a> {
    pub(super) fn peek(&self, ahead: usize) -> Option<&'s Token<'a>> {
        self.tokens.get(self.at + ahead)
    }

    pub(super) fn next_is(&self, ahead: usize, kind: Kind) -> bool {
        self.peek(ahead).is_some_and(|token| token.kind == kind)
    }

    fn before_operand(&mut self, token: &Token<'a>) -> Parsed<bool> {
        match &token.kind {
            Kind::Number(number) => {
                let value = self.number(number, token)?;
                self.values.push(value.into());
                return Ok(true);
            }
            Kind::Name => return self.name(token),
            Kind::Operator(Operator::Add) => {}
            Kind::Operator(Operator::Sub) => self.pending.push(Pending::Minus(token.span)),
            Kind::Not => self.pending.push(Pending::Not {
                tight: token.text == "!",
            }),
            Kind::If => self
                .pending
                .push(Pending::Unfinished(Stage::LeadingIf, token.span)),
            Kind::Or => {
                return token
                    .span
                    .fail("unexpected `|`; write an absolute value as `abs(...)`");
            }
            Kind::Open('}') if self.waiting() == Some(Pending::Otherwise(Form::Blocks)) => {
                self.open_block(token);
            }
            Kind::Open(closer) => match self.cast().filter(|_| *closer == ')') {
                Some(format) => {
                    self.pending.push(Pending::Cast(format));
                    self.at += 2;
                }
                None => self.open(*closer, token.span, None),
            },
            // After a trailing comma, or with nothing inside.
            Kind::Close(closer)
                if self.at > 1
                    && matches!(
                        self.tokens[self.at - 2].kind,
                        Kind::Separator | Kind::Open(_)
                    ) =>
            {
                return self.close(*closer, token.span);
            }
            _ => {
                let found = quoted(token.text);
                return token.span.fail(format!(
                    "expected a number, a name or `(`, but found {found}"
                ));
            }
        }
        Ok(false)
    }

    fn number(&mut self, number: &Number, token: &Token) -> Parsed<Scalar> {
        if number.signs.any(Signs::FORTRAN) && (self.names.knows("d") || self.names.knows("D")) {
            return token.span.fail(
                "this is ambiguous: one number in Fortran, or a product with `d`; write \
                 `double(...)` with an `e`, or `*`",
            );
        }
        let (graph, span) = (&mut self.names.graph, token.span);
        let node = graph.literal(number.literal.clone());
        Ok(match number.rounding {
            Some(format) => Scalar::new(graph.call(format, node), Type::Float(format), span),
            None if number.integer => Scalar::new(node, Type::Integer(number.width), span),
            None if number.extended => Scalar::new(node, Type::Unknown, span),
            None => Scalar::unrounded(node, self.context.dialect.bare_type(), span),
        })
    }

    /// The format of C's `(float)` or `(double)`, after the opening parenthesis.
    fn cast(&self) -> Option<Function> {
        match self
            .peek(0)
            .filter(|_| self.next_is(1, Kind::Close(')')))?
            .text
        {
            "float" => Some(Function::Single),
            "double" => Some(Function::Double),
            _ => None,
        }
    }

    fn name(&mut self, name: &Token<'a>) -> Parsed<bool> {
        let typed_list = matches!(name.text, "Float32" | "Float64" | "vec!");
        // Julia's `sin.(x)`.
        let dots = usize::from(self.next_is(0, Kind::Dot));
        match self.peek(dots).map(|next| &next.kind) {
            Some(&Kind::Open(closer)) if closer == ')' || typed_list => {
                if self.names.knows(name.text) {
                    return name.span.fail(format!(
                        "{} is not a function; write `*` for a product",
                        quoted(name.text)
                    ));
                }
                let callee = callee(name, false)?;
                let opener = self.tokens[self.at + dots].span;
                self.at += dots + 1;
                self.open(closer, name.span.to(opener), Some(callee));
                Ok(false)
            }
            _ => {
                let value = self.names.lookup(
                    name,
                    self.context.dialect,
                    self.context.role == Role::Interval,
                )?;
                self.values.push(value);
                Ok(true)
            }
        }
    }

    fn after_operand(&mut self, token: &Token<'a>) -> Parsed<bool> {
        let previous = &self.tokens[self.at - 2];
        match token.kind {
            Kind::Operator(operator) => {
                if self.in_list() {
                    ambiguity::check_sign_in_list(token, self.peek(0))?;
                }
                self.infix(Pending::Infix(operator, (token.text, token.span)))?;
            }
            Kind::Ratio => self.infix(Pending::Ratio)?,
            Kind::Shift => self.shift(token)?,
            Kind::Compare(comparison) => self.infix(Pending::Compare(comparison))?,
            Kind::And => self.infix(Pending::And {
                tight: token.text == "&",
            })?,
            Kind::Or => self.infix(Pending::Or {
                tight: token.text == "|",
            })?,
            Kind::Question | Kind::If => {
                self.reduce(Pending::ABOVE_CHOICE)?;
                let stage = if token.kind == Kind::If {
                    Stage::TrailingIf
                } else {
                    Stage::Question
                };
                self.pending.push(Pending::Unfinished(stage, token.span));
            }
            Kind::Colon | Kind::Then | Kind::Else | Kind::Open('}')
                if self.continue_choice(token)? => {}
            Kind::Percent => {
                return token
                    .span
                    .fail("`%` can only end a bound; no rule covers a remainder");
            }
            Kind::Separator | Kind::Colon if self.separates(token) => {
                self.reduce(0)?;
                self.group.separators.note(self.tokens, self.at - 1);
                if self.group.closer.is_none() && !self.context.bare_list {
                    return Err(self.group.separators.outside_list(token));
                }
            }
            Kind::Close(closer) => return self.close(closer, token.span),
            Kind::Open(']')
                if self
                    .values
                    .last()
                    .is_some_and(|value| value.as_list().is_some()) =>
            {
                return self.index(token);
            }
            Kind::Dot => return self.after_dot(token),
            Kind::Name if token.text == "as" => return self.rust_cast(token),
            Kind::Name | Kind::Open(')')
                if matches!(previous.kind, Kind::Number(_)) && !token.after_space =>
            {
                self.juxtapose(previous, token)?;
            }
            _ => return Err(ambiguity::missing_operator(previous, token, self.in_list())),
        }
        Ok(false)
    }

    /// lolremez and Gnuplot write an interval as `a:b`.
    fn separates(&self, token: &Token) -> bool {
        match token.text {
            ":" | "∪" => self.context.role == Role::Interval,
            _ => true,
        }
    }

    /// The operator of this group that waits for the next operand.
    pub(super) fn waiting(&self) -> Option<Pending<'a>> {
        self.pending[self.group.first_pending..].last().copied()
    }

    fn in_list(&self) -> bool {
        match self.group.closer {
            Some(closer) => closer != ')' && !self.group.is_block,
            None => self.context.bare_list || self.context.unquoted_item,
        }
    }

    pub(super) fn infix(&mut self, operator: Pending<'a>) -> Parsed<()> {
        // A power groups to the right, and nothing binds tighter.
        if !matches!(operator, Pending::Infix(Operator::Pow, _)) {
            self.reduce(operator.precedence())?;
        }
        self.pending.push(operator);
        Ok(())
    }

    pub(super) fn open(&mut self, closer: char, span: Span, callee: Option<Callee<'a>>) {
        let group = Group {
            closer: Some(closer),
            span,
            callee,
            is_block: false,
            first_value: self.values.len(),
            first_pending: self.pending.len(),
            first_token: self.at,
            separators: Separators::default(),
        };
        self.outer_groups
            .push(std::mem::replace(&mut self.group, group));
    }

    fn close(&mut self, closer: char, span: Span) -> Parsed<bool> {
        let (Some(expected), Some(outer)) = (self.group.closer, self.outer_groups.pop()) else {
            return span.fail(format!("this `{closer}` closes nothing"));
        };
        let open = [
            (expected, closer) == (')', ']'),
            (expected, closer) == (']', ')'),
        ];
        let is_half_open = open.contains(&true)
            && self.context.role == Role::Interval
            && self.group.separators.count == 1;
        if closer != expected && !is_half_open {
            return span.fail(format!("expected `{expected}`, but found `{closer}`"));
        }
        let value = self.group_value(self.group.span.to(span), open)?;
        let was_block = std::mem::replace(&mut self.group, outer).is_block;
        self.values.push(value);
        if was_block {
            self.after_block(span)?;
        }
        Ok(true)
    }

    /// Turns the values of the innermost group into one.
    fn group_value(&mut self, span: Span, open: [bool; 2]) -> Parsed<Value> {
        self.reduce(0)?;
        let Group {
            closer,
            callee,
            first_value,
            ..
        } = self.group;
        let items = &self.values[first_value..];
        let in_parentheses = matches!(closer, None | Some(')')) || self.group.is_block;
        let inside = &self.tokens[self.group.first_token..self.at];
        let mut typing = Typing {
            graph: &mut self.names.graph,
            dialect: self.context.dialect,
        };
        let separators = &self.group.separators;
        let is_interval = self.context.role == Role::Interval && callee.is_none();
        let rows = Value::of_rows(items, span).filter(|_| is_interval);
        let value = match (callee, items, rows) {
            (None, [only], _) if in_parentheses && separators.count == 0 => {
                only.map(|item| typing.enclosed(item))?.at(span)
            }
            (Some(callee), ..) if in_parentheses => callee
                .apply(&mut typing, items, span)
                .map_err(|mistake| separators.explain(mistake))?,
            (.., Some(rows)) => rows,
            _ => {
                check_degree(items.len(), span)?;
                separators.check_list(inside)?;
                let list = List {
                    items: items.iter().map(Value::scalar).collect::<Parsed<_>>()?,
                    counts_from_zero: closer == Some('}'),
                    decimal_comma: separators.decimal_comma(inside).filter(|_| in_parentheses),
                    open,
                };
                let list = Value::of_list(list, span);
                match callee {
                    Some(callee) => callee.apply(&mut typing, &[list], span)?,
                    None => list,
                }
            }
        };
        self.values.truncate(first_value);
        Ok(value)
    }

    /// Applies the group's waiting operators that bind at least so tightly.
    pub(super) fn reduce(&mut self, precedence: u8) -> Parsed<()> {
        while self
            .waiting()
            .is_some_and(|last| last.precedence() >= precedence)
        {
            self.apply_waiting()?;
        }
        Ok(())
    }

    pub(super) fn apply_waiting(&mut self) -> Parsed<()> {
        let operator = self.pending.pop().expect("the caller has seen it");
        let mut typing = Typing {
            graph: &mut self.names.graph,
            dialect: self.context.dialect,
        };
        let value = operator.apply(&mut typing, || pop(&mut self.values))?;
        self.values.push(value);
        Ok(())
    }
}

pub fn pop(values: &mut Vec<Value>) -> Value {
    values
        .pop()
        .expect("every operator follows or precedes an operand")
}

pub fn callee<'a>(name: &Token<'a>, is_method: bool) -> Parsed<Callee<'a>> {
    Ok(Callee {
        builtin: vocabulary::function(name.text, is_method, name.span)?,
        name: name.text,
        is_method,
    })
}
