//! Random functions that every compiler accepts, in each language.

use fastrand::Rng;

use crate::code::file::Language::{self, C, Cpp, Go, Python, Rust};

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

/// What the functions may use, before them in the file.
pub fn prelude(language: Language) -> &'static str {
    match language {
        C | Cpp => {
            "#include <math.h>\n#include <stdint.h>\n#define SQUARE(a) a*a\n#define DIFFERENCE(a, b) ((a) - (b))\n\
             #define N 3\n#if N > 2 && !defined(ABSENT)\ntypedef float real;\n#else\ntypedef double real;\n#endif\n\
             static const float T32[] = {0.1, -0.7f, 1.0/3, 2};\nstatic const double T64[N + 1] = {0.1, -0.7f, 1.0f/3};\n\
             static const struct { float a; double b[2]; } S = {.a = 0.3, .b = {0.3, 0.7}};\n\
             static float h32(float a, int k) { if (k & 1) return a*0.3; return a > 1 ? 1 : a/k; }\n\
             static double h64(double a, int k) { const double *p = T64; double r = *p++; do r = r*a + *p++; while (--k > 0); return r; }\n"
        }
        Rust => {
            "const T32: [f32; 4] = [0.1, -0.7, 1.0/3.0, 2.0];\nconst T64: [f64; 4] = [0.1, -0.7f32 as f64, 0.1*3.0, 0.0];\n\
             fn h32(a: f32, k: i32) -> f32 { if k & 1 == 1 { return a*0.3; } if a > 1.0 { 1.0 } else { a/k as f32 } }\n\
             fn h64(a: f64, k: i32) -> f64 { T64.iter().rev().skip(k as usize - 1).fold(0.1, |r, &c| r*a + c) }\n"
        }
        Go => {
            "package main\nimport \"math\"\nconst third = 1.0/3\nconst tenth float32 = 0.1\n\
             var T32 = [...]float32{tenth*3, -0.7, third, 2}\nvar T64 = []float64{0.1, float64(tenth), 0.1*3, math.Pi/4}\n\
             func h32(a float32, k int) (r float32) { switch { case k&1 == 1: return a*0.3; case a > 1: r = 1; default: r = a/float32(k) }; return }\n\
             func h64(a float64, k int) float64 { r := 0.1; for i, c := range T64 { if i > k { break }; r = r*a + c }; return r }\n"
        }
        _ => {
            "import math\nfrom math import sqrt\nT64 = (0.1, -0.7, 0.1*3, math.pi/4)\n\
             def h64(a, k=2):\n    r = 0.1\n    for c in reversed(T64[:k]):\n        r = r*a + c\n    return r if a < 3 else 1\n"
        }
    }
}

pub struct Generator {
    rng: Rng,
    language: Language,
    /// Each variable in scope, and its width.
    names: Vec<(String, u32)>,
    count: usize,
}

impl Generator {
    pub fn new(language: Language, seed: u64) -> Generator {
        let rng = Rng::with_seed(seed);
        Generator {
            rng,
            language,
            names: Vec::new(),
            count: 0,
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn width(&mut self) -> u32 {
        if self.language == Python {
            64
        } else {
            self.pick(&[32, 64])
        }
    }

    fn ty(&mut self, width: u32) -> String {
        match (self.language, width) {
            (C | Cpp, 32) => self.pick(&["float", "real"]).into(),
            (C | Cpp, _) => "double".into(),
            (Rust, _) => format!("f{width}"),
            (Go, _) => format!("float{width}"),
            _ => "float".into(),
        }
    }

    fn cast(&mut self, width: u32, inner: &str) -> String {
        let ty = self.ty(width);
        match self.language {
            Cpp if self.rng.bool() => format!("static_cast<{ty}>({inner})"),
            C | Cpp => format!("({ty})({inner})"),
            Rust => format!("(({inner}) as {ty})"),
            _ => format!("{ty}({inner})"),
        }
    }

    fn integer(&mut self) -> &'static str {
        match self.language {
            C | Cpp => self.pick(&[
                "2",
                "7/2",
                "-7/2",
                "(-7 % 4)",
                "16777217",
                "(1u - 2)",
                "(uint8_t)300",
                "(1 << N)",
                "(-1 < 1u)",
                "010",
                "0xFFFFFFFF",
                "(6 & 3 ^ 1)",
                "(-9 >> 1)",
                "sizeof T32/sizeof(T32[0])",
            ]),
            Rust => self.pick(&[
                "2",
                "7/2",
                "-7 % 4",
                "16777217",
                "1u32.wrapping_sub(2)",
                "300i32 as u8",
                "1 << 3",
                "!5u8",
                "6 & 3 ^ 1",
                "-9 >> 1",
                "-2.7f32 as u8",
                "T32.len()",
            ]),
            Go => self.pick(&[
                "2",
                "7/2",
                "-7 % 4",
                "16777217",
                "1<<40 + 1",
                "^uint8(5)",
                "6 &^ 3 + 1",
                "010",
                "-9 >> 1",
                "len(T32)",
            ]),
            _ => self.pick(&[
                "2",
                "7/2",
                "-7//2",
                "-7 % 4",
                "2**60 + 1",
                "2**-3",
                "~5",
                "6 & 3 | 8",
                "-9 >> 1",
                "len(T64)",
                "-2**2",
            ]),
        }
    }

    fn literal(&mut self, width: u32) -> String {
        let suffix = match (self.language, self.rng.u8(..3)) {
            (C | Cpp, 0) => "f".into(),
            (Rust, 0) => format!("f{width}"),
            _ => String::new(),
        };
        format!("{}{suffix}", self.pick(&DECIMALS))
    }

    fn variable(&mut self, width: u32) -> String {
        let (name, own) = self.names[self.rng.usize(..self.names.len())].clone();
        if own == width || self.language.is_c_like() {
            name
        } else {
            self.cast(width, &name)
        }
    }

    fn test(&mut self, depth: u32) -> String {
        let width = self.width();
        let (left, sign) = (
            self.variable(width),
            self.pick(&["<", "<=", ">", ">=", "==", "!="]),
        );
        let test = format!("{left} {sign} {}", self.expression(width, 1));
        let [and, or, not] = if self.language == Python {
            ["and", "or", "not "]
        } else {
            ["&&", "||", "!"]
        };
        match self.rng.u8(..if depth == 0 { 1 } else { 5 }) {
            2 => format!("{test} {and} {}", self.test(depth - 1)),
            3 => format!("{test} {or} {}", self.test(depth - 1)),
            4 => format!("{not}({test})"),
            _ => test,
        }
    }

    /// Often without parentheses, so that the grammar's precedence is tested too.
    fn expression(&mut self, width: u32, depth: u32) -> String {
        let (language, other) = (self.language, self.width());
        let inner = |this: &mut Self, width| this.expression(width, depth.saturating_sub(1));
        match self.rng.u8(..if depth == 0 { 6 } else { 20 }) {
            0..=2 => self.variable(width),
            3 => self.literal(width),
            4 if language.is_c_like() => self
                .pick(&["T32[1]", "T64[2]", "T64[N]", "S.a", "S.b[1]", "M_PI"])
                .into(),
            4 => format!("T{width}[{}]", self.rng.u8(..4)),
            5 if language.is_c_like() || language == Python => format!("({})", self.integer()),
            5 => {
                let integer = self.integer();
                self.cast(width, integer)
            }
            6..=9 => format!(
                "{} {} {}",
                inner(self, width),
                self.pick(&["+", "-", "*"]),
                inner(self, width)
            ),
            10 | 11 => format!(
                "({}) {} ({})",
                inner(self, width),
                self.pick(&["+", "-", "*"]),
                inner(self, width)
            ),
            12 => format!("{} / {}", inner(self, width), self.literal(width)),
            13 => format!(
                "{} / (1.5 + {1}*{1})",
                inner(self, width),
                self.variable(width)
            ),
            14 => {
                let inner = inner(self, other);
                self.cast(width, &inner)
            }
            15 => format!("- ({})", inner(self, width)),
            16 => format!("h{width}({}, {})", inner(self, width), self.rng.u8(1..4)),
            17 => {
                let (test, then, otherwise) =
                    (self.test(1), inner(self, width), inner(self, width));
                match language {
                    C | Cpp => format!("({test} ? {then} : {otherwise})"),
                    Rust => format!("(if {test} {{ {then} }} else {{ {otherwise} }})"),
                    Go => format!(
                        "func() float{width} {{ if {test} {{ return {then} }}; return {otherwise} }}()"
                    ),
                    _ => format!("({then} if {test} else {otherwise})"),
                }
            }
            _ => {
                let [a, b, c] = [0; 3].map(|_| inner(self, width));
                self.library(width, &a, &b, &c)
            }
        }
    }

    fn library(&mut self, width: u32, a: &str, b: &str, c: &str) -> String {
        let f = if width == 32 { "f" } else { "" };
        let choices = match self.language {
            C | Cpp => vec![
                format!("sqrt{f}(fabs{f}({a}))"),
                format!("fma{f}({a}, {b}, {c})"),
                format!("fmin{f}({a}, {b})"),
                format!("ldexp{f}({a}, -3)"),
                format!("SQUARE({a})"),
                format!("DIFFERENCE({a}, {b})"),
                if self.language == C {
                    format!("fabs({a})")
                } else {
                    format!("std::sqrt(std::fabs({a}))")
                },
            ],
            Rust => vec![
                format!("f{width}::abs({a}).sqrt()"),
                format!("f{width}::mul_add({a}, {b}, {c})"),
                format!("f{width}::max({a}, {b})"),
                format!("f{width}::abs({a}).clamp(0.3, 2.5).recip()"),
                format!("f{width}::to_radians({a})"),
                format!("std::f{width}::consts::FRAC_2_SQRT_PI"),
            ],
            Go => vec![
                format!("float{width}(math.Sqrt(math.Abs(float64({a}))))"),
                format!("float{width}(math.FMA(float64({a}), float64({b}), float64({c})))"),
                format!("float{width}(math.Min(float64({a}), 0.1))"),
                "math.Ln2*third".into(),
            ],
            _ => vec![
                format!("sqrt(abs({a}))"),
                format!("min({a}, {b}, {c})"),
                format!("math.ldexp({a}, -3)"),
                format!("math.radians({a})"),
                format!("h64({a})"),
            ],
        };
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn declaration(&mut self) -> String {
        let width = self.width();
        let (value, ty) = (self.expression(width, 2), self.ty(width));
        self.count += 1;
        let name = format!("v{}", self.count);
        self.names.push((name.clone(), width));
        match (self.language, self.rng.bool()) {
            (Cpp, true) => format!("{ty} {name}({value} + 0);"),
            (C | Cpp, _) => format!("{ty} {name} = {value};"),
            // The type comes from a later use.
            (Rust, true) => format!("let mut {name} = {value}; let _ = {name} < 0.0{ty};"),
            (Rust, false) => format!("let mut {name}: {ty} = {value};"),
            (Go, _) => format!("var {name} {ty} = {value}; _ = {name}"),
            _ => format!("{name} = {value}"),
        }
    }

    fn block(&mut self, head: &str, returns: u32, depth: u32) -> Vec<String> {
        let outer = self.names.len();
        let body: Vec<String> = (0..self.rng.u8(1..3))
            .flat_map(|_| self.statement(returns, depth - 1))
            .collect();
        self.names.truncate(outer);
        let body = body.into_iter().map(|line| format!("    {line}"));
        match self.language {
            Python => [format!("{head}:")].into_iter().chain(body).collect(),
            _ => [format!("{head} {{")]
                .into_iter()
                .chain(body)
                .chain(["}".into()])
                .collect(),
        }
    }

    fn statement(&mut self, returns: u32, depth: u32) -> Vec<String> {
        let language = self.language;
        let end = if matches!(language, Go | Python) {
            ""
        } else {
            ";"
        };
        let when = |test: String| {
            if language.is_c_like() {
                format!("if ({test})")
            } else {
                format!("if {test}")
            }
        };
        match self.rng.u8(..if depth == 0 { 5 } else { 9 }) {
            0 | 1 => vec![self.declaration()],
            2..=4 => {
                let (name, width) = self.names[self.rng.usize(..self.names.len())].clone();
                vec![format!(
                    "{name} {} {}{end}",
                    self.pick(&["=", "+=", "-=", "*="]),
                    self.expression(width, 2)
                )]
            }
            5 => {
                let (head, value) = (when(self.test(1)), self.expression(returns, 2));
                vec![if language == Python {
                    format!("{head}: return {value}")
                } else {
                    format!("{head} {{ return {value}; }}")
                }]
            }
            6 => {
                let head = match language {
                    C | Cpp => "for (int i = 0; i < 2; ++i)",
                    Rust => "for _ in 1..=2",
                    Go => "for i := 2; i > 0; i--",
                    _ => "for i in range(1, 5, 2)",
                };
                self.block(head, returns, depth)
            }
            _ => {
                let head = when(self.test(1));
                let mut lines = self.block(&head, returns, depth);
                if self.rng.bool() {
                    let head = if language == Python {
                        "else".into()
                    } else {
                        lines.pop().unwrap() + " else"
                    };
                    lines.extend(self.block(&head, returns, depth));
                }
                lines
            }
        }
    }

    /// The function, and the width of its parameter.
    pub fn function(&mut self, name: &str) -> (String, u32) {
        let (takes, returns) = (self.width(), self.width());
        self.names = vec![("x".into(), takes)];
        let (from, to) = (self.ty(takes), self.ty(returns));
        let mut lines: Vec<String> = (0..self.rng.u8(1..5))
            .flat_map(|_| self.statement(returns, 2))
            .collect();
        let (last, result) = (self.variable(returns), self.expression(returns, 2));
        lines.push(format!(
            "return {last} + {result}{}",
            if self.language == Python { "" } else { ";" }
        ));
        let body = lines.join("\n    ");
        let text = match self.language {
            C | Cpp => format!("{to} {name}({from} x) {{\n    {body}\n}}\n"),
            Rust => format!("fn {name}(mut x: {from}) -> {to} {{\n    {body}\n}}\n"),
            Go => format!("func {name}(x {from}) {to} {{\n    {body}\n}}\n"),
            _ => format!("def {name}(x):\n    {body}\n"),
        };
        (text, takes)
    }
}
