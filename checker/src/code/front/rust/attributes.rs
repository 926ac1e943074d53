//! Attributes, which may remove or rewrite what follows them.

use crate::code::file::File;
use crate::code::front::tree::Syntax;

/// Attributes that leave what code computes as it is.
const HARMLESS: &str = "allow cold deny deprecated derive doc expect export_name forbid inline \
                        link_section must_use no_mangle no_panic non_exhaustive repr rustfmt clippy \
                        stable target_feature test track_caller unsafe unstable used warn macro_use \
                        automatically_derived pyfunction wasm_bindgen";

pub enum Effect<'t> {
    None,
    Removed,
    /// It depends on a `cfg` that the claim does not settle.
    Conditional(Syntax<'t>),
    /// A macro may rewrite it.
    Unknown(Syntax<'t>),
}

/// Whether `with` can settle a `cfg` by this name: that of a feature, or of a bare option.
pub fn is_option(file: &File, name: &str) -> bool {
    let mut conditions = file
        .text
        .match_indices("cfg")
        .map(|(at, _)| &file.text[at + 3..]);
    conditions.any(|rest| {
        let end = rest
            .bytes()
            .take(400)
            .position(|byte| matches!(byte, b']' | b'{' | b';'));
        let condition = &rest[..end.unwrap_or(0)];
        let mut words = condition.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-');
        condition.trim_start_matches('!').starts_with('(') && words.any(|word| word == name)
    })
}

/// The value of the condition in the parentheses of a `cfg`. None if it is not settled.
pub fn condition(tree: Syntax, option: &dyn Fn(&str) -> Option<bool>) -> Option<bool> {
    conditions(tree, option).first().copied()?
}

fn conditions(tree: Syntax, option: &dyn Fn(&str) -> Option<bool>) -> Vec<Option<bool>> {
    let parts = tree.parts();
    let inner = parts
        .get(1..parts.len().saturating_sub(1))
        .unwrap_or_default();
    let one = |parts: &[Syntax]| match parts {
        [word, list] if list.kind() == "token_tree" => {
            let values = conditions(*list, option);
            let decisive = match word.text() {
                "not" => return values.first().copied()?.map(|value| !value),
                "any" => true,
                "all" => false,
                _ => return None,
            };
            let settled = values.iter().all(Option::is_some).then_some(!decisive);
            values
                .contains(&Some(decisive))
                .then_some(decisive)
                .or(settled)
        }
        [word] => option(word.text()).or((word.text() == "test").then_some(false)),
        [word, _, name] if word.text() == "feature" => option(name.text().trim_matches('"')),
        _ => None,
    };
    let each = inner
        .split(|part| part.text() == ",")
        .filter(|parts| !parts.is_empty());
    each.map(one).collect()
}

/// Pairs each child of a list with what the attributes before it do to it.
pub fn attributed<'t>(
    list: Syntax<'t>,
    option: &dyn Fn(&str) -> Option<bool>,
) -> Vec<(Syntax<'t>, Effect<'t>)> {
    let (mut found, mut effect) = (Vec::new(), Effect::None);
    for node in list.children() {
        if !node.kind().ends_with("attribute_item") {
            match std::mem::replace(&mut effect, Effect::None) {
                Effect::Removed => {}
                effect => found.push((node, effect)),
            }
            continue;
        }
        let Some(attribute) = node.first().filter(|_| node.kind() == "attribute_item") else {
            continue;
        };
        let name = attribute.first().map_or("", Syntax::text);
        let arguments = attribute.field("arguments");
        effect = match (effect, name) {
            (Effect::Removed, _) => Effect::Removed,
            (before, "cfg") => match (arguments.and_then(|tree| condition(tree, option)), before) {
                (Some(false), _) => Effect::Removed,
                (None, Effect::None) => Effect::Conditional(node),
                (_, before) => before,
            },
            (before, "cfg_attr") if arguments.is_some_and(adds_only_harmless) => before,
            (before, _) if is_harmless(name) => before,
            _ => Effect::Unknown(node),
        };
    }
    found
}

fn is_harmless(path: &str) -> bool {
    let head = path.split("::").next().unwrap_or(path);
    head.starts_with("rustc_") || HARMLESS.split_whitespace().any(|name| name == head)
}

fn adds_only_harmless(tree: Syntax) -> bool {
    let parts = tree.parts();
    let added = parts
        .windows(2)
        .filter(|pair| pair[0].text() == "," && pair[1].text() != ")");
    added.into_iter().all(|pair| is_harmless(pair[1].text()))
}
