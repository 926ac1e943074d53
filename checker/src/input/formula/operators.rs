//! Operators that wait for their last operand, and what they make of their operands.

use super::condition::Condition;
use super::token::Comparison;
use super::typing::Typing;
use super::value::{Scalar, Type, Value};
use crate::input::span::{Parsed, Span};
use crate::statement::{Function, Operator};

#[derive(Clone, Copy, PartialEq)]
pub enum Pending<'a> {
    /// With its spelling and place.
    Infix(Operator, (&'a str, Span)),
    Shift,
    Ratio,
    Minus(Span),
    Cast(Function),
    Compare(Comparison),
    /// `tight` is NumPy's `&`, `|` and C's `!`, which bind before a comparison.
    And {
        tight: bool,
    },
    Or {
        tight: bool,
    },
    Not {
        tight: bool,
    },
    /// The start of a choice, which still needs another word.
    Unfinished(Stage, Span),
    /// The last part of a choice.
    Otherwise(Form),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    /// After `c ?`.
    Question,
    /// After `a if`.
    TrailingIf,
    /// After an `if` that comes first.
    LeadingIf,
    /// After `if c then`.
    Then,
    /// After `if c {`.
    Block,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    ConditionFirst,
    /// Python's `a if c else b`.
    ValueFirst,
    /// Rust's, which ends with its last block.
    Blocks,
}

impl Pending<'_> {
    /// Everything that binds tighter than a choice has at least this precedence.
    pub const ABOVE_CHOICE: u8 = 2;
    /// Everything that is finished has at least this precedence.
    pub const FINISHED: u8 = 1;

    pub fn precedence(self) -> u8 {
        match self {
            Pending::Unfinished(..) => 0,
            Pending::Otherwise(_) => 1,
            Pending::Or { tight: false } => 2,
            Pending::And { tight: false } => 3,
            Pending::Not { tight: false } => 4,
            Pending::Compare(_) => 5,
            Pending::Or { tight: true } => 6,
            Pending::And { tight: true } => 7,
            Pending::Infix(Operator::Add | Operator::Sub, _) => 8,
            Pending::Infix(Operator::Mul | Operator::Div, _) => 9,
            Pending::Ratio | Pending::Shift => 10,
            Pending::Minus(_) | Pending::Cast(_) | Pending::Not { tight: true } => 11,
            Pending::Infix(Operator::Pow, _) => 12,
        }
    }

    /// `pop` gives the operands, from right to left.
    pub fn apply(self, typing: &mut Typing, mut pop: impl FnMut() -> Value) -> Parsed<Value> {
        let right = pop();
        Ok(match self {
            Pending::Minus(sign) => typing.negated(right.scalar()?, sign.to(right.span))?.into(),
            Pending::Cast(format) => typing.cast(right.scalar()?, format)?.into(),
            Pending::Shift => typing.shifted([pop().scalar()?, right.scalar()?])?.into(),
            Pending::Infix(operator, sign) => {
                let operands = [pop().scalar()?, right.scalar()?];
                typing.binary(operator, sign, operands)?.into()
            }
            Pending::Ratio => {
                let (left, right) = (pop().scalar()?, right.scalar()?);
                let node = typing.graph.binary(Operator::Div, left.node, right.node);
                Scalar::new(node, Type::Real, left.span.to(right.span)).into()
            }
            Pending::Compare(comparison) => {
                let sides = [pop().scalar()?, right.scalar()?];
                let ([left, right], _) = typing.in_common_type(sides)?;
                let condition = Condition::comparing(comparison, left, right);
                Value::of_condition(condition, sides[0].span.to(sides[1].span))?
            }
            Pending::Not { .. } => Value::of_condition(right.condition()?.negated(), right.span)?,
            Pending::And { .. } | Pending::Or { .. } => {
                let left = pop();
                let join = match self {
                    Pending::And { .. } => Condition::and,
                    _ => Condition::or,
                };
                let joined = join(left.condition()?, right.condition()?);
                Value::of_condition(joined, left.span.to(right.span))?
            }
            Pending::Otherwise(form) => {
                let (middle, first) = (pop(), pop());
                match form {
                    Form::ValueFirst => choice(typing, &middle, [&first, &right])?,
                    _ => choice(typing, &first, [&middle, &right])?,
                }
                .at(first.span.to(right.span))
            }
            Pending::Unfinished(stage, span) => {
                return span.fail(match stage {
                    Stage::Question => "this `?` has no `:`",
                    Stage::LeadingIf => "expected `{` or `then` after the condition of this `if`",
                    _ => "this `if` has no `else`",
                });
            }
        })
    }
}

pub fn choice(typing: &mut Typing, condition: &Value, arms: [&Value; 2]) -> Parsed<Value> {
    let ([if_true, if_false], ty) =
        typing.in_common_type([arms[0].scalar()?, arms[1].scalar()?])?;
    let node = condition
        .condition()?
        .choose(typing.graph, if_true, if_false);
    Ok(Scalar::new(node, ty, condition.span.to(arms[1].span)).into())
}
