use super::{assert_refused, entries, file_with, only, read, summary};

const PLAIN: &str = "# Übung 1\nsource = \"A note\"\nfunction = \"exp(x)\"\n\
                     coefficients = [\n  \"1\",\n  \"0.5\",\n]\ninterval = [\"-1/8\", \"0.125\"]\n\
                     error = \"relative\"\nbound = \"1e-3\"\n";
const PLAIN_CLAIM: &str = "exp(x) | 1 + x*0.5 | (-1)/8 to 0.125 | rel 1e-3";

#[test]
fn the_same_claim_however_it_is_saved() {
    let marked = format!("\u{feff}{PLAIN}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 12] = [
        PLAIN.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(PLAIN, u16::to_le_bytes),
        marked
            .chars()
            .flat_map(|character| u32::from(character).to_le_bytes())
            .collect(),
        PLAIN.chars().map(|latin_1| latin_1 as u8).collect(),
        (PLAIN.replace('\n', "\r\n") + "\x1a").into(),
        PLAIN.replace('\n', "\r").into(),
        PLAIN.replace(' ', "\u{a0}").into(),
        PLAIN.to_uppercase().into(),
        PLAIN.replace('"', "").into(),
    ];
    for file in files {
        assert_eq!(
            read(&file),
            PLAIN_CLAIM,
            "{}",
            String::from_utf8_lossy(&file)
        );
    }
}

#[test]
fn each_key_has_its_effect() {
    let cases = [
        (
            "coefficients = [0.1, 0x1.8p-3, 1e-400]",
            "| 0.1 + x*(0x1.8p-3 + x*1e-400) |",
        ),
        ("coefficients = ['0x1p0 -0x1p-60']", "| 0x1p0 - 0x1p-60 |"),
        ("coefficients = '1, 2'", "| 1 + x*2 |"),
        ("coefficients = 3", "| 3 |"),
        ("approximation = '''{1, // one\n 2}'''", "| 1 + x*2 |"),
        ("approximation = \"1 +\\t\\u0078\"", "| 1 + x |"),
        (
            "coefficients = [0, -0.1]\nround = 'binary32'",
            "| x*single(-0.1) |",
        ),
        ("coefficients = [0.1]\nround = 'Double'", "| double(0.1) |"),
        (
            "coefficients = [3, 2, 1]\norder = 'highest-first'",
            "| 1 + x*(2 + x*3) |",
        ),
        ("argument = 'x - 1'", "| 1 + (x - 1)*1 |"),
        ("function = 'tau'\nvariable = 'tau'", "x | 1 + x*1 |"),
        (
            "function = 'log(t)'\ninterval = [1, 'e']",
            "log(x) | 1 + x*1 | 1 to exp(1) |",
        ),
        ("interval = '[-1b-3;pi]'", "| -0x1p-3 to pi |"),
        ("interval = '0.0..=0.5'", "| 0.0 to 0.5 |"),
        ("interval = '0,1'", "| 0 to 1 |"),
        ("interval = [0,1]", "| 0 to 1 |"),
        ("bound = ['-1e-3', 2e-3]", "| abs -1e-3 to 2e-3"),
        ("bound = 2^-33.2", "| abs 2^(-33.2)"),
        ("source = '<| not a record |>'", "| abs 1"),
    ];
    for (lines, part) in cases {
        let claim = read(file_with(lines));
        assert!(claim.contains(part), "{lines}: {claim}");
    }
    assert!(read(PLAIN.replace("bound", "# bound")).ends_with("rel none"));
}

#[test]
fn definitions_in_each_form_and_any_order() {
    let forms = [
        "[define]\nz = 't*t'\nt = 'x - 1'",
        "define.t = 'x - 1'\ndefine.z = 't*t'",
        "define = { t = 'x - 1', z = 't*t' }",
        "define = ['t = x - 1', 'z = t*t']",
        "define = '''\nt = x - 1\nz = t*t\n'''",
    ];
    for form in forms {
        let claim = read(file_with(&format!("approximation = 't + z'\n{form}")));
        assert!(claim.contains("| x - 1 + (x - 1)*(x - 1) |"), "{claim}");
    }
    let pasted = "approximation = 'c[0] + x*S'\ndefine = 'double c[] = {0.1}, S = 0.2;'";
    assert!(read(file_with(pasted)).contains("| double(0.1) + x*double(0.2) |"));
}

#[test]
fn mistakes_are_named() {
    let cases = [
        ("bund = 1", "unknown key `bund`; did you mean `bound`?"),
        ("coeffs = [1]", "did you mean `coefficients`?"),
        ("t = 'x - 1'", "under `[define]`"),
        ("[defin]", "did you mean `define`?"),
        ("[claim.define]", "the headers are"),
        ("error = 'relativ'", "did you mean `relative`?"),
        ("round = 'binary128'", "must be `binary64` or `binary32`"),
        ("Bound = 2", "`bound` is given twice"),
        ("coefficients = [1]\napproximation = 'x'", "given twice"),
        (
            "approximation = 'x'\nround = 'binary64'",
            "applies to a list",
        ),
        (
            "approximation = 'x'\norder = 'descending'",
            "applies to a list",
        ),
        ("function = 'gamma'", "alone would be the variable"),
        ("function = ['x']", "not a list"),
        ("function = true", "not a finite number"),
        ("function.a = 'x'", "not a table"),
        ("```toml", "remove the ```"),
        ("function = 'exp(x)", "not valid TOML"),
        ("approximation = 'x + t'", "second variable"),
        (
            "interval = [0, 'x']",
            "end of the interval must be a constant",
        ),
        ("interval = [0]", "two ends"),
        ("interval = [0,0,5]", "decimal comma"),
        ("interval = [0,5; 1,5]", "decimal comma"),
        ("bound = 2,5e-5", "decimal comma"),
        ("bound = '2,5e-5'", "decimal comma"),
        ("bound =", "found nothing"),
        ("coefficients = [0,5, 1,25]", "decimal comma"),
        ("coefficients = ['0,5', '1']", "decimal comma"),
        ("coefficients = '0,5'", "decimal comma"),
        ("coefficients = [1.0 -0.5]", "sign is ambiguous"),
        ("coefficients = [1,, 2]", "not valid TOML"),
        ("coefficients = [1\n2]", "not valid TOML"),
        ("coefficients = {1, 2}", "goes in quotes"),
        ("define.t = 'x'", "never used"),
        (
            "function = 'a'\ndefine = 'a = b; b = a'",
            "in terms of itself",
        ),
        ("define = 't = 1; t = 2'", "defined twice"),
        ("[define]\nerror = 'relative'", "move it above"),
        ("[define]\n'a b' = 1", "is not a name"),
    ];
    assert_refused(|lines| only(file_with(lines)), cases);
    let files = [
        (" \n", "file: the file is empty"),
        ("# nothing", "no `function`"),
        ("function = 'x'", "neither `coefficients`"),
        ("function = 'x'\napproximation = 'x'", "no `interval`"),
        ("PAPPUS\r\n\x01", "a trace, not a claim"),
        ("\x7fELF\0", "not a text file"),
    ];
    assert_refused(only, files);
    let legacy = [
        (&b"bound = 2\x961"[..], "not UTF-8"),
        (b"source = \"\x95\\z\"", "not UTF-8"),
    ];
    for (line, words) in legacy {
        let start = file_with("").replace("bound", "# bound");
        let message = only([start.as_bytes(), line].concat())
            .unwrap_err()
            .to_string();
        assert!(message.contains(words), "{message}");
    }
    let cut = only(b"\xff\xfef\0u").unwrap_err().to_string();
    assert!(cut.contains("ends inside a character"), "{cut}");
}

#[test]
fn many_claims_share_defaults_and_fail_alone() {
    let table = "source = 'table'\nfunction = 'exp(c + x)'\ninterval = [0, 1]\nbound = 1\n\
                 coefficients = [1]\n[define]\nc = 0\n\
                 [[claim]]\nname = 'first one'\n\
                 [[claim]]\napproximation = 'x'\nbound = 2\nsource = 'own'\n[claim.define]\nc = 0.5\n\
                 [[claim]]\nbuond = 1\nname = 'typo'\n\
                 [[claim]]\nname = 'FIRST/ONE'\n\
                 [[claim]]\nname = '../6'\ndefine.C = 1\n\
                 [[claim]]\nname = '7'\n\
                 [[claim]]\n";
    let described: Vec<String> = entries(table)
        .into_iter()
        .map(|entry| {
            let claim = entry
                .claim
                .map_or_else(|error| error.to_string(), |claim| summary(&claim));
            format!("{}: {claim}", entry.label.unwrap())
        })
        .collect();
    let expected = [
        "first_one: exp(0 + x) | 1 | 0 to 1 | abs 1",
        "2: exp(0.5 + x) | x | 0 to 1 | abs 2",
        "typo: file:17:1: unknown key `buond`; did you mean `bound`?",
        "4: file:20:9: an earlier claim is already labelled `FIRST_ONE`",
        "_6: file:23:8: `C` is defined but never used",
        "7: exp(0 + x) | 1 | 0 to 1 | abs 1",
        "7_: exp(0 + x) | 1 | 0 to 1 | abs 1",
    ];
    assert_eq!(described, expected);
}

#[test]
fn claims_as_inline_tables() {
    let rows = entries(file_with(
        "claim = [{ bound = 2 }, { name = 'b', bound = 3 }]",
    ));
    assert_eq!(rows[1].label.as_deref(), Some("b"));
    assert!(summary(rows[0].claim.as_ref().unwrap()).ends_with("abs 2"));
    assert!(read(file_with("[[claim]]\nname = 'alone'")).ends_with("abs 1"));
}

#[test]
fn labels_suit_file_names() {
    let long = "é".repeat(100);
    let names = ["Таблица 1", "таблица:1", "", "..", &long];
    let claims = names.map(|name| format!("[[claim]]\nname = '{name}'\n"));
    let found = entries(file_with(&claims.concat()));
    let labels: Vec<_> = found
        .iter()
        .map(|entry| entry.label.as_deref().unwrap())
        .collect();
    assert_eq!(labels, ["Таблица_1", "2", "3", "4", &long[..64]]);
    assert_eq!(found.iter().filter(|entry| entry.claim.is_err()).count(), 1);
}
