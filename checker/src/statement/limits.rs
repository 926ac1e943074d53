//! Limits on a claim. Each lies below replay's (spec/format.md), so a claim that is read can be
//! stated in a trace.

/// Nodes in all expressions of one claim together, with definitions written out.
pub const NODES: usize = 16_000;
/// Nodes on the longest path from an expression's root to a leaf.
pub const DEPTH: usize = 900;
/// Degree of a list of coefficients.
pub const DEGREE: usize = 400;
/// Digits of one literal, which also bounds the place of its point.
pub const LITERAL_DIGITS: usize = 12_000;
/// Size of the exponent written in a decimal literal.
pub const DECIMAL_EXPONENT: u32 = 13_000;
/// Size of the exponent written in a hexadecimal or binary literal.
pub const BINARY_EXPONENT: u32 = 17_000;
/// Accuracy that `bound` can be asked for.
pub const ACCURACY_BITS: u32 = 2_000;
