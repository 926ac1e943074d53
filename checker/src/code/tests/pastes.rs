use crate::code::{Paste, Semantics};

fn read(text: &str) -> String {
    let real = Semantics {
        real: true,
        ..Semantics::default()
    };
    let kernel = Paste::new(text).unwrap().kernel("x", real);
    kernel.map_or_else(|error| error.cause, |kernel| kernel.program.to_string())
}

fn numbers(text: &str) -> String {
    let numbers = Paste::new(text).unwrap().table().unwrap();
    numbers
        .iter()
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_outermost_function_is_the_approximation() {
    assert_eq!(
        read("double f(double t) { return g(t) + 1; }\nstatic double g(double t) { return t*t; }"),
        "x*x + 1"
    );
    assert_eq!(
        read("const C: f32 = 0.1;\npub fn f(t: f32) -> f32 { t*C }"),
        "x*0x1.99999ap-4"
    );
    assert_eq!(read("func f(t float64) float64 {\n\treturn t/3\n}"), "x/3");
    assert_eq!(read("def f(t):\n    return t/3"), "x/3");
    assert_eq!(
        read("def f(t):\n    return t/3\nf(x + 1)"),
        "t = x + 1; t/3"
    );
    assert_eq!(
        read("vec3 f(vec3 c) { return vec3(0.1)*abs(c); }"),
        "0x1.99999ap-4*abs(x)"
    );
    assert!(
        read("double f(double t) { return t; }\ndouble g(double t) { return t; }")
            .contains("both `f` and `g`")
    );
    assert!(read("double f(double t) { return t; }\nf(2*x)").contains("only declarations"));
    assert!(read("def f(t):\n    return t\ny = f(2*x)").contains("either this or the function"));
}

#[test]
fn bare_statements_end_with_their_value() {
    assert_eq!(read("#define K 2\ndouble y = K;\ny += x;"), "2 + x");
    assert_eq!(read("const int k = 1.9*2;\nreturn x*k;"), "x*3");
    assert_eq!(
        read("let mut r: f32 = 0.1;\nfor _ in 0..1 { r *= x; }\nr"),
        "0x1.99999ap-4*x"
    );
    assert_eq!(read("z := float64(x*x)\nreturn z + 1/2"), "z = x*x; z + 0");
    assert!(Paste::new("s = x^2; 1 + s/2").is_none());
}

#[test]
fn arrays_keep_their_types() {
    assert_eq!(numbers("var c = [...]float32{1, 0.1}"), "1 0x1.99999ap-4");
    assert_eq!(numbers("[]float64{1, 1/2}"), "1 0");
    assert_eq!(
        numbers("static constexpr std::array<float, 3> c = {1, 0.1};"),
        "1 0x1.99999ap-4 0"
    );
    assert_eq!(numbers("const int8_t c[] = {127, 128};"), "127 -128");
    assert_eq!(
        numbers("const uint256_t c[] = {(uint256_t)1 << 200};"),
        "0x1p200"
    );
    assert_eq!(numbers("const C: [i128; 1] = [1 << 100];"), "0x1p100");
}
