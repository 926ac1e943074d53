//! The program `pappus-replay`: its output, its exit codes and `--expect`.

use crate::{archive, model::*};
use std::ffi::OsStr;
use std::process::Command;
use std::{fs, path::PathBuf};

const PROOF: &str = "harrison-exp.trace";
const REFUTATION: &str = "exp-refuted.trace";

/// The command, run in traces/.
fn replay(arguments: &[impl AsRef<OsStr>]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pappus-replay"));
    command.args(arguments).current_dir(archive::path(""));
    command
}

/// The exit code, the standard output and the standard error.
fn run(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    (output.status.code().expect("an exit code"), out, err)
}

fn scratch(name: impl AsRef<OsStr>, content: impl AsRef<[u8]>) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name.as_ref());
    fs::write(&path, content).unwrap();
    path
}

fn output_for(file: &str) -> String {
    let name = file.strip_suffix(".trace").unwrap();
    let theorem = archive::text(&format!("{name}.theorem"));
    format!("{theorem}sha256: {}\n", sha256(&archive::bytes(name)))
}

#[test]
fn a_valid_trace_prints_its_theorem_and_hash() {
    for (file, code) in [(PROOF, 0), ("atan-bounded.trace", 0), (REFUTATION, 1)] {
        assert_eq!(
            run(&mut replay(&[file])),
            (code, output_for(file), "".into())
        );
    }
}

#[test]
fn a_forgery_prints_only_the_step_that_failed() {
    let path = scratch("forged.trace", plain().claiming(magnitude("1/2")).file());
    let complaint =
        format!("pappus-replay: {path:?}: piece 1: the final maximum exceeds the bound\n");
    assert_eq!(run(&mut replay(&[path])), (2, "".into(), complaint));
}

#[test]
fn several_traces_are_all_tried_and_the_worst_decides() {
    for (files, code) in [
        (&[PROOF, PROOF][..], 0),
        (&[PROOF, REFUTATION], 1),
        (&[REFUTATION, PROOF], 1),
        (&["missing", REFUTATION, PROOF], 2),
        (&[PROOF, "README.md"], 2),
        (&[".", PROOF], 2),
    ] {
        let (valid, invalid): (Vec<&str>, Vec<&str>) =
            files.iter().partition(|file| file.ends_with(".trace"));
        let (status, out, err) = run(&mut replay(files));
        assert_eq!(status, code, "{files:?}");
        assert_eq!(out, valid.into_iter().map(output_for).collect::<String>());
        assert_eq!(err.lines().count(), invalid.len());
    }
}

#[test]
fn checking_nothing_is_not_success() {
    let theorem = "harrison-exp.theorem";
    for arguments in [
        &[][..],
        &["--expect"],
        &["--expect", theorem],
        &["--unknown"],
        &[""],
    ] {
        let (code, out, err) = run(&mut replay(arguments));
        assert_eq!((code, out.as_str()), (2, ""), "{arguments:?}");
        assert!(err.starts_with("pappus-replay: "));
    }
    // An option in the wrong place must not be skipped, nor end the run with 0.
    for arguments in [
        &[PROOF, "--expect", theorem][..],
        &["--help", PROOF],
        &[PROOF, "--version"],
    ] {
        assert_eq!(run(&mut replay(arguments)).0, 2, "{arguments:?}");
    }
}

#[test]
fn help_and_version_succeed() {
    let (code, out, _) = run(&mut replay(&["--help"]));
    assert!(code == 0 && out.starts_with("usage: pappus-replay [--expect"));
    let version = format!("pappus-replay {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(run(&mut replay(&["--version"])), (0, version, "".into()));
}

fn expecting(name: &str, text: &str, traces: &[&str]) -> (i32, String, String) {
    let path = scratch(format!("{name}.theorem"), text);
    run(replay(&["--expect"]).arg(path).args(traces))
}

#[test]
fn expect_accepts_the_theorem_with_or_without_its_hash() {
    let theorem = archive::text("harrison-exp.theorem");
    let edited = format!("\n {}\n", theorem.replace('\n', "\r\n"));
    for text in [theorem, output_for(PROOF), edited] {
        assert_eq!(
            expecting("same", &text, &[PROOF]),
            (0, output_for(PROOF), "".into())
        );
    }
    assert_eq!(
        expecting("same", &output_for(REFUTATION), &[REFUTATION]).0,
        1
    );
}

#[test]
fn expect_refuses_any_other_text() {
    let limit = "sin-relative.trace";
    let whole = output_for(limit);
    let lines: Vec<&str> = whole.lines().collect();
    for text in [
        String::new(),
        whole.replace("5.5e-4", "5.4e-4"),
        whole.replace("sha256: ", "sha256: 0"),
        lines[..4].join("\n"),
        lines[1..].join("\n"),
        lines[5].into(),
        format!("{whole}proved: more"),
    ] {
        let (code, out, err) = expecting("other", &text, &[limit]);
        assert_eq!((code, out.as_str()), (2, ""), "{text}");
        assert!(err.contains("the theorem is not the one in"), "{err}");
    }
    let (code, out, _) = expecting("other", &whole, &[limit, PROOF]);
    assert_eq!((code, out), (2, whole));
    let (code, out, err) = run(&mut replay(&["--expect", "missing", PROOF]));
    assert!(code == 2 && out.is_empty() && err.contains("\"missing\""));
}

#[test]
fn a_byte_behind_the_largest_trace_is_seen() {
    let mut file = plain().padded_to(pappus_replay::MAX_TRACE_BYTES).file();
    file.push(0);
    let path = scratch("long.trace", file);
    let (code, _, err) = run(&mut replay(&[&path]));
    fs::remove_file(path).unwrap();
    assert!(code == 2 && err.ends_with("limit: file size\n"), "{err}");
}

#[test]
fn a_closed_pipe_is_a_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let (code, _, err) = run(replay(&[PROOF]).stdout(writer));
    assert!(
        code == 2 && err.contains("cannot write the result"),
        "{err}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_failure() {
    let full = || fs::File::options().write(true).open("/dev/full").unwrap();
    for argument in [PROOF, REFUTATION, "--help", "--version"] {
        assert_eq!(run(replay(&[argument]).stdout(full())).0, 2, "{argument}");
    }
    assert_eq!(run(replay(&[PROOF]).stdout(full()).stderr(full())).0, 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_name_cannot_pose_as_a_verdict() {
    use std::os::unix::ffi::OsStrExt;
    let names: [&[u8]; 4] = [
        b"a\nproved: all",
        b"\x1b[2K\rproved",
        b"\xff\xfe",
        "\u{202e}a b".as_bytes(),
    ];
    for name in names.map(OsStr::from_bytes) {
        let valid = scratch(name, archive::bytes("harrison-exp"));
        assert_eq!(
            run(&mut replay(&[valid])),
            (0, output_for(PROOF), "".into())
        );
        let (code, out, err) = run(&mut replay(&[name]));
        assert_eq!((code, out.as_str()), (2, ""));
        assert!(
            err.trim_end()
                .bytes()
                .all(|byte| (b' '..=b'~').contains(&byte)),
            "{err:?}"
        );
    }
}
