//! Tells a plain formula from code, and says which rules hold in it.
//!
//! A plain formula is exact. Each sign of a language brings that language's rules, and where the
//! signs leave a type open, a constant that depends on it is refused.

use super::signs::Signs;
use super::token::{Kind, Token};
use super::value::Type;
use super::vocabulary::{self, base_name};
use crate::statement::{Function, Operator};

#[derive(Clone, Copy, Default)]
pub struct Dialect {
    signs: Signs,
}

impl Dialect {
    pub fn of(tokens: &[Token]) -> Dialect {
        let mut signs = Signs::NONE;
        for at in 0..tokens.len() {
            signs |= tokens[at].signs | signs_at(tokens, at);
        }
        let has = |word| tokens.iter().any(|token| token.text == word);
        let ends_as_c = match tokens {
            [.., before, last] => last.text == ";" && (before.text == "}" || has("return")),
            _ => false,
        };
        let is_go = has(":=") && has("return");
        signs |= Signs::COMPILED.when(ends_as_c || is_go);
        Dialect { signs }
    }

    pub fn joined(self, other: Dialect) -> Dialect {
        Dialect {
            signs: self.signs | other.signs,
        }
    }

    /// As the function, `expf(x)` is just a way to write exp. As an approximation it is code.
    pub fn of_approximation(mut self) -> Dialect {
        self.signs |= Signs::RUNS | Signs::TYPED.when(self.shows(Signs::TYPED_NAME));
        self
    }

    /// One statement of Rust has one floating-point type, unless it converts.
    pub fn of_statement(self, tokens: &[Token]) -> Dialect {
        let own = Dialect::of(tokens);
        match self.shows(Signs::RUST) && own.shows(Signs::BINARY32 | Signs::BINARY64) {
            true if !self.shows(Signs::C | Signs::JULIA | Signs::FORTRAN | Signs::PYTHON) => {
                let kept = [Signs::TYPED, Signs::DECLARATION, Signs::CARET, Signs::RUNS];
                let kept = kept.map(|sign| sign.when(self.shows(sign)));
                let signs = kept.into_iter().fold(own.signs, |all, sign| all | sign);
                Dialect { signs }
            }
            _ => self,
        }
    }

    /// For a formula that stands among pasted declarations.
    pub fn without_declarations(self) -> Dialect {
        let signs = self.signs.without(Signs::DECLARATION);
        Dialect { signs }
    }

    pub fn shows(self, signs: Signs) -> bool {
        self.signs.any(signs)
    }

    pub fn is_typed(self) -> bool {
        self.shows(Signs::TYPED)
    }

    /// Whether `1/2` may be 0.
    pub fn divides_integers(self) -> bool {
        self.shows(Signs::C | Signs::RUST | Signs::FORTRAN)
            // `return x - 1/6*x^3;` only looks like C.
            || self.shows(Signs::COMPILED) && self.is_program() && !self.shows(Signs::CARET)
    }

    /// Whether `2^3` may be 1.
    pub fn has_exclusive_or(self) -> bool {
        self.shows(Signs::C | Signs::RUST | Signs::PYTHON | Signs::COMPILED) && self.is_program()
    }

    fn is_program(self) -> bool {
        self.shows(Signs::RUNS | Signs::TYPED | Signs::STATEMENTS)
    }

    pub fn is_code(self) -> bool {
        self.divides_integers()
            || self.has_exclusive_or()
            || self.shows(Signs::PYTHON | Signs::JULIA)
    }

    /// The type of a literal such as `0.1`.
    pub fn bare_type(self) -> Type {
        // No compiler takes `0.5f*x^2`, so that is a formula with some rounded constants.
        let is_formula = self.shows(Signs::CARET) && self.has_exclusive_or();
        if !self.is_typed() || is_formula {
            return Type::Real;
        }
        let has_single = self.shows(Signs::BINARY32);
        let in_rust = match (has_single, self.shows(Signs::BINARY64)) {
            _ if self.shows(Signs::CONVERSION) => Type::Unknown,
            (true, true) => Type::Unknown,
            (true, false) => Type::SINGLE,
            (false, _) => Type::DOUBLE,
        };
        let in_python = match has_single {
            true => Type::Unknown,
            false => Type::DOUBLE,
        };
        let by_language = [
            (Signs::C | Signs::JULIA, Type::DOUBLE),
            (Signs::RUST, in_rust),
            (Signs::PYTHON, in_python),
            (Signs::FORTRAN, Type::SINGLE),
        ];
        let mut types = by_language
            .into_iter()
            .filter_map(|(language, ty)| self.shows(language).then_some(ty));
        let first = types.next().unwrap_or(in_python);
        match types.all(|other| other == first) {
            true => first,
            false => Type::Unknown,
        }
    }

    /// The type of a named constant, such as `M_PI` or `f32::consts::PI`.
    pub fn constant_type(self, path: &str) -> Type {
        match (format_in_path(path), self.bare_type()) {
            (Some(Function::Single), _) => Type::SINGLE,
            (_, Type::Real) => Type::Real,
            (Some(_), _) => Type::DOUBLE,
            _ if path.starts_with("M_") || path.contains(['.', ':']) => Type::DOUBLE,
            _ if !self.shows(Signs::JULIA) && !path.starts_with(char::is_uppercase) => Type::Real,
            (_, bare) if self.shows(Signs::RUST) || !self.shows(Signs::BINARY32) => bare,
            _ => Type::Unknown,
        }
    }
}

fn format_in_path(path: &str) -> Option<Function> {
    path.trim_end_matches('!')
        .split(':')
        .find_map(|part| match part {
            "f32" | "hexf32" => Some(Function::Single),
            "f64" | "hexf64" => Some(Function::Double),
            _ => None,
        })
}

/// The signs that a token has from its place among the others.
fn signs_at(tokens: &[Token], at: usize) -> Signs {
    let token = &tokens[at];
    let text = |place: Option<usize>| tokens.get(place?).map(|token| token.text);
    let (before, after) = (text(at.checked_sub(1)), text(Some(at + 1)));
    match token.kind {
        Kind::Equals => Signs::STATEMENTS,
        Kind::Operator(Operator::Pow) => Signs::CARET.when(token.text == "^"),
        Kind::Open(_) if token.text == "&[" => Signs::RUST,
        Kind::Name => {
            let name_follows = tokens.get(at + 1).is_some_and(|t| t.kind == Kind::Name);
            let is_method = before == Some(".") && after == Some("(");
            signs_of_keyword(token.text, before, after, name_follows)
                | signs_of_path(token.text)
                | match is_method {
                    true => Signs::RUST.when(matches!(token.text, "powi" | "powf" | "mul_add")),
                    false if after == Some("(") => signs_of_function(token.text),
                    false => Signs::NONE,
                }
        }
        _ => Signs::NONE,
    }
}

fn signs_of_keyword(
    word: &str,
    before: Option<&str>,
    after: Option<&str>,
    name_follows: bool,
) -> Signs {
    let is_cast = before == Some("(") && after == Some(")");
    let in_c = |format| {
        (Signs::C | Signs::TYPED | format).when(name_follows || is_cast)
            | Signs::DECLARATION.when(name_follows)
    };
    let is_annotation = before == Some(":");
    let format = match word.contains("32") {
        true => Signs::BINARY32,
        false => Signs::BINARY64,
    };
    match word {
        "float" if is_annotation => Signs::PYTHON | Signs::TYPED | Signs::DECLARATION,
        "float" | "float_t" | "float32_t" => in_c(Signs::BINARY32),
        "double" | "double_t" | "float64_t" => in_c(Signs::BINARY64),
        "f32" | "f64" => {
            let is_declared = is_annotation || before == Some("[") || before == Some("&[");
            Signs::RUST | Signs::TYPED | format | Signs::DECLARATION.when(is_declared)
        }
        "as" => Signs::CONVERSION,
        "let" if name_follows => Signs::RUST | Signs::TYPED | Signs::DECLARATION,
        "auto" | "constexpr" if name_follows => Signs::C | Signs::TYPED | Signs::DECLARATION,
        "static" | "volatile" | "pub" if name_follows => Signs::COMPILED | Signs::DECLARATION,
        "return" => Signs::STATEMENTS,
        "vec!" => Signs::RUST,
        _ => match word.rsplit([':', '.']).next() {
            Some("Float32" | "Float64") => Signs::JULIA | Signs::TYPED | format,
            Some("float32" | "float64") => {
                // Without a module this may be Go.
                Signs::PYTHON | Signs::TYPED | format | Signs::COMPILED.when(!word.contains('.'))
            }
            _ => Signs::NONE,
        },
    }
}

fn signs_of_path(path: &str) -> Signs {
    let root = path.split(['.', ':']).next().unwrap_or(path);
    match format_in_path(path) {
        Some(Function::Single) => Signs::RUST | Signs::TYPED | Signs::BINARY32,
        Some(_) => Signs::RUST | Signs::BINARY64,
        None if path.starts_with("M_") => Signs::C,
        None if path.contains("::") => Signs::COMPILED.when(!path.contains("::Float")),
        None if root.len() == path.len() => Signs::NONE,
        None => match root {
            "Base" | "MathConstants" | "SpecialFunctions" => Signs::JULIA,
            // Java's, C#'s and Go's.
            "Math" => Signs::COMPILED,
            "math" if path["math.".len()..].starts_with(char::is_uppercase) => Signs::COMPILED,
            _ => Signs::PYTHON,
        },
    }
}

fn signs_of_function(path: &str) -> Signs {
    let name = base_name(path);
    match vocabulary::c_suffix(&name) {
        _ if format_in_path(path).is_some() => Signs::NONE,
        // Rust's libm has these names too.
        Some('f') if path.starts_with("libm::") => {
            Signs::RUST | Signs::TYPED_NAME | Signs::BINARY32
        }
        Some('f') => Signs::C | Signs::TYPED_NAME | Signs::BINARY32,
        Some(_) => Signs::C,
        None if path.starts_with("__builtin_") => Signs::C,
        None => Signs::COMPILED.when(matches!(path, "fabs" | "scalbn" | "powi" | "mul_add")),
    }
}
