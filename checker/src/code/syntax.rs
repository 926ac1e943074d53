//! The tree that every language is turned into. Statements, patterns and types are expressions too.
//!
//! It records what is written. What that means in each language is decided in `run`.

use std::rc::Rc;

use dashu::integer::IBig;
use dashu::rational::RBig;

use super::error::Span;
use super::number::{FloatType, IntType};

/// A name, with `::` between the parts of a path.
pub type Name = Rc<str>;

/// The label that follows the declaration of a `static` local.
pub const STATIC: &str = "{static}";

#[derive(Clone, Debug)]
pub struct Expr {
    pub at: Span,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Not,
    Complement,
    /// A reference through which nothing can be changed.
    Borrow,
    AddressOf,
    Dereference,
    /// The size in bytes of a value or a type.
    SizeOf,
    TypeOf,
    /// `*items` in a list or a call.
    Spread,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Add,
    Sub,
    Mul,
    Div,
    FloorDiv,
    Rem,
    Pow,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitAndNot,
    BitOr,
    BitXor,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

impl Infix {
    pub fn of(sign: &str) -> Option<Infix> {
        use Infix::*;
        Some(match sign {
            "+" => Add,
            "-" => Sub,
            "*" => Mul,
            "/" => Div,
            "//" => FloorDiv,
            "%" => Rem,
            "**" => Pow,
            "<<" => ShiftLeft,
            ">>" => ShiftRight,
            "&" | "bitand" => BitAnd,
            "&^" => BitAndNot,
            "|" | "bitor" => BitOr,
            "^" | "xor" => BitXor,
            "<" => Less,
            "<=" => LessOrEqual,
            ">" => Greater,
            ">=" => GreaterOrEqual,
            "==" => Equal,
            "!=" | "not_eq" => NotEqual,
            "&&" | "and" => And,
            "||" | "or" => Or,
            _ => return None,
        })
    }

    pub fn compares(self) -> bool {
        use Infix::*;
        matches!(
            self,
            Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual
        )
    }

    pub fn shifts(self) -> bool {
        matches!(self, Infix::ShiftLeft | Infix::ShiftRight)
    }
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// An empty statement, a pattern that binds nothing, or a type that is left to inference.
    Nothing,
    /// Python's `None`.
    Null,
    Bool(bool),
    /// Without a type where the context gives it.
    Int(IBig, Option<IntType>),
    Float(RBig, Option<FloatType>),
    Text(Name),
    /// With its template or generic arguments.
    Name(Name, Vec<Expr>),

    Prefix(Prefix, Box<Expr>),
    Infix(Infix, Box<Expr>, Box<Expr>),
    /// The type, then the value.
    Cast(Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Vec<Entry>),
    Member(Box<Expr>, Name),
    Index(Box<Expr>, Box<Expr>),
    /// Start, end and step, each of which may be `Nothing`, and whether the end is included.
    Range(Box<[Expr; 3]>, bool),
    Tuple(Vec<Expr>),
    List(Vec<Expr>),
    /// An item and a count.
    Repeat(Box<Expr>, Box<Expr>),
    /// An initialiser in braces. Its type is `Nothing` if the context gives it.
    Braces(Box<Expr>, Vec<Entry>),
    /// The item, then a pattern and what it runs over.
    Comprehension(Box<[Expr; 3]>),
    /// With whether it captures copies.
    Lambda(Rc<Function>, bool),

    /// The type of the items, and their number or `Nothing`.
    ArrayType(Box<Expr>, Box<Expr>),
    PointerType(Box<Expr>),
    /// A C++ reference, and whether it is to a constant.
    ReferenceType(Box<Expr>, bool),
    /// Members with their types, and whether it is a union.
    RecordType(Vec<Entry>, bool),

    Let(Box<Let>),
    /// The target, the operator of a compound assignment, and the value.
    Assign(Box<Expr>, Option<Infix>, Box<Expr>),
    /// `target++` or `target--`.
    Postfix(Box<Expr>, Infix),
    /// Its value is that of the last item. Its names end with it.
    Block(Vec<Expr>),
    /// The same, but its names stay.
    Sequence(Vec<Expr>),
    /// A statement: an expression whose value is dropped.
    Discard(Box<Expr>),
    /// Code that looks names up from this scope.
    Scoped(Name, Box<Expr>),
    /// A condition and two arms.
    If(Box<[Expr; 3]>),
    /// C's `c ? a : b`, whose type depends on both arms.
    Choice(Box<[Expr; 3]>),
    /// Test, body and step, and whether the test comes before the first turn.
    Loop(Box<[Expr; 3]>, bool),
    /// A pattern, what it runs over, and the body.
    Each(Box<[Expr; 3]>),
    /// The subject, and the cases in order.
    Switch(Box<Expr>, Vec<Case>),
    Return(Box<Expr>),
    Break,
    Continue,
    Goto(Name),
    Label(Name),
    /// A panic or an exception.
    Abort,
    Assert(Box<Expr>),
    /// Code that is not understood: why, and the names in it.
    Unreadable(String, Vec<Name>),
}

/// An argument, an item of an initialiser, or a member of a record.
#[derive(Clone, Debug)]
pub struct Entry {
    /// `Text` for a name, or else an index.
    pub key: Option<Expr>,
    pub value: Expr,
}

impl Entry {
    pub fn plain(value: Expr) -> Entry {
        Entry { key: None, value }
    }

    pub fn named(name: &str, value: Expr) -> Entry {
        let key = Some(value.at.holds(Kind::Text(name.into())));
        Entry { key, value }
    }

    pub fn name(&self) -> Option<&Name> {
        match &self.key.as_ref()?.kind {
            Kind::Text(name) => Some(name),
            _ => None,
        }
    }
}

/// A declaration or a parameter.
#[derive(Clone, Debug)]
pub struct Let {
    pub pattern: Expr,
    pub ty: Expr,
    /// For a parameter, its default.
    pub value: Option<Expr>,
    pub constant: bool,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Empty for the default.
    pub values: Vec<Expr>,
    /// It goes on into the next case unless it breaks.
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub at: Span,
    /// Template or generic parameters. That of a type has the type `Nothing`.
    pub generics: Vec<Let>,
    pub parameters: Vec<Let>,
    pub returns: Expr,
    /// None for a prototype.
    pub body: Option<Expr>,
}

impl Function {
    /// The name of a last parameter that takes all remaining arguments.
    pub fn pack(&self) -> Option<&Expr> {
        match &self.parameters.last()?.pattern.kind {
            Kind::Prefix(Prefix::Spread, name) => Some(name),
            _ => None,
        }
    }
}

impl Span {
    pub fn holds(self, kind: Kind) -> Expr {
        Expr { at: self, kind }
    }

    pub fn nothing(self) -> Expr {
        self.holds(Kind::Nothing)
    }

    pub fn name(self, name: &str) -> Expr {
        self.holds(Kind::Name(name.into(), Vec::new()))
    }

    pub fn int(self, value: usize, ty: IntType) -> Expr {
        self.holds(Kind::Int(value.into(), Some(ty)))
    }

    pub fn prefix(self, operator: Prefix, operand: Expr) -> Expr {
        self.holds(Kind::Prefix(operator, Box::new(operand)))
    }

    pub fn infix(self, operator: Infix, left: Expr, right: Expr) -> Expr {
        self.holds(Kind::Infix(operator, Box::new(left), Box::new(right)))
    }

    pub fn assign(self, target: Expr, operator: Option<Infix>, value: Expr) -> Expr {
        self.holds(Kind::Assign(Box::new(target), operator, Box::new(value)))
    }

    pub fn call(self, callee: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let arguments = arguments.into_iter().map(Entry::plain).collect();
        self.holds(Kind::Call(Box::new(callee), arguments))
    }

    pub fn branch(self, condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        self.holds(Kind::If(Box::new([condition, then, otherwise])))
    }

    pub fn declare(self, pattern: Expr, ty: Expr, value: Option<Expr>, constant: bool) -> Expr {
        self.holds(Kind::Let(Box::new(Let {
            pattern,
            ty,
            value,
            constant,
        })))
    }
}

impl Expr {
    pub fn is_nothing(&self) -> bool {
        matches!(self.kind, Kind::Nothing)
    }

    pub fn discarded(self) -> Expr {
        self.at.holds(Kind::Discard(Box::new(self)))
    }

    pub fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            Kind::Name(name, _) => Some(name),
            _ => None,
        }
    }

    /// How a claim names this variable or member: `r`, `u.f`, `y[0]`, `*out`.
    pub fn spelling(&self) -> Option<String> {
        match &self.kind {
            Kind::Name(name, _) => Some(name.to_string()),
            Kind::Member(whole, member) => match &whole.kind {
                Kind::Prefix(Prefix::Dereference, pointer) => pointer.spelling(),
                _ => whole.spelling(),
            }
            .map(|whole| format!("{whole}.{member}")),
            Kind::Index(whole, index) => match &index.kind {
                Kind::Int(index, _) => Some(format!("{}[{index}]", whole.spelling()?)),
                _ => Some(format!("{}[{}]", whole.spelling()?, index.spelling()?)),
            },
            Kind::Prefix(Prefix::Dereference, pointer) => Some(format!("*{}", pointer.spelling()?)),
            _ => None,
        }
    }

    /// The variable that this is a part of.
    pub fn root(&self) -> Option<&Name> {
        match &self.kind {
            Kind::Name(name, _) => Some(name),
            Kind::Member(whole, _)
            | Kind::Index(whole, _)
            | Kind::Cast(_, whole)
            | Kind::Postfix(whole, _)
            | Kind::Infix(Infix::Add | Infix::Sub, whole, _)
            | Kind::Prefix(Prefix::Dereference | Prefix::AddressOf, whole) => whole.root(),
            _ => None,
        }
    }

    /// The single targets of a pattern.
    pub fn targets(&self) -> Vec<&Expr> {
        match &self.kind {
            Kind::Tuple(items) | Kind::List(items) => {
                items.iter().flat_map(Expr::targets).collect()
            }
            Kind::Nothing => Vec::new(),
            _ => vec![self],
        }
    }

    /// What this very expression gives a value to.
    pub fn assigns(&self) -> Vec<&Expr> {
        match &self.kind {
            Kind::Let(declared) if declared.value.is_some() => declared.pattern.targets(),
            Kind::Assign(target, ..) | Kind::Postfix(target, _) => target.targets(),
            Kind::Each(parts) => parts[0].targets(),
            _ => Vec::new(),
        }
    }

    pub fn children(&self) -> Vec<&Expr> {
        fn entries(entries: &[Entry]) -> impl Iterator<Item = &Expr> {
            (entries.iter()).flat_map(|entry| entry.key.iter().chain([&entry.value]))
        }
        use Kind::*;
        match &self.kind {
            Nothing | Null | Bool(_) | Int(..) | Float(..) | Text(_) | Break | Continue
            | Goto(_) | Label(_) | Abort | Unreadable(..) => Vec::new(),
            Name(_, items) | Tuple(items) | List(items) | Block(items) | Sequence(items) => {
                items.iter().collect()
            }
            Prefix(_, one)
            | Member(one, _)
            | PointerType(one)
            | ReferenceType(one, _)
            | Postfix(one, _)
            | Discard(one)
            | Scoped(_, one)
            | Return(one)
            | Assert(one) => {
                vec![one]
            }
            Infix(_, left, right)
            | Cast(left, right)
            | Index(left, right)
            | Repeat(left, right)
            | ArrayType(left, right)
            | Assign(left, _, right) => vec![left, right],
            Range(parts, _)
            | Comprehension(parts)
            | If(parts)
            | Choice(parts)
            | Loop(parts, _)
            | Each(parts) => parts.iter().collect(),
            Call(first, rest) | Braces(first, rest) => {
                [&**first].into_iter().chain(entries(rest)).collect()
            }
            RecordType(members, _) => entries(members).collect(),
            Lambda(function, _) => function.body.iter().collect(),
            Let(declared) => [&declared.pattern, &declared.ty]
                .into_iter()
                .chain(&declared.value)
                .collect(),
            Switch(subject, cases) => {
                let parts = (cases.iter()).flat_map(|case| case.values.iter().chain([&case.body]));
                [&**subject].into_iter().chain(parts).collect()
            }
        }
    }

    /// This and everything in it, in the order of the text.
    pub fn walk(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().into_iter().rev());
            Some(next)
        })
    }

    /// The names that this very expression reads or writes.
    pub fn names(&self) -> &[Name] {
        match &self.kind {
            Kind::Name(name, _) => std::slice::from_ref(name),
            Kind::Unreadable(_, names) => names,
            _ => &[],
        }
    }

    pub fn mentions(&self, name: &str) -> bool {
        let mut names = self.walk().flat_map(Expr::names);
        names.any(|other| **other == *name)
    }
}
