//! Whatever the text, reading ends soon, with a program or an error.

use std::fs;

use super::generator::{Generator, prelude};
use super::{check, kernel, sources};
use crate::code::Sources;
use crate::code::file::Language::{C, Cpp, Go, Python, Rust};
use crate::code::limits::FILE_BYTES;

#[test]
fn code_past_a_limit_is_refused() {
    let doubling: String = (0..40)
        .map(|n| format!("#define M{} M{n} M{n}\n", n + 1))
        .collect();
    let forking: String = (0..20).map(|n| format!("k = 2*k + (x*{n} > 1);")).collect();
    let body = |body: &str| format!("double f(double x) {{ {body} }}");
    check(
        "f.c",
        &[
            (&format!("{doubling}M40"), "f", "!tokens"),
            ("#include \"f.c\"\n", "f", "!nested"),
            (
                &body(&format!(
                    "return {}x{};",
                    "(".repeat(3_000),
                    ")".repeat(3_000)
                )),
                "f",
                "!nested",
            ),
            (&body("for (;;) {}"), "f", "!turns"),
            (
                &body("for (int i = 0; i < 4000; i++) for (int j = 0; j < 4000; j++) {}"),
                "f",
                "!steps",
            ),
            (&body("return f(x);"), "f", "!nested in itself"),
            (
                &body(&format!("int k = 0; {forking} return k;")),
                "f",
                "!paths",
            ),
            (&body("double a[70000] = {}; return x;"), "f", "!items"),
            (
                &body("for (int i = 0; i < 4000; i++) x = x*x + x*3; return x;"),
                "f",
                "!comes to more",
            ),
            (&body("return x*1e999999;"), "f", "!not supported"),
            (
                "const double a = b, b = a;\nconst double c = c;\ndouble f(double x) { return x*c; }",
                "f",
                "!by itself",
            ),
        ],
    );
    check(
        "f.py",
        &[
            ("def f(x):\n    return x*9**9**9", "f", "!too large"),
            (
                "def f(x):\n    a = 1\n    for i in range(99):\n        a = [a, a]\n    return x",
                "f",
                "!items",
            ),
        ],
    );
}

#[test]
fn a_loop_that_breaks_on_x_ends_in_undefined() {
    let text = "double f(double x) { for (;;) { x /= 2; if (x < 1) break; } return x; }";
    let kernel = kernel(sources(&[("f.c", text)]), "f").unwrap();
    assert_eq!(super::run(&kernel.program, 100.0), Some(100.0 / 128.0));
    assert_eq!(super::run(&kernel.program, 1e30), None);
    assert!(kernel.unread[0].cause.contains("depends on x"));
}

#[test]
fn only_regular_source_files_are_opened() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("folder.c")).unwrap();
    fs::write(path("notes.txt"), "").unwrap();
    fs::write(path("large.c"), " ".repeat(FILE_BYTES + 1)).unwrap();
    fs::write(path("a.c"), b"\xef\xbb\xbf// \xe9\r\n").unwrap();
    fs::write(path("a.rs"), "").unwrap();
    let refusal = |names: &[&str]| Sources::open(folder.path(), names).err().unwrap().cause;
    assert!(refusal(&["folder.c"]).contains("not a regular file"));
    assert!(refusal(&["notes.txt"]).contains("extension"));
    assert!(refusal(&["large.c"]).contains("over 2 MiB"));
    assert!(refusal(&["absent.c"]).contains("cannot read `absent.c`"));
    assert!(refusal(&["a.c", "a.rs"]).contains("not in the language"));
    assert!(Sources::open(folder.path(), &["a.c"]).is_ok());
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(path("notes.txt"), path("link.c")).unwrap();
        assert!(refusal(&["link.c"]).contains("no source code"));
    }
}

#[test]
fn damaged_code_gives_a_program_or_an_error() {
    let rounds =
        std::env::var("PAPPUS_DAMAGED_FUNCTIONS").map_or(100, |count| count.parse().unwrap());
    let mut rng = fastrand::Rng::with_seed(rounds);
    for language in [C, Cpp, Rust, Go, Python] {
        let (mut generator, mut read) = (Generator::new(language, rounds), 0);
        let name = format!("f.{}", super::compilers::extension(language));
        for _ in 0..rounds {
            let text = format!("{}{}", prelude(language), generator.function("f").0);
            let mut pieces: Vec<&str> = text
                .split_inclusive(|c: char| !c.is_alphanumeric())
                .collect();
            for _ in 0..rng.u8(1..4) {
                let (from, to) = (rng.usize(..pieces.len()), rng.usize(..pieces.len()));
                match rng.u8(..3) {
                    0 => pieces[to] = "",
                    1 => pieces[to] = pieces[from],
                    _ => pieces.insert(to, pieces[from]),
                }
            }
            let keys = ["f", "f real", "f result=x", "f real input=x@12"][rng.usize(..4)];
            read += u64::from(kernel(sources(&[(&name, &pieces.concat())]), keys).is_ok());
        }
        assert!(
            read > 0 && read < rounds,
            "{read} of {rounds} were read in {language:?}"
        );
    }
}
