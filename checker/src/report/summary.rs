//! The top of the page: how many entries there are of each status, and a row for each.

use std::fmt::Write;

use super::entry::{Entry, Origin};
use super::markup::{escaped, shortened};

const COLUMNS: [&str; 6] = [
    "Function",
    "Interval",
    "Error",
    "Bound",
    "Worst sample",
    "Margin",
];

/// Each count links to the first such entry.
pub fn tally(entries: &[&Entry]) -> String {
    let mut groups = Vec::new();
    for (entry, number) in entries.iter().zip(1..) {
        let status = entry.status();
        match groups.iter_mut().find(|(known, _, _)| *known == status) {
            Some((_, _, count)) => *count += 1,
            None => groups.push((status, number, 1)),
        }
    }
    let link = |((word, class), first, count)| {
        format!("<a class=\"verdict {class}\" href=\"#t{first}\">{count} {word}</a>")
    };
    groups.into_iter().map(link).collect::<Vec<_>>().join(" ")
}

pub fn table(entries: &[&Entry]) -> String {
    let headings = COLUMNS.join("<th>");
    let mut out = format!("<table>\n<thead><tr><th>Trace<th>Verdict<th>{headings}\n<tbody>\n");
    for (entry, number) in entries.iter().zip(1..) {
        let (name, badge) = (escaped(&entry.name), entry.badge());
        let source = source(entry).map(|text| format!("<small>{}</small>", escaped(text)));
        let (source, cells) = (source.unwrap_or_default(), cells(entry));
        _ = writeln!(
            out,
            "<tr><td><a href=\"#t{number}\">{name}</a>{source}<td>{badge}{cells}"
        );
    }
    out += "</table>";
    if entries.iter().any(|entry| source(entry).is_some()) {
        out += "<small>The source under a trace's name is not part of its theorem.</small>";
    }
    out
}

fn source(entry: &Entry) -> Option<String> {
    let Some(Origin::Claim { provenance, .. }) = &entry.origin else {
        return None;
    };
    let text = provenance.source.as_ref().or(provenance.symbol.as_ref())?;
    Some(shortened(text, 60))
}

/// Each cell carries its heading, for a screen that is too narrow for columns.
fn cells(entry: &Entry) -> String {
    let account = match &entry.content {
        Ok(account) => account,
        Err(defect) => {
            return format!(
                "<td colspan=\"{}\">{}",
                COLUMNS.len(),
                escaped(&defect.reason)
            );
        }
    };
    let texts = [
        &account.function,
        &account.interval,
        &account.error,
        &account.bound,
        &account.largest,
        &account.margin,
    ];
    let cell = |(heading, text)| format!("<td data-heading=\"{heading}\">{}", escaped(text));
    COLUMNS.iter().zip(texts).map(cell).collect()
}
