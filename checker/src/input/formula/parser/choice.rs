//! The later words of `c ? a : b` and of the forms of `if`.

use super::machine::Parser;
use crate::input::formula::operators::{Form, Pending, Stage};
use crate::input::formula::token::{Kind, Token};
use crate::input::span::{Parsed, Span};

impl Parser<'_, '_> {
    /// Whether the token is the next word of a choice that has begun.
    pub(super) fn continue_choice(&mut self, token: &Token) -> Parsed<bool> {
        self.reduce(Pending::FINISHED)?;
        let Some(Pending::Unfinished(stage, span)) = self.waiting() else {
            return Ok(false);
        };
        let block_follows = self.next_is(0, Kind::Open('}')) || self.next_is(0, Kind::If);
        let next = match (stage, &token.kind) {
            (Stage::Question, Kind::Colon) | (Stage::Then, Kind::Else) => {
                Pending::Otherwise(Form::ConditionFirst)
            }
            (Stage::TrailingIf, Kind::Else) => Pending::Otherwise(Form::ValueFirst),
            (Stage::LeadingIf, Kind::Then) => Pending::Unfinished(Stage::Then, span),
            (Stage::LeadingIf, Kind::Open(_)) => Pending::Unfinished(Stage::Block, span),
            (Stage::Block, Kind::Else) if block_follows => Pending::Otherwise(Form::Blocks),
            _ => return Ok(false),
        };
        self.pending.pop();
        self.pending.push(next);
        if token.kind == Kind::Open('}') {
            self.open_block(token);
        }
        Ok(true)
    }

    pub(super) fn open_block(&mut self, brace: &Token) {
        self.open('}', brace.span, None);
        self.group.is_block = true;
    }

    /// After its last block a choice is one operand, and after its first `else` must follow.
    pub(super) fn after_block(&mut self, closer: Span) -> Parsed<()> {
        if self.waiting() != Some(Pending::Otherwise(Form::Blocks)) && !self.next_is(0, Kind::Else)
        {
            return closer.fail("expected `else` after this block");
        }
        while self.waiting() == Some(Pending::Otherwise(Form::Blocks)) {
            self.apply_waiting()?;
        }
        Ok(())
    }
}
