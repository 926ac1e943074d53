use super::{Options, claim_from_options, file_with, only, options};

#[test]
fn a_caret_marks_the_place() {
    let error = only("# é\nfunction = \"π*sinn(x)\"\n").unwrap_err();
    let cause = "unknown function `sinn`; did you mean `sin`?";
    assert_eq!(error.to_string(), format!("file:2:15: {cause}"));
    let expected = [
        &format!("error: {cause}"),
        " --> file:2:15",
        "  |",
        "2 | function = \"π*sinn(x)\"",
        "  |               ^^^^",
    ];
    assert_eq!(error.render(false), expected.join("\n"));
    assert!(error.render(true).contains("\x1b["));
}

#[test]
fn a_long_line_is_cut_around_the_place() {
    let sum = "x + ".repeat(5_000);
    let report = only(format!("function = '{sum}$ + {sum}x'"))
        .unwrap_err()
        .render(false);
    let lines: Vec<&str> = report.lines().collect();
    assert_eq!(lines[1], " --> file:1:20013");
    assert!(
        lines[3].len() < 100 && lines[3].ends_with("..."),
        "{report}"
    );
    assert_eq!(lines[3].find('$'), lines[4].find('^'));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    for lines in [
        "\"a\\u001b[2J\\n\u{202e}\" = 1",
        "bound = \x1b[2J\x07\u{202e}",
    ] {
        let error = only(file_with(lines)).unwrap_err();
        let text = error.to_string() + &error.render(false).replace('\n', "");
        assert!(
            !text.contains(|character: char| character.is_control() || character == '\u{202e}'),
            "{text:?}"
        );
    }
}

#[test]
fn an_option_stands_in_for_the_file() {
    let definitions = ["a = 1".to_owned(), "b = a +".to_owned()];
    let cases = [
        (options("1 + y*z"), "--approximation:1:7: "),
        (
            Options {
                interval: "",
                ..options("x")
            },
            "--interval:1:1: ",
        ),
        (
            Options {
                bound: Some("0,5"),
                ..options("x")
            },
            "--bound:1:2: ",
        ),
        (
            Options {
                round: Some("binary64"),
                ..options("x")
            },
            "--round:1:1: ",
        ),
        (
            Options {
                define: &definitions,
                ..options("b")
            },
            "--define:1:7: ",
        ),
    ];
    for (options, start) in cases {
        let message = claim_from_options(&options).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}
