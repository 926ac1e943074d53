//! What a text shows of a programming language.

use std::ops::{BitOr, BitOrAssign};

/// A set of signs. A plain formula has none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Signs(u16);

impl Signs {
    pub const NONE: Signs = Signs(0);
    /// C, C++ or a language that looks like them.
    pub const C: Signs = Signs(1);
    pub const RUST: Signs = Signs(1 << 1);
    pub const PYTHON: Signs = Signs(1 << 2);
    pub const JULIA: Signs = Signs(1 << 3);
    pub const FORTRAN: Signs = Signs(1 << 4);
    /// Some other or unknown language in which `1/2` may be 0.
    pub const COMPILED: Signs = Signs(1 << 5);
    /// Assignments or `return`, which plain formulas may have too.
    pub const STATEMENTS: Signs = Signs(1 << 6);
    /// A declaration, which only real code has.
    pub const DECLARATION: Signs = Signs(1 << 7);
    /// The numbers have floating-point types.
    pub const TYPED: Signs = Signs(1 << 8);
    /// A name that has a type, such as `expf`, but also serves as mathematics.
    pub const TYPED_NAME: Signs = Signs(1 << 9);
    pub const BINARY32: Signs = Signs(1 << 10);
    pub const BINARY64: Signs = Signs(1 << 11);
    /// A conversion that leaves open what the type of its operand is.
    pub const CONVERSION: Signs = Signs(1 << 12);
    pub const CARET: Signs = Signs(1 << 13);
    /// The text is an approximation, which is meant to run. A function or a bound is not.
    pub const RUNS: Signs = Signs(1 << 14);

    /// Whether it has one of these.
    pub fn any(self, others: Signs) -> bool {
        self.0 & others.0 != 0
    }

    pub fn without(self, others: Signs) -> Signs {
        Signs(self.0 & !others.0)
    }

    pub fn when(self, condition: bool) -> Signs {
        if condition { self } else { Signs::NONE }
    }
}

impl BitOr for Signs {
    type Output = Signs;

    fn bitor(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }
}

impl BitOrAssign for Signs {
    fn bitor_assign(&mut self, other: Signs) {
        *self = *self | other;
    }
}
