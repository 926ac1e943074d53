//! Generated snippets go to a real compiler and to Pappus, which must agree with it or refuse.

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::programs::{pappus, run};

const SNIPPETS: usize = 300;
const DECIMALS: [&str; 9] = [
    "0.1",
    "0.5",
    "3.0",
    "0.3",
    "1.7e-3",
    "0.1666666667",
    "2.5",
    "16777217.0",
    "1.00000005960464477539063",
];
const INTEGERS: [&str; 5] = ["1", "2", "3", "7", "16777217"];

/// Statements, then a constant expression that may use them.
struct Snippet {
    statements: String,
    constants: [String; 2],
    /// Whether `x` and the result are binary32.
    single: bool,
}

/// At x = 1 the first is a constant, with no round-off. The second has some.
fn results([a, b]: &[String; 2]) -> [String; 2] {
    [
        format!("({a})*x"),
        format!("x*(({a})*({a})*x + x*({b})*({b}))"),
    ]
}
const POINTS: [&str; 2] = ["1.0", "0.375"];
const TOLERANCES: [&str; 2] = ["2^-80", "2^-20"];

struct Generator {
    rng: Rng,
    /// Each variable, and whether it is binary32.
    names: Vec<(String, bool)>,
}

impl Generator {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.rng.usize(..choices.len())]
    }

    fn name(&mut self, fits: impl Fn(bool) -> bool) -> Option<String> {
        let names: Vec<_> = self.names.iter().filter(|name| fits(name.1)).collect();
        self.rng.choice(names).map(|name| name.0.clone())
    }

    /// Without subtraction, so that no divisor is 0 unless integers make it so.
    fn operation(&mut self, left: &str, right: &str) -> String {
        let operator = self.pick(&["+", "*", "/"]);
        match self.rng.bool() {
            true => format!("({left} {operator} {right})"),
            false => format!("{left}{operator}{right}"),
        }
    }

    fn in_c(&mut self, depth: u32) -> String {
        match self.rng.u8(..if depth == 0 { 5 } else { 11 }) {
            0 => self.pick(&DECIMALS).into(),
            1 => format!("{}f", self.pick(&DECIMALS)),
            2 => self
                .pick(&["M_PI", "0x1.8p-3", "M_LN2", "(1/2 + 1)", "(2^3)"])
                .into(),
            3 | 4 => self.name(|_| true).unwrap_or("0.7".into()),
            5 => format!(
                "({})({})",
                self.pick(&["float", "double"]),
                self.in_c(depth - 1)
            ),
            6 => format!(
                "{}({})",
                self.pick(&["sqrt", "sqrtf", "fabsf"]),
                self.in_c(depth - 1)
            ),
            7 => {
                let (left, right) = (self.in_c(depth - 1), self.pick(&INTEGERS));
                self.operation(&format!("1.0f*{left}"), right)
            }
            _ => {
                let (left, right) = (self.in_c(depth - 1), self.in_c(depth - 1));
                self.operation(&left, &right)
            }
        }
    }

    fn c_snippet(&mut self) -> Snippet {
        let mut statements = String::new();
        for index in 0..self.rng.usize(1..4) {
            let value = self.in_c(2);
            statements += &match self.name(|_| true).filter(|_| self.rng.u8(..3) == 0) {
                Some(name) => format!("{name} = {value};\n"),
                None => {
                    self.names.push((format!("c{index}"), false));
                    format!("{} c{index} = {value};\n", self.pick(&["float", "double"]))
                }
            };
        }
        Snippet {
            statements,
            constants: [self.in_c(1), self.in_c(1)],
            single: false,
        }
    }

    fn in_rust(&mut self, single: bool, depth: u32) -> String {
        let ty = if single { "f32" } else { "f64" };
        match self.rng.u8(..if depth == 0 { 5 } else { 10 }) {
            0 => self.pick(&DECIMALS).into(),
            1 => format!("{}{ty}", self.pick(&DECIMALS)),
            2 => format!("std::{ty}::consts::{}", self.pick(&["PI", "LN_2"])),
            3 | 4 => self.name(|it| it == single).unwrap_or("0.7".into()),
            5 => format!("(({}) as {ty})", self.in_rust(!single, depth - 1)),
            6 => format!("{ty}::sqrt({})", self.in_rust(single, depth - 1)),
            _ => {
                let left = self.in_rust(single, depth - 1);
                let right = self.in_rust(single, depth - 1);
                self.operation(&left, &right)
            }
        }
    }

    fn rust_snippet(&mut self) -> Snippet {
        let mut statements = String::new();
        let mut single = self.rng.bool();
        for index in 0..self.rng.usize(1..4) {
            single ^= self.rng.u8(..4) == 0;
            let (ty, value) = (if single { "f32" } else { "f64" }, self.in_rust(single, 2));
            statements += &match self.name(|it| it == single).filter(|_| self.rng.bool()) {
                Some(name) => format!("{name} = {value};\n"),
                None => {
                    self.names.push((format!("c{index}"), single));
                    format!("let mut c{index}: {ty} = {value};\n")
                }
            };
        }
        Snippet {
            statements,
            constants: [self.in_rust(single, 1), self.in_rust(single, 1)],
            single,
        }
    }

    fn in_python(&mut self, depth: u32) -> String {
        match self.rng.u8(..if depth == 0 { 5 } else { 9 }) {
            0 => self.pick(&DECIMALS).into(),
            1 => self.pick(&INTEGERS).into(),
            2 => self
                .pick(&["math.pi", "2**-3", "(7//2)", "(2^3)", "(1 << 4)"])
                .into(),
            3 | 4 => self.name(|_| true).unwrap_or("0.7".into()),
            5 => format!("math.sqrt({})", self.in_python(depth - 1)),
            _ => {
                let (left, right) = (self.in_python(depth - 1), self.in_python(depth - 1));
                self.operation(&left, &right)
            }
        }
    }

    /// Without an annotation, Python's statements are a plain formula, which is exact.
    fn python_snippet(&mut self) -> Snippet {
        let mut statements = String::new();
        for index in 0..self.rng.usize(1..4) {
            statements += &format!("c{index}: float = 1.0*{}\n", self.in_python(2));
            self.names.push((format!("c{index}"), false));
        }
        Snippet {
            statements,
            constants: [self.in_python(1), self.in_python(1)],
            single: false,
        }
    }
}

fn generate(seed: u64, snippet: fn(&mut Generator) -> Snippet) -> Vec<Snippet> {
    let mut rng = Rng::with_seed(seed);
    let mut generator = || Generator {
        rng: rng.fork(),
        names: Vec::new(),
    };
    (0..SNIPPETS).map(|_| snippet(&mut generator())).collect()
}

/// Each snippet with each of its results, and the index of the point to try it at.
fn cases(snippets: &[Snippet]) -> impl Iterator<Item = (&Snippet, String, usize)> {
    snippets.iter().flat_map(|snippet| {
        let results = results(&snippet.constants).into_iter().enumerate();
        results.map(move |(point, result)| (snippet, result, point))
    })
}

fn output(command: &mut Command) -> String {
    let finished = run(command);
    assert_eq!(finished.code, 0, "{}", finished.stderr);
    finished.stdout
}

/// `printed` has the bits of one double on each line.
fn compare(folder: &Path, snippets: &[Snippet], printed: &str, last: fn(&str) -> String) {
    let mut claims = Vec::new();
    assert_eq!(printed.lines().count(), 2 * SNIPPETS);
    for ((snippet, result, point), bits) in cases(snippets).zip(printed.lines()) {
        let (x, tolerance) = (POINTS[point], TOLERANCES[point]);
        // Binary32 may overflow or underflow beyond this.
        if (1e-30..1e30).contains(&f64::from_bits(bits.parse().unwrap())) {
            claims.push(format!(
                "[[claim]]\nfunction = 'f64::from_bits({bits})'\ninterval = [{x}, {x}]\n\
                 error = 'relative'\nbound = '{tolerance}'\napproximation = '''\n{}{}'''\n",
                snippet.statements,
                last(&result)
            ));
        }
    }
    let file = folder.join("claims.toml");
    fs::write(&file, claims.concat()).unwrap();
    let rows = run(pappus().args(["check", "--json", "--no-trace"]).arg(&file)).json_rows();
    assert_eq!(rows.len(), claims.len());
    for (row, claim) in rows.iter().zip(&claims) {
        assert!(
            row["verdict"] == "proved" || row["verdict"] == "error",
            "{claim}\n{row}"
        );
    }
    let agreed = rows.iter().filter(|row| row["verdict"] == "proved").count();
    assert!(
        agreed > SNIPPETS,
        "only {agreed} of {} were read",
        rows.len()
    );
}

#[test]
fn c_is_read_as_cc_compiles_it() {
    let (folder, snippets) = (
        tempfile::tempdir().unwrap(),
        generate(1, Generator::c_snippet),
    );
    let mut source = "#include <math.h>\n#include <stdio.h>\n\
                      static void show(double y) {\n\
                      union { double y; unsigned long long bits; } u = {y};\n\
                      printf(\"%llu\\n\", u.bits); }\nint main(void) {\n"
        .to_owned();
    for (Snippet { statements, .. }, result, point) in cases(&snippets) {
        source += &format!(
            "{{ double x = {}; {statements} show({result}); }}\n",
            POINTS[point]
        );
    }
    let (file, program) = (folder.path().join("main.c"), folder.path().join("main"));
    fs::write(&file, source + "}\n").unwrap();
    let mut compile = Command::new("cc");
    output(
        compile
            .args(["-w", "-ffp-contract=off", "-o"])
            .arg(&program)
            .arg(file)
            .arg("-lm"),
    );
    let printed = output(&mut Command::new(program));
    compare(folder.path(), &snippets, &printed, |result| {
        format!("return {result};")
    });
}

#[test]
fn rust_is_read_as_rustc_compiles_it() {
    let (folder, snippets) = (
        tempfile::tempdir().unwrap(),
        generate(2, Generator::rust_snippet),
    );
    let (mut functions, mut calls) = (String::new(), String::new());
    for (index, (snippet, result, point)) in cases(&snippets).enumerate() {
        let (ty, statements) = (
            if snippet.single { "f32" } else { "f64" },
            &snippet.statements,
        );
        functions += &format!("fn f{index}(x: {ty}) -> {ty} {{ {statements} {result} }}\n");
        calls += &format!("show(f{index}({}) as f64);\n", POINTS[point]);
    }
    let show = "fn show(y: f64) { println!(\"{}\", y.to_bits()); }";
    let (file, program) = (folder.path().join("main.rs"), folder.path().join("main"));
    fs::write(&file, format!("{functions}{show}\nfn main() {{ {calls} }}")).unwrap();
    output(
        Command::new("rustc")
            .args(["-Awarnings", "-o"])
            .arg(&program)
            .arg(file),
    );
    let printed = output(&mut Command::new(program));
    compare(folder.path(), &snippets, &printed, str::to_owned);
}

#[test]
fn python_is_read_as_python_runs_it() {
    let folder = tempfile::tempdir().unwrap();
    let snippets = generate(3, Generator::python_snippet);
    let mut source = "import math, struct\n".to_owned();
    for (Snippet { statements, .. }, result, point) in cases(&snippets) {
        source += &format!(
            "x = {}\n{statements}print(struct.unpack('Q', struct.pack('d', {result}))[0])\n",
            POINTS[point]
        );
    }
    let file = folder.path().join("main.py");
    fs::write(&file, source).unwrap();
    let printed = output(Command::new("python3").arg(file));
    compare(folder.path(), &snippets, &printed, |result| {
        format!("return {result}")
    });
}
