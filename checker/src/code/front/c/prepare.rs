//! Readies preprocessed tokens for a grammar that knows neither macros nor which names are types.

use std::collections::HashSet;
use std::rc::Rc;

use super::preprocess::{MISSING_TEXT, is_fast_math};
use super::token::{Token, closing};
use crate::code::limits::MACRO_DEPTH;

const TYPE_WORDS: &str = "void char short int long float double signed unsigned bool _Bool auto \
                          struct union enum class typename _Float16 __int128";
const SPECIFIERS: &str = "static const inline extern volatile register constexpr consteval \
                          constinit typedef friend virtual explicit mutable thread_local";
const KEYWORDS: &str = "return else do case goto sizeof throw new delete using namespace template \
                        operator public private protected not and or if while for switch";
/// Words that change nothing in what code computes.
const IGNORED: &str = "__inline __inline__ __forceinline __forceinline__ __restrict __restrict__ \
                       __extension__ __device__ __host__ __constant__ _Noreturn __cdecl \
                       __vectorcall __fastcall";
const IGNORED_WITH_ARGUMENTS: &str =
    "__attribute__ __attribute __declspec alignas _Alignas _Pragma";

fn among(list: &str, token: &Token) -> bool {
    list.split_whitespace().any(|word| token.is(word))
}

fn is_name(token: &Token) -> bool {
    token.is_word()
        && ![TYPE_WORDS, SPECIFIERS, KEYWORDS]
            .iter()
            .any(|list| among(list, token))
}

fn next_is(tokens: &[Token], index: usize, text: &str) -> bool {
    tokens.get(index + 1).is_some_and(|next| next.is(text))
}

/// Drops attributes. One that changes a type or the arithmetic becomes a syntax error.
pub fn without_attributes(tokens: &[Token]) -> Vec<Token> {
    let (mut kept, mut index) = (Vec::new(), 0);
    while let Some(token) = tokens.get(index) {
        let is_call = token.is_word() && next_is(tokens, index, "(");
        let end = if is_call && among(IGNORED_WITH_ARGUMENTS, token) {
            closing(tokens, index + 1).or(Some(tokens.len() - 1))
        } else if token.is("[") && next_is(tokens, index, "[") {
            closing(tokens, index).or(Some(tokens.len() - 1))
        } else {
            (token.text.starts_with('_') && among(IGNORED, token)).then_some(index)
        };
        let matters = |inner: &Token| {
            let word = inner.text.trim_matches('_');
            matches!(word, "mode" | "vector_size" | "ext_vector_type" | "cleanup")
                || is_fast_math(word)
        };
        match end {
            Some(end) if tokens[index..=end].iter().any(matters) => kept.push(token.with_text("@")),
            Some(_) => {}
            None => kept.push(token.clone()),
        }
        index = end.unwrap_or(index) + 1;
    }
    kept
}

/// A declaration outside functions and classes.
pub struct Declaration<'a> {
    /// The namespaces around it, each followed by `::`.
    pub scope: String,
    pub tokens: &'a [Token],
}

#[derive(Default)]
pub struct Outline<'a> {
    pub declarations: Vec<Declaration<'a>>,
    /// Each inline namespace, after the scope that holds it.
    pub inline: Vec<(String, String)>,
    /// The first unknown macro between declarations.
    pub lone_macro: Option<&'a Token>,
}

/// Takes the declarations apart, so that one that cannot be parsed spoils no other.
pub fn outline(tokens: &[Token]) -> Outline<'_> {
    let (mut outline, mut scopes) = (Outline::default(), Vec::<String>::new());
    let mut rest = tokens;
    while let Some(first) = rest.first() {
        let mut length = 1;
        if first.is("}") {
            scopes.pop();
        } else if let Some((name, end)) = opened_scope(rest).filter(|_| scopes.len() < MACRO_DEPTH)
        {
            if first.is("inline") && !name.is_empty() {
                outline
                    .inline
                    .push((scopes.concat(), name.trim_end_matches(':').to_owned()));
            }
            scopes.push(name);
            length = end + 1;
        } else if let Some(end) = lone_macro(rest) {
            outline.lone_macro.get_or_insert(first);
            length = end + 1;
        } else if !first.is(";") && !first.is(MISSING_TEXT) {
            length = declaration_length(rest);
            outline.declarations.push(Declaration {
                scope: scopes.concat(),
                tokens: &rest[..length],
            });
        }
        rest = &rest[length..];
    }
    outline
}

/// The name of a namespace that starts here, and where its brace is.
fn opened_scope(tokens: &[Token]) -> Option<(String, usize)> {
    if tokens[0].is("extern") && tokens.get(1)?.is_quoted() && tokens.get(2)?.is("{") {
        return Some((String::new(), 2));
    }
    let start = usize::from(tokens[0].is("inline"));
    let in_path = |token: &&Token| token.is_word() || token.is("::");
    tokens.get(start).filter(|word| word.is("namespace"))?;
    let path: Vec<&Token> = tokens[start + 1..].iter().take_while(in_path).collect();
    let brace = start + 1 + path.len();
    tokens.get(brace).filter(|brace| brace.is("{"))?;
    let parts = path
        .split(|token| token.is("::"))
        .filter_map(|part| part.first());
    Some((
        parts.map(|part| format!("{}::", part.text)).collect(),
        brace,
    ))
}

fn looks_like_macro(token: &Token) -> bool {
    let is_upper = token.text.len() > 2 && !token.text.contains(char::is_lowercase);
    let is_known = among("hidden attribute_hidden weak noinline", token);
    is_name(token) && (is_upper || is_known || token.text.starts_with("__"))
}

/// Where an unknown macro ends that stands between declarations with no semicolon.
fn lone_macro(tokens: &[Token]) -> Option<usize> {
    tokens.first().filter(|first| is_name(first))?;
    let end = match next_is(tokens, 0, "(") {
        true => closing(tokens, 1)?,
        false => 0,
    };
    let next = tokens.get(end + 1);
    let starts_anew = |next: &Token| {
        among("template namespace using typedef } #include", next)
            || end > 0 && next.is_word() && next.starts_line
    };
    next.is_none_or(starts_anew).then_some(end)
}

fn declaration_length(tokens: &[Token]) -> usize {
    let mut index = 0;
    let (mut has_parameters, mut has_value, mut is_old_style) = (false, false, false);
    let is_template = tokens[0].is("template");
    let mut angles = 0;
    while let Some(token) = tokens.get(index) {
        match &*token.text {
            ";" if !is_old_style || has_value => return index + 1,
            "}" => return index.max(1),
            "<" if is_template => angles += 1,
            ">" if is_template => angles -= 1,
            ">>" if is_template => angles -= 2,
            "=" if angles <= 0 && !tokens[index.saturating_sub(1)].is("operator") => {
                has_value = true
            }
            "(" | "[" | "{" => {
                let Some(end) = closing(tokens, index) else {
                    return tokens.len();
                };
                // After a member's initialiser in a constructor, more is to come.
                let goes_on = next_is(tokens, end, ",") || next_is(tokens, end, "{");
                if token.is("{") && has_parameters && !has_value && !goes_on {
                    return end + 1;
                }
                has_parameters |= token.is("(") && angles <= 0;
                // Kernighan and Ritchie declare the parameters between the list and the body.
                let declares = |next: &Token| among(TYPE_WORDS, next) || next.is("register");
                let is_list = |inner: &Token| is_name(inner) || inner.is(",");
                is_old_style |= token.is("(")
                    && tokens.get(end + 1).is_some_and(declares)
                    && tokens[index + 1..end].iter().all(is_list);
                index = end;
            }
            _ => {}
        }
        index += 1;
    }
    tokens.len()
}

/// What a declaration that cannot be parsed may define, the likeliest first.
pub fn probable_names(tokens: &[Token]) -> Vec<&Token> {
    let (mut names, mut index) = (Vec::new(), 0);
    while let Some(token) = tokens.get(index) {
        let ends = |next: &Token| among("( [ { = , ; : @", next);
        if is_name(token) && tokens.get(index + 1).is_some_and(ends) {
            names.push(token);
        }
        if token.is("=") && !tokens[0].is("template") {
            while tokens.get(index + 1).is_some_and(|next| !next.is(",")) {
                index = closing(tokens, index + 1).unwrap_or(tokens.len());
            }
        } else if among("( [ {", token) {
            index = closing(tokens, index).unwrap_or(tokens.len());
        }
        index += 1;
    }
    names
}

/// Drops unknown macros that decorate a declaration, as in `static ALWAYS_INLINE float f(`.
/// One counts as such only where the declaration has its type and its name without it.
pub fn without_decorations(tokens: &[Token]) -> Vec<Token> {
    let (mut kept, mut index, mut body_end) = (Vec::<Token>::new(), 0, 0);
    while index < tokens.len() {
        if index >= body_end
            && tokens[index].is("{")
            && kept
                .last()
                .is_some_and(|last| among(") const noexcept", last))
        {
            body_end = closing(tokens, index).unwrap_or(tokens.len());
        }
        let words = tokens[index..].iter().take_while(|token| token.is_word());
        let run = &tokens[index..index + words.count().max(1)];
        index += run.len();
        let starts = kept
            .last()
            .is_none_or(|last| among("; { } > : \"C\" #include", last));
        if !starts || run.iter().any(|word| among(KEYWORDS, word)) {
            kept.extend_from_slice(run);
            continue;
        }
        let ends_in_type = tokens
            .get(index)
            .is_some_and(|next| among(":: < * &", next));
        let is_tagged = run
            .iter()
            .any(|word| among("struct union enum class typename", word));
        let has_type = run.iter().any(|word| among(TYPE_WORDS, word));
        let needed = usize::from(is_tagged || !has_type) + usize::from(!ends_in_type);
        let names = run.iter().filter(|word| is_name(word)).count();
        let before_type = run
            .iter()
            .take_while(|word| has_type && !among(TYPE_WORDS, word));
        let mut spare = names
            .saturating_sub(needed)
            .max(before_type.filter(|word| is_name(word)).count());
        // `REAL Scope::f(` has no decoration, and in a function a macro may be a statement. There
        // the name must say what it is.
        let is_plain = |word: &Token| {
            let hints = [
                "INLINE",
                "API",
                "EXPORT",
                "DEVICE",
                "CONSTEXPR",
                "ATTR",
                "STATIC",
                "FUNC",
                "UNUSED",
                "ALIGN",
                "USING",
            ];
            index >= body_end && (has_type || !ends_in_type)
                || hints.iter().any(|hint| word.text.contains(hint))
        };
        let is_type = |word: &Token| {
            word.text.contains("LONG")
                || word.text.contains("SIGNED")
                || word.text.contains("COMPLEX")
        };
        for word in run {
            match spare > 0 && looks_like_macro(word) && is_plain(word) && !is_type(word) {
                true => spare -= 1,
                false => kept.push(word.clone()),
            }
        }
    }
    kept
}

/// The names that `typedef`, `using`, `typename`, `class`, `struct` and `enum` introduce.
pub fn type_names(tokens: &[Token], tags_are_types: bool) -> HashSet<Rc<str>> {
    let mut names = HashSet::new();
    let mut scanned = 0;
    for (index, token) in tokens.iter().enumerate() {
        let introduces = tags_are_types && among("typename class struct enum", token)
            || token.is("using") && next_is(tokens, index + 1, "=");
        if introduces && let Some(name) = tokens.get(index + 1) {
            names.insert(name.text.clone());
        }
        if token.is("typedef") && index >= scanned {
            scanned = index + declaration_length(&tokens[index..]);
            let declared = probable_names(&tokens[index..scanned]).into_iter();
            names.extend(declared.map(|name| name.text.clone()));
        }
    }
    names
}

/// Whether the `<` of `a < b && c > (d)` stands here, which the grammar takes for a template's.
fn is_comparison(tokens: &[Token], index: usize) -> bool {
    let later = tokens[index + 1..].iter().take(64);
    let mut until_end = later.take_while(|token| !among("> >> ; {", token));
    is_name(&tokens[index - 1])
        && !among(". -> :: typename", &tokens[index - 2])
        && until_end.any(|token| among("&& || ?", token))
}

/// Settles whether `(a) - b`, `(a) * b` or `(a)(b)` is a cast: a type gains a `const`, and
/// anything else a second pair of parentheses.
pub fn with_plain_casts(tokens: &[Token], is_type: impl Fn(&str) -> bool) -> Vec<Token> {
    let mut open = Vec::new();
    let (mut before, mut after) = (vec![None; tokens.len()], vec![None; tokens.len()]);
    for (index, token) in tokens.iter().enumerate() {
        match &*token.text {
            "(" => open.push((index, false)),
            "," | ";" => open
                .last_mut()
                .into_iter()
                .for_each(|(_, is_list)| *is_list = true),
            "<" if index > 1 && is_comparison(tokens, index) => {
                (before[index - 1], after[index - 1]) = (Some("("), Some(")"));
            }
            ")" => {
                let Some((start, false)) = open.pop() else {
                    continue;
                };
                let is_ambiguous = tokens
                    .get(index + 1)
                    .is_some_and(|next| among("+ - * & ( ++ -- &&", next));
                let follows = |word: &Token| {
                    is_name(word)
                        || among(TYPE_WORDS, word)
                        || among("sizeof if while switch", word)
                };
                let is_call = start > 0 && follows(&tokens[start - 1]);
                let inside = &tokens[start + 1..index];
                if !is_ambiguous || is_call || !inside.first().is_some_and(is_name) {
                    continue;
                }
                let is_path = inside.iter().all(|token| token.is_word() || token.is("::"));
                let last = &tokens[index - 1];
                if is_path && is_type(&last.text) {
                    after[start] = Some("const");
                } else if !among("* &", last) && (!is_path || inside.len() % 2 == 1) {
                    after[start] = Some("(");
                    before[index] = Some(")");
                }
            }
            _ => {}
        }
    }
    let mut plain = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        plain.extend(before[index].map(|text| token.with_text(text)));
        plain.push(token.clone());
        plain.extend(after[index].map(|text| token.with_text(text)));
    }
    plain
}
