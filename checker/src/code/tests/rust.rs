use super::{check, read_files};

#[test]
fn literals_get_the_inferred_type() {
    check(
        "f.rs",
        &[
            (
                "fn f(x: f32) -> f32 { let c = 0.1; x*c }",
                "f real",
                "x*0x1.99999ap-4",
            ),
            (
                "fn f(x: f64) -> f64 { let c = 0.1; let d = c as f64; let _e: f32 = c; x*d }",
                "f real",
                "x*0x1.99999ap-4",
            ),
            (
                "fn f(x: f64) -> f64 { let c = 0.1; if false { g(c); } x*c as f64 }\nfn g(_: f32) {}",
                "f real",
                "x*0x1.99999ap-4",
            ),
            (
                "fn f(x: f64) -> f64 { let c = 0.1; let _ = other(c); x*c as f64 }",
                "f real",
                "!give it a suffix",
            ),
            (
                "fn f(x: f32) -> f32 { let c = [0.1, 0.5]; c.iter().rev().fold(0.0, |r, &k| r*x + k) }",
                "f real",
                "r = 0*x + 0.5; r*x + 0x1.99999ap-4",
            ),
            (
                "fn f(x: f32) -> f32 { x*(1 << 12) as f32*f32::from_bits(0x3fc00000) }",
                "f real",
                "(x*4096)*1.5",
            ),
            (
                "fn f(x: f32) -> f32 { x*(255u8 + 1) as f32 }",
                "f",
                "!overflows",
            ),
            (
                "fn f(x: f32) -> f32 { let k = other(x); x*k }",
                "f real k=0.1",
                "x*0x1.99999ap-4",
            ),
        ],
    );
}

#[test]
fn items_are_found_as_rustc_finds_them() {
    check(
        "f.rs",
        &[
            (
                "use core::f32::consts::PI as P;\nfn f(x: f32) -> f32 { x*P }",
                "f real",
                "x*0x1.921fb6p1",
            ),
            (
                "use std::f64::consts::*;\nconst PI: f64 = 3.0;\nfn f(x: f64) -> f64 { x*PI*LN_2 }",
                "f real",
                "(x*3)*0x1.62e42fefa39efp-1",
            ),
            (
                "const C: f64 = 1.0;\nfn f(x: f64) -> f64 { let y = x*C; const C: f64 = 2.0; y }",
                "f real",
                "x*2",
            ),
            (
                "const C: f64 = 1.0;\nmod m { const C: f64 = 2.0; pub fn g(x: f64) -> f64 { x*C + super::C } }\nfn f(x: f64) -> f64 { m::g(x) }",
                "f real",
                "x*2 + 1",
            ),
            (
                "trait A { fn half(self) -> Self; }\nimpl A for f32 { fn half(self) -> Self { self*0.5 } }\nfn f(x: f32) -> f32 { x.half() }",
                "f",
                "binary32(x*0.5)",
            ),
            (
                "struct P { a: f32 }\nconst T: P = P { a: 0.1 };\nfn f(x: f32) -> f32 { let (u, v) = (x, T.a); u*v }",
                "f real",
                "x*0x1.99999ap-4",
            ),
            (
                "fn p<const N: usize>(x: f32, c: &[f32; N]) -> f32 { let mut r = c[N - 1]; for i in (0..N - 1).rev() { r = r.mul_add(x, c[i]); } r }\nfn f(x: f32) -> f32 { p(x, &[1.0, 2.0]) }",
                "f",
                "binary32(2*x + 1)",
            ),
            (
                "fn f<T: Float>(x: T) -> T { x*T::from(0.1).unwrap() }",
                "f real T=f32",
                "x*0x1.99999ap-4",
            ),
            (
                "fn f(x: f64, k: u8) -> f64 { match k { 0 | 1 => x, 2..=4 if k != 3 => -x, _ => 0.0 } }",
                "f k=4",
                "-x",
            ),
            (
                "fn g(a: &mut f64) { *a += 1.0; }\nfn f(mut x: f64) -> f64 { g(&mut x); x }",
                "f real",
                "x + 1",
            ),
        ],
    );
    let files = [
        (
            "f.rs",
            "use super::poly::{C, g};\nfn f(x: f64) -> f64 { g(x)*C }",
        ),
        (
            "poly.rs",
            "pub const C: f64 = 2.0;\npub fn g(x: f64) -> f64 { x + C }",
        ),
    ];
    assert_eq!(read_files(&files, "f real"), "(x + 2)*2");
}

#[test]
fn macros_and_attributes_are_never_passed_over() {
    let twice = "#[cfg(feature = \"fast\")]\nconst C: f64 = 1.0;\n#[cfg(not(feature = \"fast\"))]\nconst C: f64 = 2.0;\nfn f(x: f64) -> f64 { x*C }";
    check(
        "f.rs",
        &[
            (twice, "f real", "!lines 2 and 4"),
            (twice, "f real fast=false", "x*2"),
            (
                "fn f(mut x: f64) -> f64 {\n#[cfg(unix)]\n{ x += 1.0; }\nx }",
                "f",
                "!cfg(unix)",
            ),
            ("#[fast_math]\nfn f(x: f64) -> f64 { x }", "f", "!fast_math"),
            (
                "fn f(mut x: f64) -> f64 {\nscale!(x);\nx }",
                "f",
                "!2: the macro `scale!`",
            ),
            (
                "fn f(x: f64) -> f64 { assert!(x < 1.0, \"{x}\"); x }",
                "f",
                "x < 1 ? x : undefined",
            ),
            (
                "fn f(x: f64) -> f64 { x.powi(3) }",
                "f",
                "!rounding is not defined",
            ),
            (
                "fn f(x: f64) -> f64 { x.powi(3) + x.ln() }",
                "f real",
                "x^3 + log(x)",
            ),
            (
                "use crate::fast::sqrt;\nfn f(x: f64) -> f64 { sqrt(x) }",
                "f",
                "!not known",
            ),
            (
                "fn f(x: f32) -> f32 { f32::from_bits(x.to_bits() >> 1) }",
                "f",
                "!bits",
            ),
        ],
    );
}
