//! A temporary folder to run `pappus` in, and claims to put there.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::programs::{BIN_FOLDER, Finished, pappus, run};

/// The error of this polynomial peaks at x = 1/8, at 3.3595306682...e-4.
pub fn exp_claim(bound: &str) -> String {
    format!(
        "function = \"exp(x)\"\ncoefficients = [\"1\", \"1\", \"1/2\"]\n\
         interval = [\"0\", \"1/8\"]\nbound = \"{bound}\"\n"
    )
}

pub fn true_claim() -> String {
    exp_claim("4e-4")
}

pub fn false_claim() -> String {
    exp_claim("3e-4")
}

pub const BROKEN_CLAIM: &str = "function = \"exp(x\"\n";

pub const SECOND_PHASE_CLAIM: &str = "POLY 0/1 1/1 -1/1\nERR 1/3\nIV 0/1 1/1\nZEROS 1/2 1/2\n";

pub const CERTIFICATE: &str = "<| transc := Fun Exp (Var \"x\"); poly := [1; 1; 1/2]; \
                               eps := 1/2000; iv := [(\"x\", (0, 1/8))] |>\n";

pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Desk {
        Desk(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Desk {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }

    pub fn remove(&self, name: &str) {
        fs::remove_file(self.path(name)).unwrap();
    }

    pub fn rename(&self, from: &str, to: &str) {
        fs::create_dir_all(self.path(to).parent().unwrap()).unwrap();
        fs::rename(self.path(from), self.path(to)).unwrap();
    }

    /// The names that an archive's manifest lists.
    pub fn listed(&self, archive: &str) -> Vec<String> {
        let manifest = self.text(&format!("{archive}/SHA256SUMS"));
        manifest.lines().map(|line| line[66..].into()).collect()
    }

    /// `pappus` with these arguments, which hold no spaces of their own.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = pappus();
        command
            .current_dir(&self.0)
            .args(arguments.split_whitespace());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, arguments: &str) -> Finished {
        run(&mut self.command(arguments))
    }

    #[track_caller]
    pub fn expect(&self, code: i32, arguments: &str) -> Finished {
        let done = self.run(arguments);
        assert_eq!(
            done.code, code,
            "{arguments}\n{}{}",
            done.stdout, done.stderr
        );
        done
    }

    #[track_caller]
    pub fn rows(&self, code: i32, arguments: &str) -> Vec<Value> {
        self.expect(code, &format!("{arguments} --json"))
            .json_rows()
    }

    /// Runs a script with both programs on the path.
    pub fn shell(&self, script: &str) -> Finished {
        let inherited = std::env::var_os("PATH").unwrap();
        let folders = std::env::split_paths(&inherited);
        let path = std::env::join_paths([BIN_FOLDER.clone()].into_iter().chain(folders));
        let mut shell = Command::new("sh");
        shell.current_dir(&self.0).env("PATH", path.unwrap());
        run(shell.args(["-c", script]))
    }
}

/// One field of every row, with "" for null.
pub fn column<'a>(rows: &'a [Value], field: &str) -> Vec<&'a str> {
    let cell = |row: &'a Value| row[field].as_str().unwrap_or("");
    rows.iter().map(cell).collect()
}

#[track_caller]
pub fn assert_mentions(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
