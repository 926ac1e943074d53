//! Unedited files of real libraries, against their compilers.

use std::path::PathBuf;

use super::compilers::compiled;
use super::{kernel, run};
use crate::code::Sources;
use crate::code::file::Language::{self, C, Go, Rust};

/// What the files need around them to compile, but the compared functions do not use.
const C_SUPPORT: &str = "#include <math.h>\n#include <stdint.h>\n#define __cos kernel\n#define GET_FLOAT_WORD(w, d) (w) = 0\n\
    #define SET_FLOAT_WORD(d, w)\n#define GET_HIGH_WORD(w, d) (w) = 0\n#define GET_LOW_WORD(w, d) (w) = 0\n#define SET_LOW_WORD(d, w)\n";
const RUST_SUPPORT: &str = "\nfn sqrtf(x: f32) -> f32 { x.sqrt() }\n";
const GO_SUPPORT: &str = "\nconst Pi = math.Pi\nconst haveArchAtan = false\nfunc archAtan(x float64) float64 { return x }\n";

/// The file, the function with its keys, the call, the width of x, and the range of x.
const KERNELS: [(&str, &str, &str, u32, [f64; 2]); 17] = [
    (
        "musl/__cos.c",
        "__cos y=0",
        "__cos(X, 0)",
        64,
        [-0.79, 0.79],
    ),
    ("musl/__cosdf.c", "__cosdf", "__cosdf(X)", 64, [-0.79, 0.79]),
    ("musl/__sindf.c", "__sindf", "__sindf(X)", 64, [-0.79, 0.79]),
    (
        "musl/__tandf.c",
        "__tandf odd=0",
        "__tandf(X, 0)",
        64,
        [-0.79, 0.79],
    ),
    (
        "musl/__tandf.c",
        "__tandf odd=1",
        "__tandf(X, 1)",
        64,
        [0.01, 0.79],
    ),
    ("musl/acosf.c", "R", "R(X)", 32, [0.0, 0.25]),
    ("musl/asin.c", "R", "R(X)", 64, [0.0, 0.25]),
    (
        "rust-libm/k_cosf.rs",
        "k_cosf",
        "k_cosf(X)",
        64,
        [-0.79, 0.79],
    ),
    (
        "rust-libm/k_sin.rs",
        "k_sin y=1e-18 iy=1",
        "k_sin(X, 1e-18, 1)",
        64,
        [-0.79, 0.79],
    ),
    (
        "rust-libm/k_tanf.rs",
        "k_tanf odd=true",
        "k_tanf(X, true)",
        64,
        [0.01, 0.79],
    ),
    ("rust-libm/acosf.rs", "r", "r(X)", 32, [0.0, 0.25]),
    (
        "vello/math.rs",
        "compute_erf7",
        "compute_erf7(X)",
        32,
        [-12.0, 12.0],
    ),
    ("go/atan.go", "xatan", "xatan(X)", 64, [0.0, 0.66]),
    ("go/atan.go", "atan", "atan(X)", 64, [-8.0, 8.0]),
    (
        "cody-special/erf_cody.py",
        "calerf jint=0",
        "calerf(X, 0)",
        64,
        [-0.46, 0.46],
    ),
    (
        "cody-special/erf_cody.py",
        "erfc_cody",
        "erfc_cody(X)",
        64,
        [-0.46, 0.46],
    ),
    (
        "cody-special/erf_cody.py",
        "erfcx_cody",
        "erfcx_cody(X)",
        64,
        [0.5, 30.0],
    ),
];

fn standing_alone(language: Language, text: &str) -> String {
    let without = |starts: &[&str]| {
        let lines = text
            .lines()
            .filter(|line| !starts.iter().any(|start| line.starts_with(start)));
        lines.collect::<Vec<_>>().join("\n")
    };
    match language {
        C => format!("{C_SUPPORT}{}", without(&["#include"])),
        Rust => without(&["use super", "use peniko", "#[cfg(not(feature", "//!"]) + RUST_SUPPORT,
        Go => text.replace("package math", "package main\nimport \"math\"") + GO_SUPPORT,
        _ => text.to_owned(),
    }
}

#[test]
#[ignore = "needs Go, and the libraries' files in the folder PAPPUS_SOURCES"]
fn real_kernels_agree_with_their_compilers() {
    let folder = PathBuf::from(std::env::var("PAPPUS_SOURCES").unwrap());
    let mut rng = fastrand::Rng::with_seed(1);
    for (name, keys, call, width, [low, high]) in KERNELS {
        let narrowed = |x: f64| if width == 32 { f64::from(x as f32) } else { x };
        let points: Vec<f64> = (0..200)
            .map(|_| narrowed(low + (high - low) * rng.f64()))
            .collect();
        let sources = Sources::open(&folder, &[name]).unwrap();
        let file = sources.file(0).unwrap().clone();
        let expected = compiled(
            file.language,
            &standing_alone(file.language, &file.text),
            &[(call.into(), width)],
            &points,
        );
        let program = kernel(sources, keys).unwrap().program;
        for (x, expected) in points.into_iter().zip(expected) {
            assert_eq!(run(&program, x), Some(expected), "{name}, {keys}, at {x:e}");
        }
    }
}
