//! One entry in full.

use std::fmt::Write;

use super::entry::{Account, Entry, Origin};
use super::markup::escaped;
use super::tables::Table;

pub fn html(entry: &Entry, number: usize) -> String {
    let body = match &entry.content {
        Ok(account) => theorem(account) + &account.plot + &details(account),
        Err(defect) => format!("This does not count: {}.\n", escaped(&defect.reason)),
    };
    format!(
        "<section id=\"t{number}\" class=\"{}\">\n<a class=\"back\" href=\"#top\">Summary</a>\n\
         <h2>{} {}</h2>\n{body}{}</section>\n",
        entry.status().1,
        entry.badge(),
        escaped(&entry.name),
        entry.origin.as_ref().map(origin).unwrap_or_default(),
    )
}

fn theorem(account: &Account) -> String {
    let verbatim = format!("<pre>{}</pre>\n", escaped(&account.theorem));
    let Some(tabled) = &account.tabled else {
        return verbatim;
    };
    format!(
        "<pre>{}</pre>\n{}<details><summary>The theorem exactly as replay prints it</summary>\n\
         {verbatim}</details>\n",
        escaped(&tabled.theorem),
        tabled.tables.iter().map(coefficients).collect::<String>(),
    )
}

fn coefficients(table: &Table) -> String {
    let mut out = format!(
        "<table class=\"coefficients\">\n<caption>{}</caption>\n\
         <thead><tr><th>k<th>cₖ, exactly<th>about\n<tbody>\n",
        escaped(&table.caption)
    );
    for (power, exact, decimal) in &table.rows {
        _ = writeln!(
            out,
            "<tr><td>{power}<td><code>{}</code><td>{decimal}",
            escaped(exact)
        );
    }
    out + "</table>\n"
}

fn details(account: &Account) -> String {
    let items = account.details.iter().map(|(name, text)| item(name, text));
    let (items, sha256): (String, _) = (items.collect(), &account.sha256);
    format!("<dl>\n{items}<dt>SHA-256<dd><code>{sha256}</code>\n</dl>\n")
}

fn item(name: &str, text: &str) -> String {
    format!("<dt>{name}<dd>{}\n", escaped(text))
}

fn origin(origin: &Origin) -> String {
    let Origin::Claim { name, provenance } = origin else {
        return "<aside>None of the given claims states this theorem.</aside>\n".into();
    };
    let unfused = "The theorem is about this code with no operations fused by the compiler.";
    let files = (!provenance.files.is_empty()).then(|| provenance.files.join(", "));
    let facts = [
        ("Claim", Some(&**name)),
        ("Source", provenance.source.as_deref()),
        ("File", files.as_deref()),
        ("Function or table", provenance.symbol.as_deref()),
        ("Note", provenance.may_fuse.then_some(unfused)),
    ];
    let items = facts
        .into_iter()
        .filter_map(|(name, text)| Some(item(name, text?)));
    format!(
        "<aside>Where the claim comes from. This is not part of the theorem.\n<dl>\n{}</dl></aside>\n",
        items.collect::<String>()
    )
}
