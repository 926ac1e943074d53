//! Where a claim comes from. None of it is part of the theorem.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Provenance {
    /// The free text of the key `source`.
    pub source: Option<String>,
    /// The source files that were read, as the claim names them.
    pub files: Vec<String>,
    /// The function or table that was read from them.
    pub symbol: Option<String>,
    /// Whether the claim is about rounded operations that the language lets a compiler fuse.
    pub may_fuse: bool,
    /// Where and why each `undefined` of the approximation arose, in the order of its text.
    pub unread: Vec<String>,
}
