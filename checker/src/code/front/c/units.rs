//! From C and C++ files to their items, one translation unit at a time.

use super::prepare::{
    outline, probable_names, type_names, with_plain_casts, without_attributes, without_decorations,
};
use super::preprocess::{MISSING_TEXT, Preprocessor, included_path, lines, listed};
use super::reader::{Reader, parse};
use super::token::{Token, tokens};
use crate::code::error::CodeError;
use crate::code::file::{File, Language};
use crate::code::front::tree::{Grammar, SYNTAX_ERROR, Syntax};
use crate::code::items::{Definition, Items, Site};
use crate::code::syntax::{Expr, Kind};

/// Whether a file has words that only C++ has.
pub fn is_cpp(file: &File) -> bool {
    let all = tokens(&file.text, 0).unwrap_or_default();
    let words = ["namespace", "template", "constexpr", "static_cast", "::"];
    all.iter().any(|token| words.contains(&&*token.text))
}

/// Whether a directive of the file defines or tests this name.
pub fn is_macro(file: &File, name: &str) -> bool {
    let all = tokens(&file.text, 0).unwrap_or_default();
    lines(&all).any(|line| match line {
        [hash, word, target, ..] if hash.is("#") && word.is("define") => target.is(name),
        [hash, _, rest @ ..] if hash.is("#") => rest.iter().any(|token| token.is(name)),
        _ => false,
    })
}

/// Reads the first `count` files. `macros` pairs each macro of the claim with the file of its value.
pub fn read_files(
    items: &mut Items,
    count: usize,
    macros: &[(&str, usize)],
) -> Result<(), CodeError> {
    let files = items.files;
    let lexed = lex(files)?;
    let includes = lexed[..count]
        .iter()
        .flat_map(|all| lines(all))
        .filter_map(|line| match line {
            [hash, word, rest @ ..] if hash.is("#") && word.is("include") => {
                listed(&files[..count], &included_path(rest)).filter(|&file| file != hash.at.file)
            }
            _ => None,
        });
    let included: Vec<usize> = includes.collect();
    let is_unit = |&file: &usize| !files[file].is_header() && !included.contains(&file);
    let mut units: Vec<usize> = (0..count).filter(is_unit).collect();
    if units.is_empty() {
        units.push(0);
    }
    // A listed header that no listed file includes is reached through one that is not listed.
    let is_preamble = |file: &usize| !units.contains(file) && !included.contains(file);
    let preamble: Vec<usize> = (0..count).filter(is_preamble).collect();
    let (mut grammar, mut spent) = (Grammar::new(items.language), 0);
    for unit in units {
        let mut preprocessor = start(items.language, &files[..count], &lexed, spent);
        for &(name, file) in macros {
            preprocessor.fix(name, lexed[file].clone());
        }
        match files[count..]
            .iter()
            .find(|value| value.name == "LDBL_MANT_DIG")
        {
            Some(digits) if digits.text == "53" => preprocessor.predefine("LDBL_MAX_EXP=1024"),
            Some(_) => preprocessor.predefine("LDBL_MAX_EXP=16384"),
            None => {}
        }
        for &file in preamble.iter().chain([&unit]) {
            preprocessor.read(file)?;
        }
        spent = preprocessor.spent();
        items.libraries.append(&mut preprocessor.missing);
        read_unit(&mut grammar, items, unit, &preprocessor.output);
    }
    Ok(())
}

fn lex(files: &[File]) -> Result<Vec<Vec<Token>>, CodeError> {
    (files.iter().enumerate())
        .map(|(index, file)| tokens(&file.text, index))
        .collect()
}

fn start<'a>(
    language: Language,
    files: &'a [File],
    lexed: &'a [Vec<Token>],
    spent: usize,
) -> Preprocessor<'a> {
    let mut preprocessor = Preprocessor::new(files, lexed, spent);
    preprocessor.predefine(match language {
        Language::Cpp => "__STDC__=1 __cplusplus=201703L",
        Language::C => "__STDC__=1 __STDC_VERSION__=201710L",
        _ => "highp= in= uniform=",
    });
    preprocessor
}

/// The tokens in a form that the grammar cannot mistake.
fn prepared(output: &[Token], language: Language) -> Vec<Token> {
    let plain = without_decorations(&without_attributes(output));
    let types = type_names(&plain, language != Language::C);
    with_plain_casts(&plain, |name| types.contains(name) || name.ends_with("_t"))
}

fn read_unit(grammar: &mut Grammar, items: &mut Items, unit: usize, output: &[Token]) {
    let plain = prepared(output, items.language);
    let outline = outline(&plain);
    items.stray = items.stray.or(outline.lone_macro.map(|token| token.at));
    let site = |scope: &str, order| Site {
        unit,
        scope: scope.into(),
        order,
    };
    for (scope, name) in outline.inline {
        items.import_all(&site(&scope, 0), &name);
    }
    for (order, declaration) in outline.declarations.into_iter().enumerate() {
        let site = site(&declaration.scope, order);
        let read = |reader: &mut Reader, root: Syntax| {
            root.children()
                .into_iter()
                .for_each(|node| reader.item(node, &[]));
        };
        if let Err((at, why)) = parse(grammar, items, site.clone(), declaration.tokens, read) {
            items.stray.get_or_insert(at);
            for name in probable_names(declaration.tokens) {
                items.define(
                    &site,
                    &name.text,
                    at,
                    Definition::Unreadable(why.to_owned()),
                );
            }
        }
    }
}

/// Reads a file of bare statements.
pub fn read_body(items: &mut Items, file: usize) -> Result<Expr, CodeError> {
    let lexed = lex(items.files)?;
    let mut preprocessor = start(items.language, items.files, &lexed, 0);
    preprocessor.read(file)?;
    items.libraries.append(&mut preprocessor.missing);
    preprocessor.output.retain(|token| !token.is(MISSING_TEXT));
    statements(items, &preprocessor.output, "", ";")
}

/// Reads a file that is one value of `with`.
pub fn read_value(items: &mut Items, file: usize) -> Result<Expr, CodeError> {
    let all = tokens(&items.files[file].text, file)?;
    if let [first, rest @ ..] = &all[..]
        && (!rest.is_empty() || !first.is("true") && !first.is("false"))
        && all.iter().all(Token::is_word)
    {
        let words: Vec<&str> = all.iter().map(|word| &*word.text).collect();
        return Ok(first.at.name(&words.join(" ")));
    }
    let body = statements(items, &all, "int _ =", ";")?;
    match &body.children()[..] {
        [
            Expr {
                kind: Kind::Let(declared),
                ..
            },
        ] => declared.value.clone(),
        _ => None,
    }
    .ok_or_else(|| body.at.error(SYNTAX_ERROR))
}

fn statements(
    items: &mut Items,
    inner: &[Token],
    before: &str,
    after: &str,
) -> Result<Expr, CodeError> {
    let (Some(first), Some(last)) = (inner.first(), inner.last()) else {
        return Err(CodeError::unplaced("there is no code here"));
    };
    let head = format!("void _ ( ) {{ {before}");
    let mut all: Vec<Token> = head
        .split_whitespace()
        .map(|text| first.with_text(text))
        .collect();
    all.extend_from_slice(inner);
    all.extend((!last.is(after)).then(|| last.with_text(after)));
    all.push(last.with_text("}"));
    let read = |reader: &mut Reader, root: Syntax| match root.children()[..] {
        [only] => reader.function(only, None, only.at().nothing()).body,
        _ => None,
    };
    let (language, site) = (items.language, Site::default());
    let body = parse(
        &mut Grammar::new(language),
        items,
        site,
        &prepared(&all, language),
        read,
    );
    body.map_err(|(at, why)| at.error(why))?
        .ok_or_else(|| last.at.error(SYNTAX_ERROR))
}
