//! The page: a summary, then a section for each trace.

use std::fmt::Write;

use super::curve::Curve;
use super::entry::{Account, Entry};
use super::markup::escaped;
use super::numeric_claim::NumericClaim;
use super::plot;
use crate::outcome::Verdict;
use crate::trace::Trace;

const STYLE: &str = include_str!("page.css");
/// The browser would refuse a script or a request even if one got onto the page.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

const CAVEAT: &str = "\
Each theorem below was verified by replaying its trace. It is about real numbers, and says nothing \
of floating-point round-off. The plots, worst samples and margins come from samples of the error: \
they illustrate a theorem and are no part of its proof.";

const COLUMNS: &str = "<th>Trace<th>Verdict<th>Function<th>Bound<th>Worst sample<th>Margin";

pub fn page(entries: &[Entry]) -> String {
    let (mut rows, mut sections) = (String::new(), String::new());
    for (entry, number) in entries.iter().zip(1..) {
        write_row(&mut rows, entry, number);
        write_section(&mut sections, entry, number);
    }
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <title>Pappus report</title>\n<style>\n{STYLE}{}</style>\n\
         <header id=\"top\">\n<h1>Pappus report</h1>\n<p>{}</p>\n<p>{CAVEAT}</p>\n</header>\n\
         <div class=\"summary\"><table>\n<thead><tr>{COLUMNS}\n<tbody>\n{rows}</table></div>\n\
         {sections}<footer>Written by pappus {}. This page is not evidence: \
         <code>pappus-replay</code> verifies a trace and prints its SHA-256.</footer>\n</html>\n",
        plot::STYLE,
        tally(entries),
        env!("CARGO_PKG_VERSION"),
    )
}

/// One plot as an SVG file. None if a constant of the statement cannot be evaluated.
pub fn standalone_plot(trace: &Trace) -> Option<String> {
    let claim = NumericClaim::of(trace)?;
    let style = format!("<style>\n{}</style>\n", plot::STYLE);
    Some(plot::svg(&claim, &Curve::of(&claim), &style))
}

/// The verdict or defect, and the class that colours it.
fn status(entry: &Entry) -> (String, &'static str) {
    match &entry.content {
        Ok(account) if account.verdict == Verdict::Refuted => ("refuted".into(), "refuted"),
        Ok(account) => (account.verdict.to_string(), "holds"),
        Err(defect) => (defect.status.into(), "fault"),
    }
}

fn badge(entry: &Entry) -> String {
    let (word, class) = status(entry);
    format!("<span class=\"verdict {class}\">{word}</span>")
}

/// How many there are of each status, each as a link to the first.
fn tally(entries: &[Entry]) -> String {
    let mut groups = Vec::new();
    for (entry, number) in entries.iter().zip(1..) {
        let status = status(entry);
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

fn write_row(out: &mut String, entry: &Entry, number: usize) {
    let (name, badge) = (escaped(&entry.name), badge(entry));
    _ = write!(out, "<tr><td><a href=\"#t{number}\">{name}</a><td>{badge}");
    _ = match &entry.content {
        Ok(account) => writeln!(
            out,
            "<td><code>{}</code><td>{}<td>{}<td>{}",
            escaped(&account.function),
            escaped(&account.bound),
            escaped(&account.largest),
            escaped(&account.margin)
        ),
        Err(defect) => writeln!(out, "<td colspan=\"4\">{}", escaped(&defect.reason)),
    };
}

fn write_section(out: &mut String, entry: &Entry, number: usize) {
    let body = match &entry.content {
        Ok(account) => describe(account),
        Err(defect) => format!("This does not count: {}.\n", escaped(&defect.reason)),
    };
    _ = writeln!(
        out,
        "<section id=\"t{number}\" class=\"{}\">\n<a class=\"back\" href=\"#top\">Summary</a>\n\
         <h2>{} {}</h2>\n{body}</section>",
        status(entry).1,
        badge(entry),
        escaped(&entry.name)
    );
}

fn describe(account: &Account) -> String {
    let mut details = String::new();
    for (name, text) in &account.details {
        _ = writeln!(details, "<dt>{name}<dd>{}", escaped(text));
    }
    format!(
        "<pre>{}</pre>\n{}<dl>\n{details}<dt>SHA-256<dd><code>{}</code>\n</dl>\n",
        escaped(&account.theorem),
        account.plot,
        account.sha256
    )
}
