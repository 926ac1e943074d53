//! C's preprocessor. It opens no file: an `#include` takes effect only if the claim lists it.

use std::collections::HashSet;
use std::rc::Rc;

use super::condition;
use super::macros::{Macro, Macros};
use super::token::{Token, tokens};
use crate::code::error::{CodeError, quoted};
use crate::code::file::{File, base_name};
use crate::code::limits::MACRO_DEPTH;

/// What the standard headers define that code tests with `#if`. A macro that stands for itself
/// gets its value from `run::library`.
const MATH_H: &str = "M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_PI M_PI_2 M_PI_4 M_1_PI M_2_PI \
                      M_2_SQRTPI M_SQRT2 M_SQRT1_2 INFINITY NAN HUGE_VAL";
const FLOAT_H: &str = "FLT_RADIX=2 FLT_MANT_DIG=24 DBL_MANT_DIG=53 FLT_DIG=6 DBL_DIG=15 \
                       FLT_MAX_EXP=128 DBL_MAX_EXP=1024 FLT_MIN_EXP=(-125) DBL_MIN_EXP=(-1021) \
                       FLT_EVAL_METHOD=0 FLT_EPSILON DBL_EPSILON FLT_MAX DBL_MAX FLT_MIN DBL_MIN";
const LIMITS_H: &str = "CHAR_BIT=8 INT_MAX=2147483647 INT_MIN=(-2147483647-1) UINT_MAX=4294967295U";

/// One `#if` that is still open.
struct Conditional {
    opened: Token,
    /// Whether one of its arms has been taken, or none may be.
    settled: bool,
    active: bool,
    /// Whether it asks about the platform, of which nothing is known here.
    is_blind: bool,
}

pub struct Preprocessor<'a> {
    files: &'a [File],
    lexed: &'a [Vec<Token>],
    macros: Macros,
    /// Macros that the claim sets, which the files cannot change.
    fixed: HashSet<Rc<str>>,
    /// Files that have `#pragma once`.
    once: HashSet<usize>,
    depth: usize,
    pub output: Vec<Token>,
    /// Included, but not listed in the claim.
    pub missing: Vec<String>,
}

impl<'a> Preprocessor<'a> {
    /// `spent` counts the tokens of earlier translation units.
    pub fn new(files: &'a [File], lexed: &'a [Vec<Token>], spent: usize) -> Self {
        let mut macros = Macros::default();
        macros.spent = spent;
        Preprocessor {
            files,
            lexed,
            macros,
            fixed: HashSet::new(),
            once: HashSet::new(),
            depth: 0,
            output: Vec::new(),
            missing: Vec::new(),
        }
    }

    pub fn spent(&self) -> usize {
        self.macros.spent
    }

    pub fn fix(&mut self, name: &str, body: Vec<Token>) {
        self.fixed.insert(name.into());
        self.macros
            .defined
            .insert(name.into(), Rc::new(Macro::plain(body)));
    }

    /// Defines each `NAME=value` or `NAME` of a list, unless it is defined already.
    pub fn predefine(&mut self, list: &str) {
        for definition in list.split_whitespace() {
            let (name, value) = definition
                .split_once('=')
                .unwrap_or((definition, definition));
            let body = Macro::plain(tokens(value, 0).unwrap_or_default());
            self.macros
                .defined
                .entry(name.into())
                .or_insert(Rc::new(body));
        }
    }

    pub fn read(&mut self, file: usize) -> Result<(), CodeError> {
        if self.once.contains(&file) {
            return Ok(());
        }
        let (mut open, mut text): (Vec<Conditional>, _) = (Vec::new(), Vec::new());
        for line in lines(&self.lexed[file]) {
            self.macros.spend(line.len(), line[0].at)?;
            let active = open.last().is_none_or(|innermost| innermost.active);
            match line {
                [hash, name, rest @ ..] if hash.is("#") => {
                    // A check for a known platform fails only because we are none.
                    let is_excused =
                        name.is("error") && open.last().is_some_and(|test| test.is_blind);
                    if self.conditional(name, rest, &mut open)? || !active || is_excused {
                        continue;
                    }
                    self.flush(&mut text)?;
                    self.directive(name, rest, file)?;
                }
                _ if active && !line[0].is("#") => text.extend_from_slice(line),
                _ => {}
            }
        }
        match open.pop() {
            Some(unclosed) => Err(unclosed.opened.at.error("this has no `#endif`")),
            None => self.flush(&mut text),
        }
    }

    fn flush(&mut self, text: &mut Vec<Token>) -> Result<(), CodeError> {
        let mut expanded = self.macros.expand(std::mem::take(text))?;
        self.output.append(&mut expanded);
        Ok(())
    }

    /// Whether the directive was one of `#if` and its like.
    fn conditional(
        &mut self,
        name: &Token,
        rest: &[Token],
        open: &mut Vec<Conditional>,
    ) -> Result<bool, CodeError> {
        match &*name.text {
            "if" | "ifdef" | "ifndef" => open.push(Conditional {
                opened: name.clone(),
                settled: open.last().is_some_and(|outer| !outer.active),
                active: false,
                is_blind: false,
            }),
            "elif" | "elifdef" | "elifndef" | "else" | "endif" => {}
            _ => return Ok(false),
        }
        let Some(mut innermost) = open.pop() else {
            return Err(name.at.error(format!("`#{}` has no `#if`", name.text)));
        };
        if !name.is("endif") {
            let is_of_platform = |word: &Token| {
                (word.text.starts_with('_') || word.text.starts_with("LDBL_"))
                    && !self.macros.defined.contains_key(&word.text)
            };
            innermost.is_blind |= rest.iter().any(is_of_platform);
            innermost.active = !innermost.settled && self.holds(name, rest)?;
            innermost.settled |= innermost.active;
            open.push(innermost);
        }
        Ok(true)
    }

    fn holds(&mut self, name: &Token, mut rest: &[Token]) -> Result<bool, CodeError> {
        let unreadable = || name.at.error("this condition is not understood");
        let defined = |word: &Token| self.macros.defined.contains_key(&word.text);
        if name.is("else") {
            return Ok(true);
        }
        if name.text.ends_with("def") {
            return Ok(defined(rest.first().ok_or_else(unreadable)?) != name.text.ends_with("ndef"));
        }
        let mut plain = Vec::new();
        while let Some((first, later)) = rest.split_first() {
            let (word, later) = match later {
                _ if !first.is("defined") => (None, later),
                [open, word, close, later @ ..] if open.is("(") && close.is(")") => {
                    (Some(word), later)
                }
                [word, later @ ..] => (Some(word), later),
                [] => return Err(unreadable()),
            };
            plain.push(match word {
                Some(word) => first.with_text(if defined(word) { "1" } else { "0" }),
                None => first.clone(),
            });
            rest = later;
        }
        let expanded = self.macros.expand(plain)?;
        // What `defined` means when a macro produces it is left open by the standard.
        let is_portable = !expanded.iter().any(|token| token.is("defined"));
        condition::holds(&expanded)
            .filter(|_| is_portable)
            .ok_or_else(unreadable)
    }

    fn directive(&mut self, name: &Token, rest: &[Token], file: usize) -> Result<(), CodeError> {
        let words: Vec<&str> = rest.iter().map(|token| &*token.text).collect();
        match (&*name.text, &words[..]) {
            ("define" | "undef", [target, ..]) if self.fixed.contains(*target) => {}
            ("define", [target, ..]) => {
                let definition = Rc::new(Macro::new(&rest[1..]));
                self.macros.defined.insert((*target).into(), definition);
            }
            ("undef", [target, ..]) => drop(self.macros.defined.remove(*target)),
            ("include" | "include_next", _) => return self.include(name, rest),
            ("pragma", ["once"]) => drop(self.once.insert(file)),
            ("pragma", _) if words.iter().any(|word| changes_meaning(word)) => {
                let pragma = quoted(&format!("#pragma {}", words.join(" ")));
                let cause = "changes what the code means, and is not supported";
                return Err(name.at.error(format!("{pragma} {cause}")));
            }
            ("pragma" | "warning" | "line" | "ident" | "version" | "extension", _) => {}
            ("error", _) => {
                return Err(name.at.error(
                    "the preprocessor reaches this `#error`; set the macros that it tests by `with`",
                ));
            }
            _ if name.is_number() => {}
            _ => {
                return Err(name
                    .at
                    .error(format!("unknown directive {}", quoted(&name.text))));
            }
        }
        Ok(())
    }

    fn include(&mut self, name: &Token, rest: &[Token]) -> Result<(), CodeError> {
        let path = match rest.first().is_some_and(Token::is_word) {
            true => included_path(&self.macros.expand(rest.to_vec())?),
            false => included_path(rest),
        };
        let is_system = rest.first().is_some_and(|first| first.is("<"));
        let listed = listed(self.files, &path).filter(|&file| !is_system || file != name.at.file);
        let Some(file) = listed else {
            match path.as_str() {
                "math.h" | "cmath" | "tgmath.h" => self.predefine(MATH_H),
                "float.h" | "cfloat" => self.predefine(FLOAT_H),
                "limits.h" | "climits" => self.predefine(LIMITS_H),
                _ => {}
            }
            self.missing.push(path);
            // Between declarations this is skipped. Inside one it is text that we lack.
            self.output.push(name.with_text(MISSING_TEXT));
            return Ok(());
        };
        self.depth += 1;
        if self.depth > MACRO_DEPTH {
            return Err(name
                .at
                .error(format!("headers are nested more than {MACRO_DEPTH} deep")));
        }
        self.read(file)?;
        self.depth -= 1;
        Ok(())
    }
}

/// Stands for the text of a file that is included but not listed.
pub const MISSING_TEXT: &str = "#include";

fn changes_meaning(word: &str) -> bool {
    let words = [
        "push_macro",
        "pop_macro",
        "FENV_ROUND",
        "FLOAT_CONST_DECIMAL64",
        "eval_method",
    ];
    words.contains(&word) || is_fast_math(word)
}

/// Whether an option in a pragma or an attribute lets the compiler rewrite arithmetic.
pub fn is_fast_math(word: &str) -> bool {
    let options = [
        "fast-math",
        "Ofast",
        "unsafe-math",
        "associative-math",
        "reassociate",
        "single-precision",
    ];
    options.iter().any(|option| word.contains(option)) && !word.contains("no-")
}

pub fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| !next.starts_line)
}

pub fn included_path(rest: &[Token]) -> String {
    let path: String = rest.iter().map(|token| &*token.text).collect();
    path.trim_matches(['"', '<', '>']).to_owned()
}

/// The file that an `#include` names: of those with its base name, one whose folders match too.
pub fn listed(files: &[File], path: &str) -> Option<usize> {
    let tail = path.trim_start_matches(['.', '/']);
    let named = (0..files.len()).filter(|&index| base_name(&files[index].name) == base_name(path));
    named.min_by_key(|&index| !files[index].name.ends_with(tail))
}
