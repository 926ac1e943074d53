//! Code that is pasted into a claim: whole functions, or bare statements.

use std::rc::Rc;

use super::emit;
use super::error::{CodeError, Span, quoted};
use super::file::{File, Language};
use super::front::{Program, read_body, read_files};
use super::items::{Definition, Site};
use super::kernel::{Kernel, Semantics, on_large_stack};
use super::limits::FILE_BYTES;
use super::number::Precision;
use super::run::{Machine, Options, Target};
use super::syntax::{Expr, Function, Kind, Let, Prefix};
use crate::statement;

pub struct Paste {
    files: [File; 1],
    has_function: bool,
    is_beyond_formulas: bool,
}

/// The words and signs of a text, without its comments.
fn pieces(text: &str) -> Vec<&str> {
    let (mut pieces, mut rest) = (Vec::new(), text.trim_start());
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    while let Some(first) = rest.chars().next() {
        let is_directive = |line: &str| {
            ["define", "if", "ifdef", "ifndef", "include"].contains(
                &line
                    .trim_start()
                    .split(|c| !in_word(c))
                    .next()
                    .unwrap_or_default(),
            )
        };
        let line_end = rest.find('\n').unwrap_or(rest.len());
        let (length, is_comment) = match first {
            '/' if rest.starts_with("//") => (line_end, true),
            '/' if rest.starts_with("/*") => {
                (rest.find("*/").map_or(rest.len(), |end| end + 2), true)
            }
            '#' if !is_directive(&rest[1..line_end]) && !rest.starts_with("#[") => (line_end, true),
            ':' if rest.starts_with(":=") || rest.starts_with("::") => (2, false),
            _ if in_word(first) => (rest.find(|c| !in_word(c)).unwrap_or(rest.len()), false),
            _ => (first.len_utf8(), false),
        };
        pieces.extend((!is_comment).then(|| &rest[..length]));
        rest = rest[length..].trim_start();
    }
    pieces
}

fn is_name(piece: &str) -> bool {
    piece.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

fn is_c_type(piece: &str) -> bool {
    [
        "float",
        "double",
        "int",
        "long",
        "short",
        "unsigned",
        "auto",
        "constexpr",
        "void",
    ]
    .contains(&piece)
        || piece.ends_with("_t")
}

fn is_vector(piece: &str) -> bool {
    piece
        .strip_suffix(['2', '3', '4'])
        .is_some_and(|stem| ["vec", "dvec", "float"].contains(&stem))
}

/// The language that some words can only be.
fn language_of(words: &[&str]) -> Option<Language> {
    Some(match *words {
        ["fn" | "let", name, ..] if is_name(name) => Language::Rust,
        ["const" | "static", _, ":", ..] => Language::Rust,
        ["def", name, "(", ..] if is_name(name) => Language::Python,
        ["import", name, ..] if is_name(name) => Language::Python,
        ["func", name, "(", ..] if is_name(name) => Language::Go,
        [
            "]",
            "float64" | "float32" | "int" | "int32" | "int64",
            "{",
            ..,
        ] => Language::Go,
        ["var" | "const", _, "float64" | "float32" | "[", ..] if !is_c_type(words[1]) => {
            Language::Go
        }
        [vector, name, ..] if is_vector(vector) && is_name(name) => Language::Shader,
        _ => return None,
    })
}

impl Paste {
    /// None unless the text has a function or a declaration that tells its language.
    pub fn new(text: &str) -> Option<Paste> {
        let words = pieces(Some(text).filter(|text| text.len() <= FILE_BYTES)?);
        let any = |is_it: &dyn Fn(&[&str]) -> bool| (0..words.len()).any(|at| is_it(&words[at..]));
        let is_c = any(&|words| match words {
            ["std", "::", "array" | "vector", ..] | ["#", "define", ..] => true,
            [ty, name, ..] => is_c_type(ty) && is_name(name),
            _ => false,
        });
        let is_go = words.contains(&":=")
            && words
                .iter()
                .any(|word| ["float64", "float32", "math"].contains(word));
        let language = (0..words.len()).find_map(|at| language_of(&words[at..]));
        let language = language
            .or(is_go.then_some(Language::Go))
            .or(is_c.then_some(Language::Cpp))?;
        let has_function = any(&|words| match words {
            ["fn" | "def" | "func", name, ..] => is_name(name),
            [ty, name, "(", rest @ ..]
                if language.is_c_like()
                    && is_name(ty)
                    && is_name(name)
                    && !["else", "return"].contains(ty)
                    && *name != "constexpr" =>
            {
                let after = rest
                    .iter()
                    .take(200)
                    .skip_while(|word| **word != ")")
                    .nth(1);
                after.is_some_and(|word| {
                    *word == "{" || is_name(word) || *word == "-" && *ty == "auto"
                })
            }
            _ => false,
        });
        let files = [File::new("paste", language, text.replace('\r', " "))];
        let only_in_code = ["for", "while", "switch", "struct", "typedef"];
        let is_beyond_formulas = has_function
            || matches!(language, Language::Go | Language::Shader)
            || words.contains(&"#") && words.contains(&";")
            || words.iter().any(|word| only_in_code.contains(word));
        Some(Paste {
            files,
            has_function,
            is_beyond_formulas,
        })
    }

    pub fn has_function(&self) -> bool {
        self.has_function
    }

    /// Whether it holds what no formula can.
    pub fn is_beyond_formulas(&self) -> bool {
        self.is_beyond_formulas
    }

    fn language(&self) -> Language {
        self.files[0].language
    }

    /// `variable` is the name that bare statements have for x.
    pub fn kernel(&self, variable: &str, semantics: Semantics) -> Result<Kernel, CodeError> {
        let language = self.language();
        if language == Language::Shader && !semantics.real {
            return Err(CodeError::unplaced(
                "how a GPU rounds is not defined, so a shader needs `arithmetic = \"real\"`",
            ));
        }
        on_large_stack(|| {
            if self.has_function {
                let program = read_files(&self.files, 1, language)?;
                let takes_statements = matches!(language, Language::Rust | Language::Python);
                match program.items.stray {
                    None => return self.outermost(&program, semantics),
                    Some(at) if !takes_statements => {
                        return Err(at.error(
                            "beside a function, only declarations that can be parsed may be pasted",
                        ));
                    }
                    Some(_) => {}
                }
            }
            let (program, body) = read_body(&self.files, language)?;
            let mut options = semantics.options();
            options.given_format = options.given_format.or(self.implied_format(semantics));
            let lowered = Machine::new(&program, options).lower(&target(body, Some(variable)))?;
            semantics.kernel(lowered, language)
        })
    }

    /// The type of x in bare statements, where nothing that the claim says can depend on it.
    fn implied_format(&self, semantics: Semantics) -> Option<Precision> {
        match self.language() {
            Language::Shader => Some(Precision::SINGLE),
            Language::Cpp if !semantics.real => None,
            Language::Go if self.files[0].text.contains("float32") => None,
            Language::Rust if self.files[0].text.contains("f32") => None,
            _ => Some(Precision::DOUBLE),
        }
    }

    /// Reads the one function that no other calls.
    fn outermost(&self, program: &Program, semantics: Semantics) -> Result<Kernel, CodeError> {
        let all = program.items.all();
        let functions = all.iter().filter_map(|item| match &item.definition {
            Definition::Function(function) if !item.path.contains('{') => {
                Some((*item, function, function.body.as_ref()?))
            }
            _ => None,
        });
        let functions: Vec<_> = functions.collect();
        let last_part = |path: &str| path.rsplit("::").next().unwrap_or_default().to_owned();
        let called = functions.iter().flat_map(|(item, _, body)| {
            let names = body
                .walk()
                .flat_map(Expr::names)
                .map(|name| last_part(name));
            names.filter(|name| *name != last_part(&item.path))
        });
        let called: std::collections::HashSet<String> = called.collect();
        let outer: Vec<_> = functions
            .iter()
            .filter(|(item, ..)| !called.contains(&last_part(&item.path)))
            .collect();
        let (item, function) = match outer[..] {
            [(item, function, _)] => (item, Rc::clone(function)),
            [(first, ..), (second, ..), ..] => {
                let (one, other) = (quoted(&first.path), quoted(&second.path));
                return Err(second.at.error(format!("both {one} and {other} could be the approximation; paste one, with only what it calls")));
            }
            [] => return Err(CodeError::unplaced("no function here is the outermost one")),
        };
        // A value that is computed from the function would be ignored.
        let uses_it = |other: &&&super::items::Item| matches!(&other.definition, Definition::Variable(declared) if declared.value.as_ref().is_some_and(|value| value.mentions(&item.path)));
        if let Some(user) = all.iter().find(uses_it) {
            return Err(user.at.error(
                "either this or the function could be the approximation; make it a function too",
            ));
        }
        let (site, input, result) = (item.site.clone(), None, None);
        let lowered = Machine::new(program, semantics.options()).lower(&Target {
            function,
            site,
            input,
            result,
        })?;
        semantics.kernel(lowered, self.language())
    }

    /// The numbers of the array that the text ends with.
    pub fn table(&self) -> Result<Vec<statement::Expr>, CodeError> {
        on_large_stack(|| {
            let (program, body) = read_body(&self.files, self.language())?;
            let options = Options {
                real: true,
                ..Options::default()
            };
            let mut machine = Machine::new(&program, options);
            // Rust's constants are items, not statements.
            let has_statements = body.walk().any(|part| {
                !matches!(part.kind, Kind::Block(_) | Kind::Scoped(..) | Kind::Nothing)
            });
            let numbers = match program.items.all().pop().filter(|_| !has_statements) {
                Some(last) => machine.table(&last.path)?,
                None => machine.pasted_table(&target(body, None))?,
            };
            numbers.iter().map(emit::constant).collect()
        })
    }
}

/// Bare statements as a function, whose last statement gives its value.
fn target(mut body: Expr, variable: Option<&str>) -> Target<'static> {
    let at = Span::default();
    return_last(&mut body, variable);
    let parameter = |name| Let {
        pattern: at.name(name),
        ty: at.nothing(),
        value: None,
        constant: false,
    };
    let function = Function {
        at: body.at,
        generics: Vec::new(),
        parameters: variable.map(parameter).into_iter().collect(),
        returns: at.nothing(),
        body: Some(body),
    };
    Target {
        function: Rc::new(function),
        site: Site::default(),
        input: None,
        result: None,
    }
}

fn return_last(statement: &mut Expr, variable: Option<&str>) {
    let at = statement.at;
    let returned = |value: Expr| at.holds(Kind::Return(Box::new(at.prefix(Prefix::Borrow, value))));
    let assigned = statement
        .assigns()
        .into_iter()
        .next()
        .filter(|target| target.as_name().is_some())
        .cloned();
    match &mut statement.kind {
        Kind::Scoped(_, inner) => return_last(inner, variable),
        Kind::Block(statements) | Kind::Sequence(statements) => {
            // Python's own declaration of x, for an assignment to it, would hide the parameter.
            let hides = |one: &Expr| matches!(&one.kind, Kind::Let(declared) if declared.value.is_none() && declared.ty.is_nothing() && declared.pattern.as_name().map(|name| &**name) == variable);
            statements.retain(|one| !hides(one) && !one.is_nothing());
            statements
                .iter_mut()
                .rfind(|last| !matches!(last.kind, Kind::Label(_)))
                .into_iter()
                .for_each(|last| return_last(last, variable));
        }
        Kind::Discard(value) if matches!(value.kind, Kind::Assign(..)) => {
            *statement = (**value).clone();
            return_last(statement, variable);
        }
        Kind::Discard(value) => *statement = returned((**value).clone()),
        Kind::Let(_) | Kind::Assign(..) => {
            *statement = at.holds(Kind::Sequence(
                [statement.clone()]
                    .into_iter()
                    .chain(assigned.map(returned))
                    .collect(),
            ))
        }
        _ => {}
    }
}
