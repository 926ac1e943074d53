//! The HTML report.

use std::fmt;

use super::claim::Claim;
use super::stack::with_room;
use super::theorem::Theorem;
use crate::report::{self, Entry};

/// The page that `pappus report` writes. It displays as HTML.
///
/// ```
/// let sine = pappus::ClaimBuilder::new("sin(x)").approximation("x").interval(0, "1/8");
/// let claim = sine.set("source", "the small-angle rule").build()?;
///
/// let mut report = pappus::Report::new();
/// report.add("sine", &claim.bound(20).theorem().unwrap(), Some(&claim));
/// assert!(report.to_string().contains("the small-angle rule"));
/// # Ok::<(), pappus::InputError>(())
/// ```
#[derive(Default)]
pub struct Report {
    entries: Vec<Entry>,
}

impl Report {
    /// A page without theorems.
    pub fn new() -> Report {
        Report::default()
    }

    /// Adds a theorem with its plot. If it is about `claim`, the page says where that comes from.
    pub fn add(&mut self, name: &str, theorem: &Theorem, claim: Option<&Claim>) {
        self.entries.push(with_room(|| {
            let (trace, text) = (&*theorem.trace, theorem.text.clone());
            let mut entry = Entry::of_trace(name.into(), trace, text, theorem.sha256());
            if let Some(claim) = claim {
                let is_ours = report::is_about(trace, &claim.statement);
                entry.attribute(is_ours.then_some((name, &claim.provenance)));
            }
            entry
        }));
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&report::page(&self.entries))
    }
}
