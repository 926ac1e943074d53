//! `pappus check` and `pappus bound`: operands, results and exit codes.

use std::fs::File;

use crate::desk::*;
use crate::programs::run;

const INLINE: &str = "-f exp(x) -p 1+x+x^2/2 -i [0,1/8]";
const TRUE_ERROR: f64 = 3.359_530_668_263e-4;

fn number(value: &serde_json::Value) -> f64 {
    value.as_str().unwrap().parse().unwrap()
}

#[test]
fn a_proof_is_shown_in_full_and_written_beside_its_claim() {
    let desk = Desk::new();
    let shown = desk
        .write("a.toml", true_claim())
        .expect(0, "check a.toml")
        .stdout;
    assert!(shown.starts_with("proved: a.toml\n"), "{shown}");
    let sha256 = &desk.rows(0, "verify a.trace")[0]["sha256"];
    for part in ["exp(x)", "(2^-11.", "a.trace", sha256.as_str().unwrap()] {
        assert_mentions(&shown, part);
    }
}

#[test]
fn every_row_has_the_same_fields() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim())
        .write("b.toml", BROKEN_CLAIM);
    let rows = desk.rows(2, "check a.toml b.toml");
    let fields = "claim label verdict lower upper witness trace sha256 message seconds \
                  replay_seconds trace_bytes unit round_off";
    for row in &rows {
        assert_eq!(row.as_object().unwrap().len(), 14);
        assert!(fields.split(' ').all(|field| row.get(field).is_some()));
    }
    assert_eq!(rows[0]["trace_bytes"], desk.read("a.trace").len());
    assert!(rows[0]["replay_seconds"].as_f64().unwrap() <= rows[0]["seconds"].as_f64().unwrap());
    for field in ["trace", "sha256", "replay_seconds", "trace_bytes"] {
        assert!(rows[1][field].is_null());
    }
}

#[test]
fn no_trace_gives_the_hash_and_touches_nothing() {
    let desk = Desk::new();
    let unwritten = &desk
        .write("a.toml", true_claim())
        .rows(0, "check --no-trace a.toml")[0];
    assert!(unwritten["trace"].is_null() && !desk.has("a.trace"));
    let written = &desk.rows(0, "check a.toml")[0];
    for field in ["sha256", "trace_bytes"] {
        assert_eq!(unwritten[field], written[field]);
    }
    desk.write("a.toml", BROKEN_CLAIM)
        .expect(2, "check --no-trace a.toml");
    assert!(desk.has("a.trace"));
}

#[test]
fn bound_encloses_the_error_whatever_is_claimed() {
    let row = &Desk::new().rows(0, &format!("bound --bits 20 {INLINE} -b 1e-9"))[0];
    let (lower, upper) = (number(&row["lower"]), number(&row["upper"]));
    assert_eq!(row["verdict"], "bounded");
    assert!(lower <= TRUE_ERROR * (1.0 + 1e-12) && TRUE_ERROR <= upper);
    assert!(upper - lower <= upper / f64::from(1 << 20));
}

#[test]
fn an_error_outranks_a_refutation_which_outranks_a_proof() {
    let desk = Desk::new();
    desk.write("true.toml", true_claim())
        .write("false.toml", false_claim());
    desk.expect(1, "check false.toml true.toml");
    let rows = desk.rows(2, "check absent.toml false.toml true.toml");
    assert_eq!(column(&rows, "verdict"), ["error", "refuted", "proved"]);
}

#[test]
fn a_timeout_leaves_the_claim_undecided() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim());
    let rows = desk.rows(3, "check --timeout 1e-9 a.toml");
    assert_eq!(column(&rows, "verdict"), ["undecided"]);
    desk.expect(2, "check --timeout 1e-9 a.toml absent.toml");
    desk.expect(0, "check --timeout 1e18 a.toml");
}

#[test]
fn many_claims_keep_their_order_on_any_number_of_threads() {
    let desk = Desk::new();
    let mut names: Vec<_> = (0..60).map(|n| format!("{n}.toml")).collect();
    for (name, bound) in names.iter().zip(310..) {
        desk.write(name, exp_claim(&format!("{bound}e-6")));
    }
    fastrand::Rng::with_seed(1).shuffle(&mut names);
    let with_jobs = |jobs| desk.rows(1, &format!("check --jobs {jobs} {}", names.join(" ")));
    let (one, many) = (with_jobs(1), with_jobs(5));
    assert_eq!(column(&many, "claim"), names);
    assert_eq!(column(&one, "sha256"), column(&many, "sha256"));
    let shown = desk.expect(1, "check .").stdout;
    assert_eq!(shown.lines().count(), 62);
    assert!(shown.ends_with(" s: 34 proved, 26 refuted\n"), "{shown}");
}

#[test]
fn verbose_shows_each_of_many_in_full() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim())
        .write("b.toml", false_claim());
    assert_eq!(
        desk.expect(1, "check -v .")
            .stdout
            .matches("theorem")
            .count(),
        2
    );
}

#[test]
fn a_folder_gives_its_claims_of_every_format_and_nothing_else() {
    let desk = Desk::new();
    desk.write("c/deep/a.toml", true_claim())
        .write("c/b.sml", CERTIFICATE)
        .write("c/c.txt", SECOND_PHASE_CLAIM)
        .write(
            "c/d.txt",
            format!("\u{feff}(* a note *)\r\n{SECOND_PHASE_CLAIM}"),
        )
        .write("c/README.txt", "POLY lines come first in c.txt\n")
        .write("c/expected.tsv", "file\tverdict\n")
        .write("c/.hidden/d.toml", BROKEN_CLAIM);
    // The second run meets the first one's traces and manifest.
    for _ in 0..2 {
        let rows = desk.rows(0, "check c --out c");
        assert_eq!(
            column(&rows, "claim"),
            ["c/b.sml", "c/c.txt", "c/d.txt", "c/deep/a.toml"]
        );
    }
}

#[test]
fn a_folder_without_claims_is_an_error() {
    let desk = Desk::new();
    desk.write("empty/README.txt", "nothing yet")
        .write("a.toml", true_claim());
    assert_mentions(&desk.expect(2, "check empty").stdout, "holds no claim file");
    desk.expect(2, "check a.toml empty");
}

#[test]
fn a_claim_comes_from_standard_input() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim());
    let piped = |arguments| {
        let input = File::open(desk.path("a.toml")).unwrap();
        run(desk.command(arguments).stdin(input)).json_rows()
    };
    let rows = piped("check --json - -");
    assert_eq!(column(&rows, "verdict"), ["proved", "error"]);
    assert_eq!(column(&rows, "trace"), ["", ""]);
    let row = &piped("check --json --out e -")[0];
    let name = format!("inline-{}.trace", &row["sha256"].as_str().unwrap()[..16]);
    assert_eq!(desk.listed("e"), [name]);
}

#[test]
fn values_may_start_with_a_minus_sign() {
    let desk = Desk::new();
    desk.expect(0, "check -f -sin(x) -p -x -i [-1/8,1/8] -b -1e-4+1e-3");
    desk.expect(
        1,
        "check -f -sin(x) -p -x -i [-1/8,1/8] -b -1e-4+1e-3 --relative",
    );
}

#[test]
fn misuse_exits_with_2_and_prints_no_result() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim());
    for arguments in [
        "",
        "check",
        "check -f exp(x) -b 1",
        "check a.toml -b 1",
        "check a.toml --relative",
        "check a.toml --with y=0",
        "bound a.c -f x -i [0,1]",
        "bound --code f -f x -i [0,1]",
        "bound a.c --code f -f x",
        "check a.toml --out e --no-trace",
        "check a.toml --jobs 0",
        "check a.toml --timeout 0",
        "check a.toml --timeout nan",
        "check a.toml --out a.toml",
        "bound a.toml --bits 0",
        "bound a.toml --bits 99999",
        "verify",
    ] {
        let done = desk.expect(2, arguments);
        assert!(
            done.stdout.is_empty() && !done.stderr.is_empty(),
            "{arguments}"
        );
    }
}

#[test]
fn a_verdict_that_rounding_to_doubles_would_turn_says_so() {
    // 0.10000000000000001 is 1/10 + 1e-17, and the double that prints so is 1/10 + 5.6e-18.
    let message = |code, bound: &str| {
        let claim = "-f x/10 -p 0.10000000000000001*x -i [0,1]";
        let rows = Desk::new().rows(code, &format!("check {claim} -b {bound}"));
        column(&rows, "message").concat()
    };
    assert_mentions(
        &message(1, "8e-18"),
        "rounded to binary64, the claim is proved",
    );
    assert!(!message(1, "1e-18").contains("binary64"));
    assert!(!message(0, "2e-17").contains("binary64"));
}

#[test]
fn the_deepest_nesting_fits_on_the_stack() {
    let desk = Desk::new();
    let deep = format!("x{}", " + 0".repeat(850));
    desk.write(
        "a.toml",
        true_claim().replace("exp(x)", &format!("exp({deep})")),
    );
    for arguments in [
        "check a.toml",
        "verify a.toml a.trace",
        "show --json a.trace",
    ] {
        desk.expect(0, arguments);
    }
}

#[test]
fn bound_says_so_too_and_strict_makes_an_error_of_it() {
    let desk = Desk::new();
    let claim = "-f x/10 -p 0.10000000000000001*x -i [0,1]";
    let rows = desk.rows(0, &format!("bound {claim}"));
    assert_mentions(column(&rows, "message")[0], "near 5.551115");
    for command in ["bound", "check -b 8e-18"] {
        let rows = desk.rows(2, &format!("{command} --strict {claim} --out e"));
        assert_mentions(column(&rows, "message")[0], "rounded to binary64");
        assert!(rows[0]["sha256"].is_null() && desk.listed("e").is_empty());
    }
    desk.expect(0, &format!("check --strict {claim} -b 2e-17"));
    desk.expect(0, "bound --strict -f x/9 -p 0.10000000000000001*x -i [0,1]");
}

#[test]
fn files_that_are_plainly_no_claims_are_skipped_and_counted() {
    let desk = Desk::new();
    let script = "open preamble;\nDatatype:\n  certificate = <| transc : transc |>\nEnd\n";
    desk.write("c/Cargo.toml", "[package]\nname = \"libm\"\n")
        .write("c/defsScript.sml", script)
        .write(
            "c/sineScript.sml",
            format!("open a;\nval c = {CERTIFICATE}"),
        )
        .write("c/a.toml", true_claim());
    for command in ["check c --out e", "verify c e"] {
        let done = desk.expect(0, command);
        assert_mentions(&done.stdout, "2 proved");
        assert_mentions(&done.stderr, "skipped 2 files without a claim");
    }
    desk.expect(2, "check c/Cargo.toml");
    desk.write("c/a.toml", "edition = \"2024\"\n");
    assert_mentions(&desk.expect(2, "verify c e").stdout, "orphaned");
}
