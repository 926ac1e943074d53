//! Labels for the claims of one file, fit to be part of a file name on any system.

use std::collections::HashSet;

use super::error::{Parsed, quoted};
use super::formula::Text;

const LONGEST: usize = 64;

#[derive(Default)]
pub struct Labels {
    /// In lower case, since some file systems ignore case.
    taken: HashSet<String>,
}

impl Labels {
    pub fn is_free(&self, name: &Text) -> bool {
        let label = safe(&name.text);
        !label.is_empty() && !self.taken.contains(&label.to_ascii_lowercase())
    }

    /// The next claim's label. If its name is taken, that is an error, and it goes by its number.
    pub fn next(&mut self, name: Option<&Text>) -> (String, Parsed<()>) {
        let mut outcome = Ok(());
        if let Some(name) = name {
            let label = safe(&name.text);
            if label.is_empty() {
                outcome = name
                    .span
                    .fail("a name needs an ASCII letter or digit, since it goes into a file name");
            } else if self.taken.insert(label.to_ascii_lowercase()) {
                return (label, outcome);
            } else {
                outcome = name.span.fail(format!(
                    "an earlier claim is already labelled {}",
                    quoted(&label)
                ));
            }
        }
        let mut label = (self.taken.len() + 1).to_string();
        while !self.taken.insert(label.clone()) {
            label.push('_');
        }
        (label, outcome)
    }
}

/// Each run of other characters than letters, digits and `-+._` becomes one `_`.
fn safe(name: &str) -> String {
    let is_safe = |character: char| character.is_ascii_alphanumeric() || "-+._".contains(character);
    let words = name.split(|character| !is_safe(character));
    let mut label = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_");
    label.truncate(LONGEST);
    match label.contains(|character: char| character.is_ascii_alphanumeric()) {
        true => label.trim_matches('.').to_owned(),
        false => String::new(),
    }
}
