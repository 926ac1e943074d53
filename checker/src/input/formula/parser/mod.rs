//! One expression or list, from tokens. Operators and brackets wait on a stack of their own, so no
//! input can overflow the thread's.

mod choice;
mod machine;
mod postfix;

pub use machine::parse;
