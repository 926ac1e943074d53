//! Hands a name to its language's library.

use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::run::machine::{Machine, Run};
use crate::code::run::value::{Argument, Place, Value};

impl Machine<'_> {
    /// A constant or a type.
    pub fn library_value(
        &mut self,
        path: &str,
        generics: &[Value],
        at: Span,
    ) -> Run<Option<Value>> {
        Ok(match self.language {
            Language::Rust => self.rust_value(path, at),
            Language::Go => self.go_value(path, at),
            Language::Python => self.python_value(path, at),
            _ => self.c_value(path, generics, at),
        })
    }

    /// None if the library has no such function, or not for these arguments.
    pub fn call_library(
        &mut self,
        path: &str,
        generics: &[Value],
        arguments: &[Argument],
        at: Span,
    ) -> Run<Option<Value>> {
        let values: Vec<Value> = arguments
            .iter()
            .map(|argument| argument.value.clone())
            .collect();
        match self.language {
            Language::Rust => self.rust_function(path, &values, at),
            Language::Go => self.go_function(path, &values, at),
            Language::Python => self.python_function(path, arguments, at),
            _ => self.c_function(path, generics, arguments, at),
        }
    }

    pub fn call_method(
        &mut self,
        receiver: &Place,
        name: &str,
        arguments: &[Argument],
        at: Span,
    ) -> Run<Option<Value>> {
        let values: Vec<Value> = arguments
            .iter()
            .map(|argument| argument.value.clone())
            .collect();
        let built_in = match self.language {
            Language::Rust => {
                let receiver = self.load(receiver, at)?;
                self.rust_method(name, &[&[receiver], &values[..]].concat(), at)?
            }
            Language::Go => None,
            Language::Python => self.python_method(receiver, name, arguments, at)?,
            _ => self.c_method(receiver, name, &values),
        };
        match built_in {
            Some(value) => Ok(Some(value)),
            None => self.call_own_method(receiver, name, arguments, at),
        }
    }
}
