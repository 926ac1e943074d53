use super::{assert_refused, entries, only, read, summary};

const RECORD: &str = r#"<| transc := Fun Exp (Var "t"); poly := [(1)/(1); -3 * inv (2 pow 5);];
    eps := 1/8; iv := [("t", (0, 1/2))]; |>"#;
const CLAIM: &str = "exp(x) | 1/1 + x*((-3)/2^5) | 0 to 1/2 | abs 1/8";

#[test]
fn a_record_alone_or_in_a_script() {
    let script = format!(
        "(** old: <| eps := 1 |> (* nested *) **)\nopen someLib;\nval _ = new_theory \"a <| b\";\n\
         Definition cert_def:\n  cert =\n{RECORD}\nEnd\nTheorem done = check cert_def “20:num”;\n"
    );
    let files = [
        RECORD.to_owned(),
        script,
        format!("val cert = “{RECORD}”;"),
        format!("# a note\nclaim = {RECORD}"),
        RECORD
            .replace("; eps", "(* ; *) ; eps")
            .replace('\n', "\r\n"),
        RECORD.to_uppercase(),
        RECORD.replace("(0, 1/2)", "(0), 1/2"),
    ];
    for file in files {
        assert_eq!(read(&file), CLAIM, "{file}");
    }
}

#[test]
fn the_spelling_of_the_paper() {
    let figure = "some_cert = <| f := Fun Sin (Var “angle”); n := 32;\n(* p (x) ~ 2 * x *)\n\
                  p := [0; \u{2212}2/3]; ε := 7/(25 * 10^48); I := [(\"angle\", (0, 3))]; (* x in [0, 3] *) |>";
    assert_eq!(
        read(figure),
        "sin(x) | x*((-2)/3) | 0 to 3 | abs 7/(25*10^48)"
    );
}

#[test]
fn every_kind_of_term() {
    let cases = [
        (
            r#"Bop Sub (Fun Atn (Var "t")) (Cst (1/2:real))"#,
            "atan(x) - 1/2",
        ),
        (
            r#"Bop Div (Fun Log (Var "t")) (Fun Sqrt (Cst 2))"#,
            "log(x)/sqrt(2)",
        ),
        (
            r#"Bop Mul (Fun Tan (Var "t")) (Bop Add (Cst (-1)) (Cst 0.5))"#,
            "tan(x)*((-1) + 0.5)",
        ),
        (
            r#"((Uop Neg (Uop Inv (Fun Cos (Var "t")))))"#,
            "-(1/cos(x))",
        ),
        (
            r#"Poly [1; 0; 2] (Fun Sin (Var "t"))"#,
            "1 + sin(x)*(sin(x)*2)",
        ),
        (r#"Poly [] (Var "t")"#, "0"),
        (
            "Cst (~ &3 - inv 2 pow 3 / 2 + (2²)⁻¹)",
            "(-3) - (1/2)^3/2 + 1/2^2",
        ),
    ];
    for (term, expected) in cases {
        let claim = only(RECORD.replace(r#"Fun Exp (Var "t")"#, term)).unwrap();
        assert_eq!(claim.problem.function.to_string(), expected);
    }
}

#[test]
fn several_records_fail_alone() {
    let broken = RECORD.replace("Exp", "Epx");
    let found = entries(format!("a = {RECORD}\nb = {broken}\na = {RECORD}"));
    let labels: Vec<_> = found
        .iter()
        .map(|entry| entry.label.as_deref().unwrap())
        .collect();
    assert_eq!(labels, ["a", "b", "3"]);
    let message = found[1].claim.as_ref().unwrap_err().to_string();
    assert!(
        message.starts_with("file:3:22: ") && message.ends_with("did you mean `Exp`?"),
        "{message}"
    );
    assert_eq!(summary(found[2].claim.as_ref().unwrap()), CLAIM);
}

#[test]
fn mistakes_in_a_record_are_named() {
    let edits = [
        (("eps", "esp"), "did you mean `eps`?"),
        (("eps := 1/8", "poly := [1]"), "given twice"),
        ((r#"iv := [("t", (0, 1/2))];"#, ""), "no field `iv`"),
        ((r#"("t", "#, r#"("u", "#), "second variable"),
        (("))]", r#")); ("u", (0, 1))]"#), "one variable"),
        (("1/8", "0,125"), "decimal comma"),
        (("1/8", "-2 pow 2"), "ambiguous"),
        (("1/8", "2 pow (1 - 2)"), "natural number"),
        (("1/8", "0.1f"), "no suffix"),
        (("(1)/(1);", "(1)/(1),"), "expected `;` or `]`"),
        (("|>", ""), "the file ends"),
        (("|>", "|> (* open"), "never closed"),
        (("<|", "(* <| *)"), "no certificate"),
    ];
    assert_refused(
        only,
        edits.map(|((from, to), words)| (RECORD.replace(from, to), words)),
    );
}

#[test]
fn second_phase() {
    let file = "POLY 0/1 1/2 -3/4\nERR 1/8\nIV -1/1 3/2\nZEROS 1/3 1/2\n";
    let claim = "0 | x*(1/2 + x*((-3)/4)) | -1 to 3/2 | abs 1/8";
    for same in [
        file,
        &file.replace("ZEROS 1/3 1/2", ""),
        &file.replace("1/3 1/2", "1/0"),
        &file.to_lowercase(),
    ] {
        assert_eq!(read(same), claim);
    }
    let edits = [
        (("ERR", "ERRR"), "did you mean `ERR`?"),
        (("1/8", "1/8 1/4"), "one number, not 2"),
        ((" 3/2", ""), "two numbers, not 1"),
        (("IV -1/1 3/2", ""), "no `IV`"),
        (("0/1 1/2 -3/4", ""), "is empty"),
        (("ZEROS", "POLY"), "given twice"),
        (("1/8", "0,125"), "decimal comma"),
    ];
    assert_refused(
        only,
        edits.map(|((from, to), words)| (file.replace(from, to), words)),
    );
}
