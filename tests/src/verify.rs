//! `pappus verify` names each kind of tampering.

use crate::desk::*;

fn archived() -> Desk {
    let desk = Desk::new();
    desk.write("claims/a.toml", true_claim())
        .write("claims/sub/b.toml", exp_claim("5e-4"))
        .write("claims/sub/c.sml", CERTIFICATE)
        .expect(0, "check claims --out made");
    desk.rename("made", "e");
    desk
}

/// The findings that are not proofs, as "status trace".
#[track_caller]
fn complaints(desk: &Desk, code: i32, operands: &str) -> Vec<String> {
    let rows = desk.rows(code, &format!("verify {operands}"));
    let findings = column(&rows, "status")
        .into_iter()
        .zip(column(&rows, "trace"));
    let failed = findings.filter(|(status, _)| *status != "proved");
    failed
        .map(|(status, trace)| format!("{status} {trace}"))
        .collect()
}

#[track_caller]
fn assert_named_with_and_without_claims(desk: &Desk, complaint: &str) {
    assert_eq!(complaints(desk, 2, "claims e"), [complaint]);
    assert_eq!(complaints(desk, 2, "e"), [complaint]);
}

#[test]
fn a_moved_archive_passes_in_every_form() {
    let desk = archived();
    desk.rename("claims", "renamed");
    desk.write("e/SHA256SUMS.sig", "a signature");
    for (operands, count) in [
        ("renamed e", 3),
        ("e", 3),
        ("renamed/sub e", 2),
        ("renamed/sub/b.toml e", 1),
        ("renamed/a.toml e/a.trace", 1),
        ("e/a.trace", 1),
    ] {
        let rows = desk.rows(0, &format!("verify {operands}"));
        assert_eq!(column(&rows, "status"), vec!["proved"; count]);
    }
}

#[test]
fn comments_and_layout_do_not_matter() {
    let desk = archived();
    let reordered: Vec<_> = true_claim().lines().rev().map(String::from).collect();
    let text = reordered
        .join("  # checked\r\n\r\n")
        .replace("1/8", " ( 1 / 8 )");
    desk.write("claims/a.toml", format!("source = \"new\"\n{text}"));
    desk.expect(0, "verify claims e");
}

#[test]
fn any_change_to_the_statement_makes_the_trace_stale() {
    let desk = archived();
    for (old, new, part) in [
        ("exp(x)", "exp2(x)", "function"),
        ("1/2", "1/3", "approximation"),
        ("\"0\"", "\"-1\"", "interval"),
        ("1/8", "1/7", "interval"),
        ("bound", "error = \"relative\"\nbound", "kind of error"),
        ("4e-4", "4e-5", "bound"),
        ("4e-4", "4e-3", "bound"),
    ] {
        desk.write("claims/a.toml", true_claim().replace(old, new));
        assert_eq!(complaints(&desk, 2, "claims e"), ["stale e/a.trace"]);
        let shown = desk.expect(2, "verify claims/a.toml e/a.trace").stdout;
        assert!(
            shown.ends_with(&format!("from the claim in the {part}\n")),
            "{shown}"
        );
    }
}

#[test]
fn a_new_claim_has_no_proof() {
    let desk = archived();
    desk.write("claims/new.toml", true_claim());
    assert_eq!(complaints(&desk, 2, "claims e"), ["missing e/new.trace"]);
}

#[test]
fn a_deleted_trace_is_missing() {
    let desk = archived();
    desk.remove("e/sub/b.trace");
    assert_named_with_and_without_claims(&desk, "missing e/sub/b.trace");
}

#[test]
fn a_flipped_cut_or_overlong_trace_is_damaged() {
    let desk = archived();
    let good = desk.read("e/a.trace");
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;
    for bytes in [flipped, good[..good.len() - 1].to_vec(), Vec::new()] {
        desk.write("e/a.trace", bytes);
        assert_named_with_and_without_claims(&desk, "damaged e/a.trace");
    }
    let file = std::fs::File::create(desk.path("e/a.trace")).unwrap();
    file.set_len(1 << 28).unwrap();
    assert_mentions(&desk.expect(2, "verify e").stdout, "longer than the limit");
}

#[cfg(unix)]
#[test]
fn a_pipe_in_place_of_a_trace_does_not_block() {
    let desk = archived();
    desk.shell("rm e/a.trace && mkfifo e/a.trace");
    assert_named_with_and_without_claims(&desk, "damaged e/a.trace");
}

#[test]
fn a_swapped_trace_is_altered_and_with_a_manifest_to_match_still_stale() {
    let desk = archived();
    desk.write("e/a.trace", desk.read("e/sub/b.trace"));
    assert_named_with_and_without_claims(&desk, "altered e/a.trace");
    let manifest = desk.text("e/SHA256SUMS");
    let hashes: Vec<_> = manifest.lines().map(|line| &line[..64]).collect();
    desk.write("e/SHA256SUMS", manifest.replace(hashes[0], hashes[1]));
    assert_eq!(complaints(&desk, 2, "claims e"), ["stale e/a.trace"]);
}

#[test]
fn a_planted_trace_is_unlisted() {
    let desk = archived();
    desk.write("e/.deep/planted.trace", desk.read("e/a.trace"));
    assert_named_with_and_without_claims(&desk, "unlisted e/.deep/planted.trace");
}

#[test]
fn a_trace_struck_from_the_manifest_is_unlisted() {
    let desk = archived();
    let manifest = desk.text("e/SHA256SUMS");
    desk.write("e/SHA256SUMS", manifest.split_once('\n').unwrap().1);
    assert_named_with_and_without_claims(&desk, "unlisted e/a.trace");
}

#[test]
fn the_trace_of_a_deleted_claim_is_orphaned() {
    let desk = archived();
    desk.remove("claims/sub/b.toml");
    assert_eq!(complaints(&desk, 2, "claims e"), ["orphaned e/sub/b.trace"]);
}

#[test]
fn a_manifest_that_is_gone_or_points_outside_is_named() {
    let desk = archived();
    desk.write(
        "e/SHA256SUMS",
        desk.text("e/SHA256SUMS").replace("  a.", "  ../a."),
    );
    assert_named_with_and_without_claims(&desk, "damaged e/SHA256SUMS");
    desk.remove("e/SHA256SUMS");
    assert_named_with_and_without_claims(&desk, "missing e/SHA256SUMS");
}

#[test]
fn nothing_to_verify_is_no_success() {
    let desk = archived();
    desk.write("empty/SHA256SUMS", "");
    for operands in [
        "empty",
        "empty e",
        "claims empty",
        "absent",
        "claims absent",
        "absent e",
    ] {
        desk.expect(2, &format!("verify {operands}"));
    }
}

#[test]
fn an_unreadable_claim_is_not_verified() {
    let desk = archived();
    desk.write("claims/a.toml", BROKEN_CLAIM);
    assert_eq!(complaints(&desk, 2, "claims e"), ["error "]);
}

#[test]
fn a_refutation_is_no_proof() {
    let desk = archived();
    desk.write("claims/a.toml", false_claim())
        .expect(1, "check claims --out e");
    for operands in ["claims e", "e", "claims/a.toml e/a.trace"] {
        assert_eq!(complaints(&desk, 1, operands), ["refuted e/a.trace"]);
    }
}

#[test]
fn an_enclosure_answers_only_a_claim_without_a_bound() {
    let desk = archived();
    desk.expect(0, "bound claims/a.toml --out e");
    assert_eq!(complaints(&desk, 2, "claims e"), ["unproved e/a.trace"]);
    desk.write("claims/a.toml", true_claim().replace("bound", "# bound"));
    assert_eq!(complaints(&desk, 0, "claims e"), ["bounded e/a.trace"]);
}

#[test]
fn traces_beside_their_claims_need_no_manifest() {
    let desk = archived();
    desk.expect(0, "check claims");
    assert_eq!(desk.rows(0, "verify claims claims").len(), 3);
    desk.remove("claims/a.toml");
    assert_eq!(
        complaints(&desk, 2, "claims claims"),
        ["orphaned claims/a.trace"]
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_manifest_may_be_written_in_any_style_of_sha256sum() {
    for flags in ["", "-b", "--tag"] {
        let desk = archived();
        desk.write("e/._a.trace", "attributes");
        let list = "find . -name '*.trace' -exec sha256sum";
        desk.shell(&format!("cd e && {list} {flags} {{}} + > SHA256SUMS"));
        assert_mentions(&desk.text("e/SHA256SUMS"), "./sub/b.trace");
        desk.write("e/__MACOSX/sub/._b.trace", "attributes");
        desk.expect(0, "verify claims e");
        desk.write("e/a.trace", desk.read("e/sub/b.trace"));
        assert_eq!(complaints(&desk, 2, "e"), ["altered e/a.trace"]);
    }
}
