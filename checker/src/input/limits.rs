//! Limits on a file of claims, beside those on one claim in `crate::statement::limits`.

/// Size of a file.
pub const FILE_BYTES: usize = 16 << 20;
/// Claims in a file.
pub const CLAIMS: usize = 100_000;
/// Symbols in a file when every claim has its defaults and definitions written out.
pub const FILE_SYMBOLS: usize = 4_000_000;
/// A long number or name counts as one more symbol for each so many characters.
pub const CHARACTERS_PER_SYMBOL: usize = 32;
/// Numbers, names, operators and brackets in one formula or list, or in one set of definitions.
pub const TOKENS: usize = 100_000;
/// Keys, values, punctuation, comments and runs of spaces in a TOML file.
pub const TOML_TOKENS: usize = 3_000_000;
/// Arrays and tables inside one another, and parts of a dotted key.
pub const TOML_DEPTH: usize = 8;
/// Parentheses and prefixes inside one another in a certificate, which is read by recursion.
pub const HOL_DEPTH: usize = 200;
/// Degree of a Chebyshev series.
pub const CHEBYSHEV_DEGREE: usize = 1_000;
/// Intervals of one claim.
pub const INTERVALS: usize = 64;
/// Comparisons and connectives in one condition.
pub const CONDITION_PARTS: usize = 200;
