//! Expressions and named values, as the nodes of a stack machine. Nothing recurses over them.

use dashu_int::IBig;

/// Declares the cases of a tag in their order. Functions and formats are printed in lower case.
macro_rules! tags {
    ($kind:ident: $($case:ident),*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $kind { $($case,)* }
        #[allow(dead_code)]
        impl $kind { pub const CASES: &[$kind] = &[$($kind::$case,)*]; }
    };
}

tags! { Operator: Add, Sub, Mul, Div, Pow }

tags! { Function:
    Exp, Expm1, Exp2, Exp10, Log, Log1p, Log2, Log10, Sqrt, Cbrt, Sin, Cos, Tan, Asin, Acos, Atan,
    Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Erf, Erfc, Abs, Double, Single, Sinpi, Cospi
}

// How a piece is verified: f and p expanded apart; the error expanded as a whole; that out to
// infinity; at one point; or by running p on each float.
tags! { Method: Separate, Joint, Far, Point, Run }

// Where an expression stands. A constant has no x, and only code has roundings.
tags! { Scope: Constant, Formula, Code }

tags! { Format: Binary16, Bfloat16, Binary32, Binary64, E5m2 }

/// Whether it is hexadecimal, its digits, how many of them stand behind the point, its exponent.
pub type Literal = (bool, IBig, usize, i64);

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
    /// The named value at this place of the stack. A copy of it becomes the operand.
    Recall(usize),
    /// a < b ? u : v
    Branch,
    Undefined,
    Round(Format),
}

impl Node {
    pub fn arity(&self) -> usize {
        match self {
            Node::Literal(_) | Node::X | Node::Pi | Node::Undefined => 0,
            Node::Neg | Node::Call(_) | Node::Name(_) | Node::Recall(_) | Node::Round(_) => 1,
            Node::Binary(_) => 2,
            Node::Branch => 4,
        }
    }
}

/// Each node stands behind its operands, and the result behind the named values.
#[derive(PartialEq)]
pub struct Program(pub Vec<Node>);

/// Hands out the values of a node's operands, from left to right.
pub type Operands<'a, V> = &'a mut dyn FnMut() -> V;

impl Program {
    /// The value of the result, where `rule` gives each node its value. A failure is a value like
    /// any other, so one that no taken branch uses does no harm.
    pub fn fold<V: Clone>(&self, mut rule: impl FnMut(&Node, Operands<V>) -> V) -> V {
        let mut stack: Vec<V> = Vec::new();
        for node in &self.0 {
            if let Node::Recall(place) = node {
                stack.push(stack[*place].clone());
            }
            let mut operands = stack.drain(stack.len() - node.arity()..);
            let value = rule(node, &mut || operands.next().expect("an operand"));
            drop(operands);
            stack.push(value);
        }
        stack.pop().expect("a result")
    }
}
