//! What the keys `arithmetic`, `input` and `output` mean for typed code.

use super::found::{Code, Notes};
use crate::code::{Kernel, Semantics};
use crate::input::arithmetic::{AS_WRITTEN, REAL, format};
use crate::input::draft::Draft;
use crate::input::fields::Key;
use crate::input::span::Parsed;
use crate::statement::{Expr, Format};

pub struct Rounding {
    pub semantics: Semantics,
    /// The format that `arithmetic` names. The code must then round to no other.
    operations: Option<Format>,
}

impl Rounding {
    pub fn new(draft: &Draft, is_real_by_default: bool) -> Parsed<Rounding> {
        let operations = format(draft, Key::Arithmetic, &[&AS_WRITTEN[..], &REAL].concat())?;
        let real = match draft.get(Key::Arithmetic) {
            Some(_) => draft.choice(Key::Arithmetic, &[((), &REAL)]).is_ok(),
            None => is_real_by_default,
        };
        let (input, output) = (
            format(draft, Key::Input, &[])?,
            format(draft, Key::Output, &[])?,
        );
        if real && input.is_some() {
            return draft
                .place(Key::Input)
                .fail("`input` is about round-off, so `arithmetic` must be `as-written`");
        }
        if draft.choice(Key::Fma, &[(true, &["true"]), (false, &["false"])])? == Some(true) {
            return draft.place(Key::Fma).fail(
                "`fma = true` applies to a list of coefficients; code fuses where it calls `fma`",
            );
        }
        Ok(Rounding {
            semantics: Semantics {
                real,
                input,
                output,
            },
            operations,
        })
    }

    /// For bare statements, in which nothing else gives x a type.
    pub fn typing_x(mut self) -> Rounding {
        self.semantics.input = self.semantics.input.or(self.operations);
        self
    }

    pub fn finish(&self, draft: &Draft, kernel: Kernel, notes: &mut Notes) -> Parsed<Code> {
        let Kernel {
            program,
            input,
            output,
            may_fuse,
            ..
        } = kernel;
        let mut waiting: Vec<&Expr> = program.expressions().collect();
        while let Some(expr) = waiting.pop() {
            if let (Expr::Round(own, inner), Some(named)) = (expr, self.operations)
                && *own != named
                && !(matches!(**inner, Expr::Round(..) | Expr::Named(_) | Expr::Branch(_))
                    && Some(*own) == self.semantics.output)
            {
                return draft.place(Key::Arithmetic).fail(format!(
                    "the code rounds to {}, not only to {}; `as-written` follows its types",
                    own.name(),
                    named.name()
                ));
            }
            waiting.extend(expr.operands());
        }
        notes.provenance.may_fuse = may_fuse;
        notes.symbols += program.nodes();
        let is_left_to_key = self.semantics.real && self.semantics.output.is_some();
        let output = output.filter(|_| !is_left_to_key);
        Ok(Code::Function {
            program,
            input,
            output,
        })
    }
}
