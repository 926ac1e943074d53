//! `pappus verify`: does the evidence prove the claims, and is it intact?

mod evidence;
mod finding;

use std::collections::HashSet;
use std::io::Write;
use std::path::Path;

use super::args::VerifyOptions;
use super::batch::Workers;
use super::exit::{Exit, Failure};
use super::results::Printer;
use super::sources::{Item, Source, Sources};
use super::terminal;
use crate::archive::{Selection, Stem, claim_file_of, mirrored_folder, slashed};
use evidence::{Archive, Listing, examine};
use finding::{Finding, Status};

pub fn run(options: &VerifyOptions) -> Result<Exit, Failure> {
    let (evidence, claims) = options.paths.split_last().expect("clap requires a path");
    let mut session = Session {
        workers: Workers::new(options.batch.jobs)?,
        printer: Printer::new(options.batch.json),
        out: terminal::stdout(),
    };
    let sources = Sources::find(claims);
    sources.tell_skipped();
    if evidence.is_dir() {
        session.verify_archive(&sources, evidence)?;
    } else {
        session.verify_trace(&sources, evidence)?;
    }
    Ok(session.printer.finish(&mut session.out, "result")?)
}

struct Session<W> {
    workers: Workers,
    printer: Printer,
    out: W,
}

impl<W: Write> Session<W> {
    fn report(&mut self, finding: Finding) -> Result<(), Failure> {
        Ok(finding.print(&mut self.printer, &mut self.out)?)
    }

    fn verify_trace(&mut self, sources: &Sources, trace: &Path) -> Result<(), Failure> {
        let source = match &sources.list[..] {
            [] => return self.report(examine(trace, Listing::NoManifest, None)),
            [source] => source,
            _ => {
                let wanted = "several claims need a folder of traces";
                return Err(format!("{} is not a folder, and {wanted}", trace.display()).into());
            }
        };
        let mut items = source.read();
        if items.len() > 1 {
            let label = trace.file_stem().and_then(|stem| stem.to_str());
            items.retain(|item| item.label.as_deref() == label);
        }
        let item = items.pop().unwrap_or_else(|| {
            let reason = "it holds many claims, and none is labelled as this trace is named";
            Item::unreadable(reason.into())
        });
        self.report(judge(source, item, trace, Listing::NoManifest))
    }

    fn verify_archive(&mut self, sources: &Sources, folder: &Path) -> Result<(), Failure> {
        let selection = sources.selection()?;
        let (archive, manifest_problem) = Archive::survey(folder)?;
        let names = archive.names();
        // Traces that lie beside their claims never had a manifest.
        let here = selection.absolute(folder);
        let beside = selection
            .common_folder()
            .is_some_and(|common| common.starts_with(&here) && !archive.has_manifest_file());
        let top = match selection.common_folder() {
            Some(common) if !beside => mirrored_folder(common, &names).unwrap_or(common),
            _ => &here,
        };
        if let Some(finding) = manifest_problem.filter(|_| !beside) {
            self.report(finding)?;
        }
        if sources.list.is_empty() && names.is_empty() {
            let finding = Finding::new(Status::Error, "the archive holds no trace".into());
            return self.report(finding.about_trace(folder));
        }
        let mirror = Mirror {
            selection: &selection,
            top,
        };
        let met = self.verify_claims(sources, &archive, &mirror)?;
        let has_claims = !sources.list.is_empty();
        let checked: HashSet<_> = sources.files().map(|f| selection.absolute(f)).collect();
        let is_left_over = |name: &&str| {
            let is_ours = || match claim_file_of(top, name) {
                Some(file) => checked.contains(&file) || selection.covers(&file),
                None => selection.has_folders(),
            };
            !met.contains(*name) && (!has_claims || is_ours())
        };
        let left_over: Vec<_> = names.iter().copied().filter(is_left_over).collect();
        let examine_unclaimed = |name: &str| {
            let finding = examine(&archive.path_of(name), archive.listing_of(name), None);
            match has_claims && finding.status.exit() != Exit::Error {
                true => finding.marked(Status::Orphaned, "no claim corresponds to this trace"),
                false => finding,
            }
        };
        Ok(self.workers.run(
            &left_over,
            |_, name| vec![*name],
            examine_unclaimed,
            &mut self.out,
            |out, finding| finding.print(&mut self.printer, out),
        )?)
    }

    /// Gives the names of the traces that the claims call for.
    fn verify_claims(
        &mut self,
        sources: &Sources,
        archive: &Archive,
        mirror: &Mirror,
    ) -> Result<HashSet<String>, Failure> {
        let mut met = HashSet::new();
        let read = |index: usize, _: &Source| {
            let source = &sources.list[index];
            let items = source.read().into_iter();
            items.map(|item| (source, item)).collect()
        };
        let verify = |(source, item): (&Source, Item)| match source.file() {
            Some(file) => {
                let name = mirror.trace_name(file, item.label.as_deref());
                let (path, listing) = (archive.path_of(&name), archive.listing_of(&name));
                (judge(source, item, &path, listing), Some(name))
            }
            None => {
                let nameless = "a claim without a file has no place in an archive; name its trace";
                let finding = match &item.claim {
                    Ok(_) => Finding::new(Status::Error, nameless.into()),
                    Err(unreadable) => Finding::unreadable(unreadable),
                };
                (finding.about_claim(&source.name, item.label), None)
            }
        };
        let print = |out: &mut dyn Write, (finding, name): (Finding, Option<String>)| {
            met.extend(name);
            finding.print(&mut self.printer, out)
        };
        (self.workers).run(&sources.list, read, verify, &mut self.out, print)?;
        Ok(met)
    }
}

/// Where claims have their traces. A wrong guess at the folder cannot pass a claim, because each
/// trace's statement is compared with it.
struct Mirror<'a> {
    selection: &'a Selection,
    top: &'a Path,
}

impl Mirror<'_> {
    fn trace_name(&self, claim_file: &Path, label: Option<&str>) -> String {
        let file = self.selection.absolute(claim_file);
        slashed(&Stem::of(file.strip_prefix(self.top).unwrap_or(&file)).trace(label))
    }
}

fn judge(source: &Source, item: Item, trace: &Path, listing: Listing) -> Finding {
    let finding = match &item.claim {
        Ok(claim) => examine(trace, listing, Some(claim)),
        Err(unreadable) => Finding::unreadable(unreadable),
    };
    finding.about_claim(&source.name, item.label)
}
