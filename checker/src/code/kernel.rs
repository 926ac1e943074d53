//! What a claim asks of code, and what it gets.

use super::emit::{self, format_of, precision_of};
use super::error::CodeError;
use super::file::Language;
use super::graph::Node;
use super::limits::STACK_BYTES;
use super::run::{Lowered, Options};
use crate::statement::{Format, Program};

/// The claim's keys `arithmetic`, `input` and `output`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Semantics {
    /// Whether operations on what depends on x are exact, rather than rounded as written.
    pub real: bool,
    /// The format of x, in place of its type.
    pub input: Option<Format>,
    /// A format that the result is converted to.
    pub output: Option<Format>,
}

#[derive(Clone, Debug)]
pub struct Kernel {
    pub program: Program,
    /// The format of x, if the program rounds.
    pub input: Option<Format>,
    /// The format of the result, if it has one.
    pub output: Option<Format>,
    /// Whether the program rounds, in a language that lets a compiler fuse operations.
    pub may_fuse: bool,
    /// The reason for each `undefined`, in the order of the program's text.
    pub unread: Vec<CodeError>,
}

impl Semantics {
    pub(super) fn options(self) -> Options {
        Options {
            real: self.real,
            given_format: self.input.map(precision_of),
            long_double: None,
        }
    }

    pub(super) fn kernel(self, lowered: Lowered, language: Language) -> Result<Kernel, CodeError> {
        let Lowered {
            mut graph,
            mut root,
            input,
            output,
        } = lowered;
        let input = self
            .input
            .or(input.and_then(format_of))
            .filter(|_| !self.real);
        if !self.real && input.is_none() {
            let cause = "round-off is proved only in formats up to binary64; `arithmetic = \"real\"` leaves it out";
            return Err(CodeError::unplaced(cause));
        }
        let wanted = self.output.map(precision_of).filter(|_| !self.real);
        if let Some(wanted) = wanted.filter(|wanted| output.is_none_or(|own| !wanted.holds(own))) {
            root = graph.add(Node::Round(wanted, root));
        }
        let (program, unread) = emit::program(&graph, root)?;
        Ok(Kernel {
            program,
            input,
            output: self.output.or(output.and_then(format_of)),
            may_fuse: !self.real && language.may_fuse(),
            unread,
        })
    }
}

/// Code is read by recursion, so it gets a stack that is known to suffice.
pub(super) fn on_large_stack<T: Send>(
    read: impl FnOnce() -> Result<T, CodeError> + Send,
) -> Result<T, CodeError> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, read);
        let thread = thread.map_err(|error| {
            CodeError::unplaced(format!("cannot start a thread to read the code: {error}"))
        })?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
