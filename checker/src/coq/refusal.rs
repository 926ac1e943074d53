//! Not every theorem can be exported.

/// Why a theorem has no Coq file.
pub type Refusal = String;
