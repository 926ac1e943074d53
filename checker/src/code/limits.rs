//! Limits on source code. docs/source.md states each.

/// Size of one file.
pub const FILE_BYTES: usize = 2 << 20;
/// Files of one claim.
pub const FILES: usize = 32;
/// Tokens that the preprocessor reads or makes, for all files together.
pub const MACRO_TOKENS: usize = 2_000_000;
/// Macros inside one another, and headers inside one another.
pub const MACRO_DEPTH: usize = 64;
/// Steps of the parser for one text, in its own unit of about a hundred.
pub const PARSER_STEPS: usize = 40_000;
/// Expressions and statements inside one another.
pub const NESTING: usize = 1_000;
/// Calls inside one another.
pub const CALL_DEPTH: usize = 64;
/// Turns of one loop.
pub const TURNS: usize = 4_096;
/// Tests on x that may end one loop early.
pub const EXITS: usize = 32;
/// Items of one array.
pub const ITEMS: usize = 65_536;
/// Paths through one function or branch that cannot be joined again.
pub const PATHS: usize = 256;
/// Expressions evaluated and values copied, over all paths.
pub const STEPS: usize = 2_000_000;
/// Bits of an integer, or of the numerator or denominator of an exact constant.
pub const NUMBER_BITS: usize = 20_000;
/// Stack of the thread that reads: enough for the nesting that `run` allows.
pub const STACK_BYTES: usize = 256 << 20;
/// Expressions under evaluation at once, through all calls.
pub const EVALUATION_DEPTH: usize = 3_000;
