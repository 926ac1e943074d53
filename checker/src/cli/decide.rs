//! `pappus check` and `pappus bound`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::args::DecideOptions;
use super::batch::Workers;
use super::exit::{Exit, Failure};
use super::progress::FloatCount;
use super::results::{Detail, Printer, Row};
use super::sources::{Item, Source, Sources, Unreadable};
use super::terminal::{self, Palette};
use crate::api::remarks::{self, Goal, Request};
use crate::archive::{OpenArchive, Stem, Store};
use crate::outcome::{Evidence, Outcome, Verdict};
use crate::statement::Claim;

const INTERNAL_ERROR: &str = "internal error; please report this claim as a bug in Pappus";
pub fn run(options: &DecideOptions, goal: Goal) -> Result<Exit, Failure> {
    let mut printer = Printer::new(options.batch.json);
    let sources = match options.inline.keys(&options.claims)? {
        Some(keys) => Sources::from_keys(keys),
        None => Sources::find(&options.claims),
    };
    sources.tell_skipped();
    let workers = Workers::new(options.batch.jobs)?;
    let store = open_store(options, &sources)?;
    let stems = match &store {
        Some(store) => admit(store, &sources)?,
        None => vec![Ok(None); sources.list.len()],
    };
    let run = Run {
        options,
        goal,
        store: store.as_ref(),
        has_one_source: sources.list.len() == 1,
        palette: Palette::of_stdout(),
        floats: &workers.floats,
    };
    let mut out = terminal::stdout();
    let printed = workers.run(
        &sources.list,
        |index, _| run.read(&sources.list[index], &stems[index]),
        |task| run.settle(task),
        &mut out,
        |out, row| printer.print_row(out, &row),
    );
    // The manifest must follow the traces that were written, even if the run was cut short.
    if let Some(store) = store {
        let saw_everything = printed.is_ok() && !sources.list.iter().any(Source::is_unusable);
        let pruned = match saw_everything {
            true => prune(&store, &stems),
            false => Ok(()),
        };
        store.close().and(pruned)?;
    }
    printed?;
    Ok(printer.finish(&mut out, "claim")?)
}

fn open_store(options: &DecideOptions, sources: &Sources) -> Result<Option<Store>, Failure> {
    let Some(folder) = &options.out else {
        return Ok((!options.no_trace).then_some(Store::BesideClaims));
    };
    let archive = OpenArchive::new(folder, sources.selection()?, || {
        let notice = format!(
            "waiting for another run that writes to {}",
            folder.display()
        );
        terminal::tell("note", &notice);
    })?;
    Ok(Some(Store::Archive(Box::new(archive))))
}

/// The stem of a source's traces, none if it is not a file, or why it may not have one.
type Admission = Result<Option<Stem>, String>;

fn admit(store: &Store, sources: &Sources) -> Result<Vec<Admission>, String> {
    let files: Vec<_> = sources.files().collect();
    let mut stems = store.admit(&files)?.into_iter();
    let admission = |source: &Source| source.file().and_then(|_| stems.next()).transpose();
    Ok(sources.list.iter().map(admission).collect())
}

fn prune(store: &Store, stems: &[Admission]) -> Result<(), String> {
    let checked: Vec<_> = stems.iter().flatten().flatten().collect();
    for trace in store.prune(&checked)? {
        let notice = format!("removed {}, whose claim is gone", trace.display());
        terminal::tell("note", &notice);
    }
    Ok(())
}

struct Run<'a> {
    options: &'a DecideOptions,
    goal: Goal,
    store: Option<&'a Store>,
    has_one_source: bool,
    palette: Palette,
    floats: &'a FloatCount,
}

/// One claim that has been read.
struct Task<'a> {
    name: &'a str,
    item: Item,
    stem: Option<&'a Stem>,
    /// Its share of the time that its file took to read.
    reading_time: Duration,
    in_full: bool,
}

impl<'a> Run<'a> {
    fn read(&self, source: &'a Source, admission: &'a Admission) -> Vec<Task<'a>> {
        let started = Instant::now();
        let admitted = admission.as_ref().map_err(String::clone).and_then(|stem| {
            let items = catch_unwind(AssertUnwindSafe(|| source.read()));
            let items = items.unwrap_or_else(|_| vec![Item::unreadable(INTERNAL_ERROR.into())]);
            if let (Some(store), Some(stem)) = (self.store, stem) {
                let labels: Vec<_> = items.iter().map(|item| item.label.as_deref()).collect();
                store.retire_all_but(stem, &labels)?;
            }
            Ok((items, stem.as_ref()))
        });
        let (items, stem) = admitted.unwrap_or_else(|why| (vec![Item::unreadable(why)], None));
        let is_alone = self.has_one_source && items.len() == 1;
        let reading_time = started.elapsed() / items.len() as u32;
        let task = |item| Task {
            name: &source.name,
            item,
            stem,
            reading_time,
            in_full: !self.options.batch.json && (is_alone || self.options.verbose),
        };
        items.into_iter().map(task).collect()
    }

    /// A bug that one claim runs into must not cost the other claims their results.
    fn decide(&self, claim: &Claim, item: &Item, deadline: Option<Instant>) -> Outcome {
        let request = Request {
            claim,
            provenance: &item.provenance,
            goal: self.goal,
            is_strict: self.options.strict,
            on_progress: &|done, planned| self.floats.set(done, planned),
        };
        let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
        catch_unwind(AssertUnwindSafe(|| remarks::decide(&request, &is_late)))
            .unwrap_or_else(|_| Outcome::without_proof(Verdict::Error, INTERNAL_ERROR.into()))
    }

    fn settle(&self, task: Task) -> Row {
        let started = Instant::now();
        let deadline = self.options.timeout.and_then(|t| started.checked_add(t));
        let outcome = match &task.item.claim {
            Ok(claim) => self.decide(claim, &task.item, deadline),
            Err(unreadable) => Outcome::without_proof(Verdict::Error, unreadable.message()),
        };
        let evidence = outcome.evidence.as_ref();
        let mut row = Row {
            claim: task.name.into(),
            label: task.item.label.clone(),
            verdict: outcome.verdict,
            lower: outcome.lower,
            upper: outcome.upper,
            witness: outcome.witness,
            trace: None,
            sha256: evidence.map(|found| found.theorem.sha256().into()),
            message: outcome.message,
            seconds: 0.0,
            replay_seconds: evidence.map(|found| found.replay_time.as_secs_f64()),
            trace_bytes: evidence.map(|found| found.bytes.len()),
            unit: task
                .item
                .claim
                .as_ref()
                .ok()
                .map(|claim| claim.problem.unit.clone()),
            round_off: outcome.round_off,
            located_in: task.item.claim.as_ref().err().and_then(Unreadable::file),
            detail: None,
        };
        if let Some(store) = self.store {
            keep_records(store, &task, evidence, &mut row);
        }
        row.detail = task.in_full.then(|| match &task.item.claim {
            Err(Unreadable::Text(error)) => Detail::Unreadable(error.render(self.palette.coloured)),
            _ => {
                let shown = evidence.filter(|_| row.verdict != Verdict::Error);
                Detail::Decided(shown.map(|found| found.theorem.to_string()))
            }
        });
        drop((task.item, outcome.evidence));
        row.seconds = (task.reading_time + started.elapsed()).as_secs_f64();
        row
    }
}

/// Writes the new trace, or else sees that no outdated one stands in its place.
fn keep_records(store: &Store, task: &Task, evidence: Option<&Evidence>, row: &mut Row) {
    let path: PathBuf = match (task.stem, evidence.and_then(|new| store.inline_path(new))) {
        (Some(stem), _) => stem.trace(task.item.label.as_deref()),
        (None, Some(path)) => path,
        (None, None) => return,
    };
    match evidence.map(|new| store.save(&path, new)) {
        Some(Ok(())) => return row.trace = Some(path.to_string_lossy().into_owned()),
        Some(Err(error)) => {
            let (verdict, path) = (row.verdict, path.display());
            row.add_to_message(&format!("{verdict}, but cannot write {path}: {error}"));
            row.verdict = Verdict::Error;
            (row.sha256, row.replay_seconds, row.trace_bytes) = (None, None, None);
        }
        None => {}
    }
    match store.retire(&path, task.item.claim.as_ref().ok()) {
        Ok(false) => {}
        Ok(true) => row.add_to_message(&format!(
            "the earlier trace {} is still valid for this claim and stays",
            path.display()
        )),
        Err(reason) => {
            row.add_to_message(&reason);
            row.verdict = Verdict::Error;
        }
    }
}
