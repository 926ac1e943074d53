//! Expressions and named values, as steps of a stack machine. Nothing recurses over them.

use dashu_int::IBig;

/// Declares the cases of a tag in their order, with the names that are printed.
macro_rules! tags {
    ($kind:ident: $($case:ident $name:literal),*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum $kind { $($case,)* }
        impl $kind {
            pub const CASES: &[$kind] = &[$($kind::$case,)*];
            pub fn name(self) -> &'static str { [$($name,)*][self as usize] }
        }
    };
}

tags! { Operator: Add " + ", Sub " - ", Mul "*", Div "/", Pow "^" }

tags! { Function:
    Exp "exp", Expm1 "expm1", Exp2 "exp2", Exp10 "exp10",
    Log "log", Log1p "log1p", Log2 "log2", Log10 "log10", Sqrt "sqrt", Cbrt "cbrt",
    Sin "sin", Cos "cos", Tan "tan", Asin "asin", Acos "acos", Atan "atan",
    Sinh "sinh", Cosh "cosh", Tanh "tanh", Asinh "asinh", Acosh "acosh", Atanh "atanh",
    Erf "erf", Erfc "erfc", Abs "abs", Double "double", Single "single",
    Sinpi "sinpi", Cospi "cospi"
}

tags! { Format:
    Binary16 "binary16", Bfloat16 "bfloat16", Binary32 "binary32", Binary64 "binary64", E5m2 "e5m2"
}

#[derive(PartialEq)]
pub struct Literal {
    pub hexadecimal: bool,
    pub digits: IBig,
    /// How many digits stand behind the point.
    pub point: usize,
    pub exponent: i64,
}

#[derive(PartialEq)]
pub enum Node {
    Literal(Literal),
    X,
    Pi,
    Neg,
    Binary(Operator),
    Call(Function),
    /// Gives its operand a name. That value stays on the stack.
    Name(String),
    /// a < b ? u : v
    Branch,
    Undefined,
    Round(Format),
}

impl Node {
    pub fn arity(&self) -> usize {
        match self {
            Node::Literal(_) | Node::X | Node::Pi | Node::Undefined => 0,
            Node::Neg | Node::Call(_) | Node::Name(_) | Node::Round(_) => 1,
            Node::Binary(_) => 2,
            Node::Branch => 4,
        }
    }
}

#[derive(PartialEq)]
pub enum Step {
    Apply(Node),
    /// Copies a named value. They lie at the bottom of the stack, in order.
    Recall(usize),
}

/// Each node stands behind its operands, and the result behind the named values.
#[derive(PartialEq)]
pub struct Program(pub Vec<Step>);

/// Hands out the values of a node's operands, from left to right.
pub type Operands<'a, V> = &'a mut dyn FnMut() -> V;

impl Program {
    /// The value of the result, where `rule` gives each node its value. A failure is a value like
    /// any other, so one that no taken branch uses does no harm.
    pub fn fold<V: Clone>(&self, mut rule: impl FnMut(&Node, Operands<V>) -> V) -> V {
        let mut stack: Vec<V> = Vec::new();
        for step in &self.0 {
            let value = match step {
                Step::Recall(place) => stack[*place].clone(),
                Step::Apply(node) => {
                    let mut operands = stack.drain(stack.len() - node.arity()..);
                    rule(node, &mut || operands.next().expect("an operand"))
                }
            };
            stack.push(value);
        }
        stack.pop().expect("a result")
    }
}
