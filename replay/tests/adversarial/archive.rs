//! The traces in traces/, which every version must replay.

use crate::model::*;
use std::collections::BTreeSet;
use std::{fs, path::PathBuf};

pub fn path(file: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "..", "traces", file]
        .iter()
        .collect()
}

fn names_of(extension: &str) -> BTreeSet<String> {
    let files = fs::read_dir(path("")).unwrap();
    let files = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let name = |file: String| Some(file.strip_suffix(extension)?.to_string());
    files.filter_map(name).collect()
}

pub fn names() -> BTreeSet<String> {
    names_of(".trace")
}

pub fn bytes(name: &str) -> Vec<u8> {
    fs::read(path(&format!("{name}.trace"))).unwrap()
}

pub fn trace(name: &str) -> Trace {
    Trace::from_file(&bytes(name))
}

pub fn text(file: &str) -> String {
    fs::read_to_string(path(file)).unwrap()
}

#[test]
fn each_trace_gives_its_theorem() {
    for name in names() {
        let theorem = pappus_replay::replay(&bytes(&name)).expect(&name);
        assert_eq!(theorem.to_string(), text(&format!("{name}.theorem")));
        assert_eq!(theorem.sha256(), sha256(&bytes(&name)));
        assert_eq!(theorem.is_refutation(), name.ends_with("-refuted"));
    }
}

#[test]
fn no_trace_has_changed() {
    let line = |name: &String| format!("{}  {name}.trace", sha256(&bytes(name)));
    let found: BTreeSet<String> = names().iter().map(line).collect();
    let recorded = text("SHA256SUMS").lines().map(String::from).collect();
    assert_eq!(found, recorded, "these traces are never regenerated");
}

#[test]
fn each_trace_has_a_claim_and_a_row_in_the_readme() {
    assert_eq!(names(), names_of(".toml"));
    for name in names() {
        assert!(text("README.md").contains(&format!("`{name}`")), "{name}");
    }
}

#[test]
fn the_model_encodes_what_it_decoded() {
    for name in names() {
        assert_eq!(trace(&name).file(), bytes(&name), "{name}");
    }
}

fn has(name: &str, part: &str) -> bool {
    let Trace { f, p, .. } = trace(name);
    [f.nodes(), p.nodes()].concat().contains(&&expr(part))
}

fn has_piece(name: &str, wanted: impl Fn(&Piece) -> bool) -> bool {
    trace(name).pieces().iter().any(wanted)
}

#[test]
fn every_function_and_operator_is_used_on_a_piece() {
    let (mut functions, mut operators) = (BTreeSet::new(), BTreeSet::new());
    let traces = names().into_iter().map(|name| trace(&name));
    for trace in traces.filter(|trace| !trace.pieces().is_empty()) {
        for node in [trace.f.nodes(), trace.p.nodes()].concat() {
            match node {
                Expr::Call(tag, _) => functions.insert(*tag),
                Expr::Binary(tag, ..) => operators.insert(*tag),
                _ => false,
            };
        }
    }
    assert_eq!(functions.len(), FUNCTIONS.len());
    assert_eq!(operators.len(), OPERATORS.len());
}

#[test]
fn every_verdict_and_kind_of_claim_is_used() {
    use {Bound::*, Verdict::*};
    let verdict = |name| trace(name).verdict;
    assert!(matches!(verdict("harrison-exp"), Proved(Magnitude(_), _)));
    assert!(matches!(verdict("log-range"), Proved(Range(..), _)));
    assert!(matches!(verdict("exp-refuted"), Refuted(Magnitude(_), _)));
    assert!(matches!(
        verdict("log-range-refuted"),
        Refuted(Range(..), _)
    ));
    assert!(matches!(verdict("atan-bounded"), Bounded(..)));
    assert_eq!(trace("log-range-refuted").relative, 1);
    assert_eq!(trace("sin-relative").relative, 1);
    assert_eq!(trace("musl-cosf").b, expr("pi/4"));
    assert!(has("musl-cosf", "0x155553e1053a42.0p-57"));
}

#[test]
fn every_kind_of_piece_is_used() {
    let zeros = |piece: &Piece| piece.sturm.as_ref().map(|sturm| sturm.zeros.len());
    assert!(has_piece("harrison-exp", |piece| zeros(piece) > Some(1)));
    assert!(has_piece("tan-near-pole", |piece| piece.sturm.is_none()));
    assert!(trace("tan-near-pole").pieces().len() > 2);
    assert!(has_piece("sin-relative", |piece| {
        let lopsided = Number::new(-&piece.start.top, 1.into(), piece.start.exponent) != piece.end;
        piece.limit == 1 && piece.centre == number("0") && lopsided
    }));
    assert!(has_piece("poles-cancel", |piece| piece.limit == 1));
    assert!(has("poles-cancel", "1/expm1(x) - x^-1"));
    let inexact = trace("sin-fifth-order").with_piece(|piece| piece.fractions = 0);
    assert!(pappus_replay::replay(&inexact.file()).is_err());
}

#[test]
fn every_case_of_a_root_piece_is_used() {
    let root = |piece: &Piece| piece.root == 1 && piece.f.order > 4;
    assert!(has("root-at-start", "x^1.5") && has("root-at-start", "acosh(1 + x)"));
    assert!(has_piece("root-at-start", |piece| root(piece)
        && piece.centre == piece.start));
    assert!(has("root-at-end", "acos(x)/sqrt(1 - x)"));
    assert!(has_piece("root-at-end", |piece| root(piece)
        && piece.centre == piece.end));
}

#[test]
fn every_case_of_powers_and_abs_and_value_only_ends_is_used() {
    for power in "x^0 x^1 (x-2)^3 (x-2)^4 (-x)^-2 x^1.5 x^x".split(' ') {
        assert!(has("powers", power), "{power}");
    }
    assert!(has("abs-kink", "abs(x) + abs(x - 2) - abs(x + 2)"));
    assert!(has("rounded-constants", "double(log(2))"));
    for name in ["sqrt-at-zero", "acos-at-one", "abs-kink"] {
        assert!(has_piece(name, |piece| piece.f.order == 0), "{name}");
    }
    assert_eq!(trace("sqrt-at-zero").a, expr("0"));
    assert_eq!(trace("acos-at-one").b, expr("1"));
}
