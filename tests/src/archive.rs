//! `--out`, and traces beside their claims: what is written, kept and removed.

use crate::desk::*;

const ARCHIVE: &str = "check claims --out evidence";

fn archived() -> Desk {
    let desk = Desk::new();
    desk.write("claims/a.toml", true_claim())
        .write("claims/sub/a.toml", exp_claim("5e-4"))
        .write("claims/sub/b.toml", exp_claim("6e-4"))
        .expect(0, ARCHIVE);
    desk
}

fn table(labels: &[&str]) -> String {
    let entry = |label| format!("[[claim]]\nname = \"{label}\"\n{}", true_claim());
    labels.iter().map(entry).collect()
}

#[cfg(target_os = "linux")]
#[test]
fn the_archive_mirrors_the_claims_and_passes_sha256sum() {
    let desk = archived();
    assert_eq!(
        desk.listed("evidence"),
        ["a.trace", "sub/a.trace", "sub/b.trace"]
    );
    let done = desk.shell("cd evidence && sha256sum --strict -c SHA256SUMS");
    assert_eq!((done.code, done.stdout.matches(": OK").count()), (0, 3));
}

#[test]
fn the_manifest_depends_on_the_claims_alone() {
    let desk = archived();
    desk.rename("claims", "far/away");
    desk.expect(
        0,
        "check -j 1 far/away/sub/b.toml far/away/sub/a.toml far/away/a.toml --out other",
    );
    assert_eq!(
        desk.text("other/SHA256SUMS"),
        desk.text("evidence/SHA256SUMS")
    );
}

#[test]
fn claims_of_one_name_get_traces_of_their_own() {
    let desk = Desk::new();
    desk.write("x/a.toml", true_claim())
        .write("x/a.sml", CERTIFICATE)
        .write("y/a.toml", exp_claim("1"))
        .expect(0, "check x/a.toml x/a.sml y/a.toml x/a.toml --out e");
    assert_eq!(
        desk.listed("e"),
        ["x/a.sml.trace", "x/a.trace", "y/a.trace"]
    );
    desk.expect(0, "verify x y e");
}

#[test]
fn a_name_that_belongs_to_another_claim_is_refused() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim()).expect(0, "check a.toml");
    desk.write("a", BROKEN_CLAIM)
        .write("a.traces/b.toml", true_claim());
    assert_mentions(
        &desk.expect(2, "check a").stdout,
        "same name as that of a.toml",
    );
    assert_mentions(&desk.expect(2, "check a.traces").stdout, "for traces only");
    desk.expect(0, "verify a.toml a.trace");
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_differ_only_in_case_do_not_share_an_archive() {
    let desk = Desk::new();
    desk.write("c/A.toml", true_claim())
        .write("c/a.toml", exp_claim("1"));
    let rows = desk.rows(2, "check c --out e");
    assert_eq!(column(&rows, "verdict"), ["proved", "error"]);
    assert_mentions(
        &desk.expect(2, "check c/a.toml --out e").stdout,
        "letter case",
    );
    assert_eq!(desk.listed("e"), ["A.trace"]);
    desk.remove("c/A.toml");
    desk.expect(0, "check c --out e");
    assert_eq!(desk.listed("e"), ["a.trace"]);
}

#[test]
fn a_later_call_from_another_folder_overwrites_nothing() {
    let desk = archived();
    desk.write("y/a.toml", exp_claim("1"))
        .write("z/c.toml", exp_claim("2"));
    assert_mentions(
        &desk.expect(2, "check y --out evidence").stderr,
        "would share the trace",
    );
    desk.expect(0, "verify claims evidence");
    assert_mentions(
        &desk.expect(2, "check claims --out y").stderr,
        "would share the trace",
    );
    desk.expect(0, "check z --out evidence");
    desk.expect(0, ARCHIVE);
    assert_eq!(
        desk.listed("evidence"),
        ["a.trace", "c.trace", "sub/a.trace", "sub/b.trace"]
    );
}

#[test]
fn some_claims_are_checked_again_in_their_places() {
    let desk = archived();
    for (bound, operand) in [("7e-4", "claims/sub/a.toml"), ("8e-4", "claims/sub")] {
        desk.write("claims/sub/a.toml", exp_claim(bound));
        desk.expect(0, &format!("check {operand} --out evidence"));
        desk.expect(0, "verify claims evidence");
    }
    desk.rename("evidence", "moved/evidence");
    desk.write("claims/sub/a.toml", exp_claim("9e-4"));
    desk.expect(0, "check claims/sub/a.toml --out moved/evidence");
    desk.expect(0, "verify claims moved/evidence");
}

#[test]
fn a_wider_folder_lays_the_archive_out_anew() {
    let desk = archived();
    desk.expect(0, "check claims/sub/b.toml --out e");
    assert_eq!(desk.listed("e"), ["b.trace"]);
    desk.expect(0, "check claims --out e");
    assert_eq!(desk.text("e/SHA256SUMS"), desk.text("evidence/SHA256SUMS"));
    assert!(!desk.has("e/b.trace"));
}

#[test]
fn checking_some_claims_vouches_for_no_other_file() {
    let desk = archived();
    let manifest = desk.text("evidence/SHA256SUMS");
    let other = desk.read("evidence/sub/a.trace");
    desk.write("evidence/sub/b.trace", &other)
        .write("evidence/planted.trace", &other);
    desk.expect(0, "check claims/a.toml --out evidence");
    assert_eq!(desk.text("evidence/SHA256SUMS"), manifest);
    desk.write("evidence/a.trace", "damaged").expect(0, ARCHIVE);
    assert_eq!(desk.text("evidence/SHA256SUMS"), manifest);
    assert!(desk.has("evidence/planted.trace"));
    desk.expect(0, "verify claims/a.toml claims/sub/b.toml evidence");
}

#[test]
fn a_claim_that_now_fails_leaves_no_old_proof() {
    let undefined = true_claim().replace("exp(x)", "log(x - 1)");
    for (now, code, flags) in [
        (BROKEN_CLAIM.to_owned(), 2, ""),
        (undefined, 2, ""),
        (exp_claim("3.9e-4"), 3, "--timeout 1e-9"),
    ] {
        let desk = archived();
        desk.expect(0, "check claims");
        desk.write("claims/a.toml", now);
        desk.expect(code, &format!("check claims/a.toml {flags} --out evidence"));
        desk.expect(code, &format!("check claims/a.toml {flags}"));
        assert!(!desk.has("evidence/a.trace") && !desk.has("claims/a.trace"));
        assert_eq!(desk.listed("evidence"), ["sub/a.trace", "sub/b.trace"]);
    }
}

#[test]
fn a_refutation_replaces_the_proof() {
    let desk = archived();
    desk.write("claims/a.toml", false_claim())
        .expect(1, ARCHIVE);
    desk.expect(1, "verify evidence/a.trace");
}

#[test]
fn a_timeout_does_not_cost_an_unchanged_claim_its_proof() {
    let desk = archived();
    let done = desk.expect(3, &format!("{ARCHIVE} --timeout 1e-9"));
    assert_mentions(&done.stdout, "is still valid");
    desk.expect(0, "verify claims evidence");
}

#[test]
fn the_trace_of_a_deleted_claim_goes_when_its_folder_is_checked() {
    let desk = archived();
    desk.remove("claims/sub/a.toml");
    desk.remove("claims/sub/b.toml");
    desk.expect(0, "check claims/a.toml --out evidence");
    desk.expect(2, "check claims/sub --out evidence");
    assert_eq!(desk.listed("evidence").len(), 3);
    assert_mentions(
        &desk.expect(0, ARCHIVE).stderr,
        "removed evidence/sub/b.trace",
    );
    assert_eq!(desk.listed("evidence"), ["a.trace"]);
    assert!(!desk.has("evidence/sub"));
}

#[test]
fn unrelated_claims_do_not_empty_an_archive_whose_claims_are_away() {
    for keeps_record in [true, false] {
        let desk = archived();
        desk.rename("claims", "away");
        if !keeps_record {
            desk.remove("evidence/.pappus/claim-folders");
        }
        desk.write("other/c.toml", true_claim());
        for _ in 0..2 {
            desk.expect(0, "check other --out evidence");
            assert_eq!(desk.listed("evidence").len(), 4);
        }
    }
}

#[test]
fn a_file_of_many_claims_has_a_folder_of_traces_that_follows_it() {
    for (flags, folder) in [("--out e", "e"), ("", "c")] {
        let desk = Desk::new();
        let check = |text: String| {
            desk.write("c/t.toml", text)
                .rows(0, &format!("check c {flags}"))
        };
        let has = |name: &str| desk.has(&format!("{folder}/{name}"));
        check(true_claim());
        assert_eq!(
            column(&check(table(&["z", "y", "x"])), "label"),
            ["z", "y", "x"]
        );
        assert!(has("t.traces/y.trace") && !has("t.trace"));
        check(table(&["z", "x"]));
        assert!(has("t.traces/x.trace") && !has("t.traces/y.trace"));
        desk.expect(0, &format!("verify c {folder}"));
        desk.expect(0, &format!("verify c/t.toml {folder}/t.traces/x.trace"));
        check(true_claim());
        assert!(has("t.trace") && !has("t.traces"));
    }
}

#[test]
fn other_peoples_files_are_neither_replaced_nor_removed() {
    let desk = Desk::new();
    desk.write("a.trace", "a system call log")
        .write("a.toml", true_claim());
    assert_mentions(&desk.expect(2, "check a.toml").stdout, "not a trace");
    desk.write("a.toml", BROKEN_CLAIM).expect(2, "check a.toml");
    assert_eq!(desk.text("a.trace"), "a system call log");

    let sums = format!("{}  release.tar.gz\n", "0".repeat(64));
    desk.write("e/SHA256SUMS", &sums)
        .write("b.toml", true_claim());
    assert_mentions(
        &desk.expect(2, "check b.toml --out e").stderr,
        "not a manifest of traces",
    );
    assert_eq!(desk.text("e/SHA256SUMS"), sums);
}

/// A limit on file size kills the writer in mid-file, or with its signal ignored acts as a full disk.
#[cfg(unix)]
#[test]
fn a_kill_or_a_full_disk_in_mid_write_leaves_only_whole_traces() {
    for (signal, code) in [("", 128 + 25), ("trap '' XFSZ;", 2)] {
        let desk = Desk::new();
        let long_claim = true_claim().replace("exp(x)", &format!("exp(x){}", " + 0".repeat(100)));
        desk.write("claims/a.toml", &long_claim).expect(0, ARCHIVE);
        let good = desk.read("evidence/a.trace");
        assert!(good.len() > 1024);
        desk.write("claims/sub/new.toml", &long_claim);
        let limited =
            format!("{signal} ulimit -c 0; ulimit -f 1; pappus bound claims --out evidence");
        assert_eq!(desk.shell(&format!("{limited}; exit $?")).code, code);
        assert_eq!(desk.read("evidence/a.trace"), good);
        assert!(!desk.has("evidence/sub/new.trace"));
        desk.expect(0, "verify evidence");

        desk.expect(0, ARCHIVE);
        desk.expect(0, "verify claims evidence");
        assert_eq!(desk.shell("find . -name '*.partial'").stdout, "");
    }
}

#[cfg(unix)]
#[test]
fn calls_at_the_same_time_all_reach_the_manifest() {
    let desk = Desk::new();
    for n in 0..8 {
        desk.write(&format!("c/{n}.toml"), true_claim());
    }
    desk.shell("for claim in c/*; do pappus check $claim --out e & done; wait");
    assert_eq!(desk.listed("e").len(), 8);
    desk.expect(0, "verify c e");
}

#[cfg(unix)]
#[test]
fn names_that_windows_cannot_hold_are_not_written() {
    let desk = Desk::new();
    desk.write("c/a?.toml", true_claim())
        .write("c/con.toml", true_claim())
        .write("c/t.toml", table(&["aux", "b"]));
    let rows = desk.rows(2, "check c --out e");
    let verdicts = ["error", "error", "error", "proved"];
    assert_eq!(column(&rows, "verdict"), verdicts);
    assert_mentions(column(&rows, "message")[1], "Windows cannot hold");
    assert_eq!(desk.listed("e"), ["t.traces/b.trace"]);
    assert!(!desk.has("e/con.trace"));
    desk.expect(2, "check c/t.toml");
    assert!(desk.has("c/t.traces/b.trace") && !desk.has("c/t.traces/aux.trace"));
}
