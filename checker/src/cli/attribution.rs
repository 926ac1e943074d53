//! Which of the given claims each trace of a report is about.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::sources::{Item, Sources};
use super::terminal::{claim_title, printable};
use crate::archive::Stem;
use crate::input::Provenance;
use crate::report::{Entry, is_about};
use crate::trace::Trace;

pub struct GivenClaims(Vec<GivenClaim>);

struct GivenClaim {
    title: String,
    /// Where its trace would lie beside it, from the last part of the path to the first.
    trace_name: Vec<String>,
    item: Item,
    has_trace: AtomicBool,
}

impl GivenClaims {
    pub fn read(sources: &Sources) -> GivenClaims {
        let mut claims = Vec::new();
        for source in &sources.list {
            claims.extend(source.read().into_iter().map(|item| {
                let label = item.label.as_deref();
                GivenClaim {
                    title: claim_title(&source.name, label),
                    trace_name: backwards(&Stem::of(Path::new(&source.name)).trace(label)),
                    has_trace: AtomicBool::new(false),
                    item,
                }
            }));
        }
        GivenClaims(claims)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The statement decides. Among claims that state the same, the names do.
    pub fn of(&self, trace: &Trace, path: &Path) -> Option<(&str, &Provenance)> {
        let states_it = |given: &&GivenClaim| {
            let claim = given.item.claim.as_ref();
            claim.is_ok_and(|claim| is_about(trace, claim))
        };
        let name = backwards(path);
        let likeness = |given: &&GivenClaim| {
            let pairs = given.trace_name.iter().zip(&name);
            pairs.take_while(|(one, other)| one == other).count()
        };
        let alike = self.0.iter().rev().filter(states_it);
        let best = alike
            .inspect(|given| given.has_trace.store(true, Ordering::Relaxed))
            .max_by_key(likeness)?;
        Some((&best.title, &best.item.provenance))
    }

    /// The claims that cannot be read, and if all should have one, those that had no trace.
    pub fn defects(&self, wants_all: bool) -> impl Iterator<Item = Entry> {
        self.0.iter().filter_map(move |given| {
            let (status, reason) = match &given.item.claim {
                Err(unreadable) => ("error", printable(&unreadable.message()).into_owned()),
                Ok(_) if wants_all && !given.has_trace.load(Ordering::Relaxed) => {
                    ("missing", "no trace here is about this claim".into())
                }
                Ok(_) => return None,
            };
            Some(Entry::of_defect(given.title.clone(), status, reason))
        })
    }
}

fn backwards(path: &Path) -> Vec<String> {
    let parts = path.iter().rev();
    parts.map(|part| part.to_string_lossy().into()).collect()
}
