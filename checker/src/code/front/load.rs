//! Hands the files, and the values of `with`, to their language's front end.

use super::tree::{Grammar, SYNTAX_ERROR, Source, Syntax, TOO_HARD};
use super::{c, changes, go, python, rust};
use crate::code::error::{CodeError, Span};
use crate::code::file::{File, Language};
use crate::code::items::{Items, Site};
use crate::code::syntax::Expr;

/// One entry of `with`.
pub struct Setting {
    pub name: String,
    pub value: Expr,
}

pub struct Program<'f> {
    pub items: Items<'f>,
    /// Those that the preprocessor or `cfg` has not already used up.
    pub settings: Vec<Setting>,
}

/// The first `count` files are source code. Each later one is named for an entry of `with`, and
/// holds its value.
pub fn read_files(
    files: &[File],
    count: usize,
    language: Language,
) -> Result<Program<'_>, CodeError> {
    let mut items = Items::new(files, language);
    let (sources, values) = files.split_at(count);
    let is_switch = |name: &str, source: &File| match language {
        Language::Rust => rust::is_option(source, name),
        _ => language.is_c_like() && c::is_macro(source, name),
    };
    let (switches, others): (Vec<_>, Vec<_>) =
        (values.iter().map(|value| value.name.as_str()).zip(count..))
            .partition(|(name, _)| sources.iter().any(|source| is_switch(name, source)));
    if language.is_c_like() {
        c::read_files(&mut items, count, &switches)?;
    } else {
        for unit in 0..count {
            let site = Site {
                unit,
                ..Site::default()
            };
            parse(files, unit, ["", ""], |root| match language {
                Language::Rust => rust::Reader::new(&mut items, site, &switches).file(root),
                Language::Go => go::Reader::new(&mut items, site).file(root),
                _ => python::Reader::new(&mut items, site).file(root),
            })?;
        }
    }
    changes::note(&mut items);
    let mut settings = Vec::new();
    for (name, file) in others {
        let name = name.replace("->", ".");
        settings.push(Setting {
            name,
            value: read_value(&mut items, file)?,
        });
    }
    Ok(Program { items, settings })
}

/// Reads one file of bare statements, as the body of a function.
pub fn read_body(files: &[File], language: Language) -> Result<(Program<'_>, Expr), CodeError> {
    let mut items = Items::new(files, language);
    let body = match language {
        Language::Rust => fragment(&mut items, 0, ["fn f() {", "\n}"], "block"),
        Language::Go => fragment(&mut items, 0, ["func f() {", "\n}"], "block"),
        Language::Python => fragment(&mut items, 0, ["", ""], "module"),
        _ => c::read_body(&mut items, 0),
    }?;
    let settings = Vec::new();
    Ok((Program { items, settings }, body))
}

fn read_value(items: &mut Items, file: usize) -> Result<Expr, CodeError> {
    let around = match items.language {
        Language::Rust => ["const C: T = (", "\n);"],
        Language::Go => ["var c = (", ")\n"],
        Language::Python => ["(", "\n)"],
        _ => return c::read_value(items, file),
    };
    fragment(items, file, around, "parenthesized_expression")
}

/// Reads the first node of a kind, which must span the whole file.
fn fragment(
    items: &mut Items,
    file: usize,
    around: [&str; 2],
    kind: &str,
) -> Result<Expr, CodeError> {
    let (files, language, site) = (items.files, items.language, Site::default());
    parse(files, file, around, |root| {
        if let Some(at) = root.error() {
            return Err(at.error(SYNTAX_ERROR));
        }
        let is_whole =
            |node: &Syntax| kind == "module" || node.text().len() > files[file].text.len();
        let node = root
            .walk()
            .find(|node| node.kind() == kind)
            .filter(is_whole);
        let node = node.ok_or_else(|| root.at().error(SYNTAX_ERROR))?;
        Ok(match language {
            Language::Rust => rust::Reader::new(items, site, &[]).expression(node),
            Language::Go => go::Reader::new(items, site).expression(node),
            _ if kind == "module" => python::Reader::new(items, site).body(node, &[]),
            _ => python::Reader::new(items, site).expression(node),
        })
    })?
}

fn parse<T>(
    files: &[File],
    file: usize,
    [before, after]: [&str; 2],
    read: impl FnOnce(Syntax) -> T,
) -> Result<T, CodeError> {
    let File {
        text: own,
        language,
        ..
    } = &files[file];
    let text = format!("{before}{own}{after}");
    let inside = |offset: usize| offset.saturating_sub(before.len()).min(own.len());
    let locate = |start, end| Span {
        file,
        start: inside(start),
        end: inside(end),
    };
    let tree = Grammar::new(*language).parse(&text);
    let tree = tree.ok_or_else(|| locate(0, 0).error(TOO_HARD))?;
    let source = Source {
        text: &text,
        locate: &locate,
    };
    Ok(read(Syntax::root(&tree, &source)))
}
