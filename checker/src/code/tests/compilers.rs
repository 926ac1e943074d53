//! The program that was read gives bit for bit the results of the compiled function.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::generator::{Generator, prelude};
use super::{kernel, run, sources};
use crate::code::file::Language::{self, C, Cpp, Go, Python, Rust};

/// All are binary32 numbers.
const POINTS: [f32; 8] = [0.0, 0.1, -0.3, 0.5, 0.78, -1.25, 3.0, 1e-20];

pub fn extension(language: Language) -> &'static str {
    match language {
        C => "c",
        Cpp => "cpp",
        Rust => "rs",
        Go => "go",
        _ => "py",
    }
}

fn output(folder: &Path, command: &str) -> String {
    let words: Vec<&str> = command.split(' ').collect();
    let program = words[0]
        .strip_prefix("./")
        .map_or(words[0].into(), |name| folder.join(name));
    let done = Command::new(program)
        .args(&words[1..])
        .current_dir(folder)
        .output();
    let done = done.unwrap_or_else(|error| panic!("cannot run {command}: {error}"));
    assert!(
        done.status.success(),
        "{command}: {}",
        String::from_utf8_lossy(&done.stderr)
    );
    String::from_utf8(done.stdout).unwrap()
}

/// The value of each call at each point. A call has `X` for x, and the width of x beside it.
pub fn compiled(
    language: Language,
    text: &str,
    calls: &[(String, u32)],
    points: &[f64],
) -> Vec<f64> {
    let list = points
        .iter()
        .map(|x| format!("{x:e}"))
        .collect::<Vec<_>>()
        .join(", ");
    let line = |(call, width): &(String, u32)| match language {
        C | Cpp => format!(
            "for (int i = 0; i < {}; i++) printf(\"%.17e\\n\", (double){});\n",
            points.len(),
            call.replace('X', "xs[i]")
        ),
        Rust => format!(
            "for x in xs {{ println!(\"{{:e}}\", {} as f64); }}\n",
            call.replace('X', &format!("x as f{width}"))
        ),
        Go => format!(
            "for _, x := range xs {{ show(float64({})) }}\n",
            call.replace('X', &format!("float{width}(x)"))
        ),
        _ => format!("for x in xs: show(lambda: {})\n", call.replace('X', "x")),
    };
    let lines: String = calls.iter().map(line).collect();
    let (main, commands): (_, &[&str]) = match language {
        C | Cpp => (
            format!(
                "#include <stdio.h>\n#ifdef __cplusplus\n#include <cmath>\n#endif\n{text}\nint main(void) {{\nvolatile double xs[] = {{{list}}};\n{lines}}}\n"
            ),
            &[
                if language == C {
                    "cc -w -ffp-contract=off -o main main.c -lm"
                } else {
                    "g++ -w -std=c++17 -ffp-contract=off -o main main.cpp"
                },
                "./main",
            ],
        ),
        Rust => (
            format!(
                "{text}\nfn main() {{\nlet xs: [f64; {}] = [{list}];\n{lines}}}\n",
                points.len()
            ),
            &[
                "rustc --edition 2021 --cap-lints allow -o main main.rs",
                "./main",
            ],
        ),
        Go => (
            format!(
                "{}\nfunc show(y float64) {{ fmt.Println(y) }}\nfunc main() {{\nxs := []float64{{{list}}}\n{lines}}}\n",
                text.replacen("package main", "package main\nimport \"fmt\"", 1)
            ),
            &["go run main.go"],
        ),
        _ => (
            format!(
                "{text}\ndef show(f):\n    try: print(float(f()))\n    except (ArithmeticError, ValueError): print('nan')\nxs = [{list}]\n{lines}"
            ),
            &["python3 main.py"],
        ),
    };
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join(format!("main.{}", extension(language))),
        main,
    )
    .unwrap();
    let printed = commands
        .iter()
        .map(|command| output(folder.path(), command))
        .collect::<String>();
    let values: Vec<f64> = printed.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(values.len(), calls.len() * points.len());
    values
}

fn agrees_on_generated_functions(language: Language) {
    let count =
        std::env::var("PAPPUS_RANDOM_FUNCTIONS").map_or(150, |count| count.parse().unwrap());
    let mut generator = Generator::new(language, count as u64);
    let functions: Vec<(String, u32)> = (0..count)
        .map(|index| generator.function(&format!("f{index}_")))
        .collect();
    let text: String = [prelude(language)]
        .into_iter()
        .chain(functions.iter().map(|(text, _)| text.as_str()))
        .collect();
    let calls: Vec<_> = functions
        .iter()
        .enumerate()
        .map(|(index, (_, width))| (format!("f{index}_(X)"), *width))
        .collect();
    let points = POINTS.map(f64::from);
    let expected = compiled(language, &text, &calls, &points);
    let (name, mut compared) = (format!("f.{}", extension(language)), 0);
    for (index, ((function, _), expected)) in functions
        .iter()
        .zip(expected.chunks(points.len()))
        .enumerate()
    {
        let text = format!("{}{function}", prelude(language));
        let kernel = match kernel(sources(&[(&name, &text)]), &format!("f{index}_")) {
            Ok(kernel) => kernel,
            Err(error)
                if error.contains("too large")
                    || error.contains("paths")
                    || error.contains("comes to more") =>
            {
                continue;
            }
            Err(error) => panic!("{error}\n{function}"),
        };
        for (&x, &expected) in points.iter().zip(expected) {
            // Where a step overflows, the program has no value although the code may have one.
            if let Some(found) = run(&kernel.program, x) {
                assert_eq!(found, expected, "at {x:e}\n{function}\n{}", kernel.program);
                compared += 1;
            }
        }
    }
    assert!(
        compared * 100 >= expected.len() * 95,
        "only {compared} of {} results were compared",
        expected.len()
    );
}

#[test]
fn c_agrees_with_cc() {
    agrees_on_generated_functions(C);
}

#[test]
fn rust_agrees_with_rustc() {
    agrees_on_generated_functions(Rust);
}

#[test]
fn python_agrees_with_cpython() {
    agrees_on_generated_functions(Python);
}

#[test]
#[ignore = "needs g++"]
fn cpp_agrees_with_gxx() {
    agrees_on_generated_functions(Cpp);
}

#[test]
#[ignore = "needs Go, on a processor for which it does not fuse"]
fn go_agrees_with_go() {
    agrees_on_generated_functions(Go);
}
