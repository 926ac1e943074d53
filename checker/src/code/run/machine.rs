//! The interpreter's state. Its methods are spread over the other files by topic.

use std::collections::{HashMap, HashSet};

use super::slice::Slice;
use super::value::{Inferred, Place, Type, Value};
use crate::code::error::{CodeError, Span, quoted};
use crate::code::file::Language;
use crate::code::front::{Program, Setting};
use crate::code::graph::{Gap, Graph, Id, Test};
use crate::code::items::{Items, Site};
use crate::code::limits::{ITEMS, STEPS};
use crate::code::number::Precision;
use crate::code::syntax::Name;

/// Why evaluation leaves the expression that it is in.
#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    Return(Value),
    Break,
    Continue,
    Goto(Name, Span),
    /// No assignment that the claim names can follow.
    Done,
    /// The code panics or raises.
    Abort(Gap),
    /// Code with effects that are not understood. It ends this path only.
    Fail(Gap),
    /// A limit is passed. It ends every path.
    Fatal(Box<CodeError>),
}

pub type Run<T> = Result<T, Stop>;

#[derive(Clone, Debug, PartialEq)]
pub struct Slot {
    pub name: Name,
    pub serial: usize,
    pub value: Value,
    pub ty: Type,
    /// Nothing can change it: it is a constant, or `with` gives its value.
    pub constant: bool,
    /// In Python and Go, whether another name may refer to the same array.
    pub shared: bool,
    /// It outlives the call, so it must not be changed.
    pub is_static: bool,
}

/// All that differs from one path to another.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub slots: Vec<Slot>,
    pub serial: usize,
    /// Whether x has its place yet. Before that, the code is the reduction that the claim ignores.
    pub live: bool,
    /// The value last assigned to the claim's `result`.
    pub recorded: Option<Value>,
}

/// One call.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    pub names: Vec<(Name, Place)>,
    /// Where the innermost block's names start.
    pub block: usize,
    pub site: Site,
    pub inferred: Inferred,
    /// In a value of `with` for Rust, the type that its literals take.
    pub literal_type: Option<Type>,
    pub returns: Option<Type>,
    /// Whether this is the function that the claim names.
    pub is_entry: bool,
    pub loops: usize,
    pub calls: usize,
}

#[derive(Clone)]
pub struct Outcome {
    pub flow: Run<Value>,
    pub state: State,
}

/// A point where paths part, with the outcomes that could not be joined.
pub struct Fork {
    pub decision: Id,
    pub outcomes: Vec<Outcome>,
    /// What has come of each outcome so far. The next one is being followed.
    pub followed: Vec<Option<Id>>,
}

/// The forks on the current path, so that running the code again can take the next one.
#[derive(Default)]
pub struct Trail {
    pub forks: Vec<Fork>,
    pub passed: usize,
    /// How many of those passed have several outcomes.
    pub partings: usize,
}

pub struct Machine<'a> {
    pub items: &'a Items<'a>,
    pub language: Language,
    pub settings: &'a [Setting],
    /// Whether operations on what depends on x are exact.
    pub real: bool,
    /// The format that the claim gives x, for code that does not say.
    pub given_format: Option<Precision>,
    /// The format that x has in the code.
    pub x_format: Option<Precision>,
    pub long_double: Option<Precision>,
    pub slice: Slice,

    pub graph: Graph,
    pub state: State,
    pub frame: Frame,
    pub trail: Trail,
    /// The tests of the branches that the running code is in, with their outcomes.
    pub facts: Vec<(Test, bool)>,
    /// The values of items by their address. None while one is being computed.
    pub globals: HashMap<usize, Option<Value>>,
    pub inferences: HashMap<usize, Inferred>,
    pub settings_used: HashSet<usize>,
    /// Variables read, or with true written, by operands whose order the language leaves open.
    pub touched: Option<Vec<(usize, bool)>>,
    /// Whether code is run only to learn its type.
    pub dry: bool,
    /// The functions being run, by their address, each with its arguments that are constants.
    pub running: Vec<(usize, Vec<Value>)>,
    pub depth: usize,
    pub steps: usize,
}

/// What the claim says of how code is to be read.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub real: bool,
    pub given_format: Option<Precision>,
    pub long_double: Option<Precision>,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program<'a>, options: Options) -> Self {
        Machine {
            items: &program.items,
            language: program.items.language,
            settings: &program.settings,
            real: options.real,
            given_format: options.given_format,
            x_format: None,
            long_double: options.long_double,
            slice: Slice::default(),
            graph: Graph::new(),
            state: State::default(),
            frame: Frame::default(),
            trail: Trail::default(),
            facts: Vec::new(),
            globals: HashMap::new(),
            inferences: HashMap::new(),
            settings_used: HashSet::new(),
            touched: None,
            dry: false,
            running: Vec::new(),
            depth: 0,
            steps: 0,
        }
    }

    pub fn gap(&mut self, at: Span, cause: impl Into<String>) -> Gap {
        self.graph.gap(at.error(cause))
    }

    pub fn unknown(&mut self, at: Span, cause: impl Into<String>) -> Value {
        Value::Unknown(self.gap(at, cause))
    }

    pub fn fail<T>(&mut self, at: Span, cause: impl Into<String>) -> Run<T> {
        Err(Stop::Fail(self.gap(at, cause)))
    }

    pub fn quote(&self, at: Span) -> String {
        quoted(self.items.text(at))
    }

    /// The value of an operation that is not understood. An unknown operand is the better reason.
    pub fn unsupported(&mut self, at: Span, operands: &[&Value]) -> Value {
        match operands.iter().find_map(|operand| self.gap_in(operand)) {
            Some(gap) => Value::Unknown(gap),
            None => self.unknown(
                at,
                format!(
                    "{} is not supported for values of these types",
                    self.quote(at)
                ),
            ),
        }
    }

    pub fn gap_in(&self, value: &Value) -> Option<Gap> {
        match value {
            Value::Float(id, _) => self.graph.gap_of(*id),
            _ => value.gap(),
        }
    }

    pub fn spend(&mut self, steps: usize, at: Span) -> Run<()> {
        self.steps = self.steps.saturating_add(steps);
        match self.steps.saturating_add(self.graph.work) > STEPS {
            true => past_limit(
                at,
                format!("running the code takes more than {STEPS} steps"),
            ),
            false => Ok(()),
        }
    }

    /// Pays for an array of this many items before it is made.
    pub fn allow_items(&mut self, count: usize, at: Span) -> Run<()> {
        match count > ITEMS {
            true => self.fail(at, format!("this has more than {ITEMS} items")),
            false => self.spend(count, at),
        }
    }

    /// Pays for a value that has just been put together.
    pub fn built(&mut self, value: Value, at: Span) -> Run<Value> {
        self.allow_items(value.weight(ITEMS), at).map(|()| value)
    }
}

pub fn past_limit<T>(at: Span, cause: String) -> Run<T> {
    Err(Stop::Fatal(Box::new(at.error(cause))))
}
