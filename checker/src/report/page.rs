//! The page: a summary, then a section for each trace.

use super::curve::Curve;
use super::entry::Entry;
use super::layout::Layout;
use super::numeric_claim::NumericClaim;
use super::{plot, section, summary};
use crate::trace::Trace;

const STYLE: &str = include_str!("page.css");
/// The browser would refuse a script or a request even if one got onto the page.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

const CAVEAT: &str = "\
Each theorem below was verified by replaying its trace. Unless it says that it includes round-off, it \
is about real numbers alone. The plots, worst samples and margins come from samples of the error: \
they illustrate a theorem and are no part of its proof.";

/// What an auditor must not overlook comes first.
const ORDER: [&str; 3] = ["refuted", "defect", "holds"];

pub fn page(entries: &[Entry]) -> String {
    let mut entries: Vec<_> = entries.iter().collect();
    entries.sort_by_cached_key(|entry| ORDER.iter().position(|class| *class == entry.status().1));
    let numbered = entries.iter().zip(1..);
    let sections: String = numbered.map(|(entry, n)| section::html(entry, n)).collect();
    let table = summary::table(&entries);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <title>Pappus report</title>\n<style>\n{STYLE}{}</style>\n\
         <header id=\"top\">\n<h1>Pappus report</h1>\n<p>{}</p>\n<p>{CAVEAT}</p>\n</header>\n\
         <div class=\"summary\">{table}</div>\n\
         {sections}<footer>Written by pappus {}. This page is not evidence: \
         <code>pappus-replay</code> verifies a trace and prints its SHA-256.</footer>\n</html>\n",
        plot::STYLE,
        summary::tally(&entries),
        env!("CARGO_PKG_VERSION"),
    )
}

/// One plot as an SVG file. None if a constant of the statement cannot be evaluated.
pub fn standalone_plot(trace: &Trace) -> Option<String> {
    let claim = NumericClaim::of(trace)?;
    let style = format!("<style>\n{}</style>\n", plot::STYLE);
    Some(plot::svg(&claim, &Curve::of(&claim), &Layout::WIDE, &style))
}
