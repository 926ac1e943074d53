mod c;
mod compilers;
mod corpus;
mod generator;
mod go;
mod limits;
mod misreads;
mod pastes;
mod python;
mod rust;
mod slices;

use dashu::base::Abs;
use dashu::rational::RBig;

use super::emit::precision_of;
use super::file::{File, Language};
use super::{CodeError, Kernel, Request, Semantics, Sources};
use crate::numeric::rational::of_literal;
use crate::statement::{Expr, Function, Operator, Program};

/// Files by name and text. The name's extension gives the language.
fn sources(files: &[(&str, &str)]) -> Sources {
    let file = |(name, text): &(&str, &str)| {
        File::new(name, Language::of_path(name.as_ref()).unwrap(), *text)
    };
    Sources::new(files.iter().map(file).collect()).unwrap()
}

fn described(sources: &Sources, error: &CodeError) -> String {
    let line = error
        .place
        .and_then(|at| Some(sources.file(at.file).ok()?.line_at(at.start)));
    format!("{}: {}", line.unwrap_or(0), error.cause)
}

/// `keys` is the function's name, then `real`, `input=..`, `result=..` and entries of `with`.
fn kernel(mut sources: Sources, keys: &str) -> Result<Kernel, String> {
    let mut words = keys.split_whitespace();
    let (mut request, mut semantics) = (Request::default(), Semantics::default());
    request.function = words.next().unwrap();
    for word in words {
        match word.split_once('=') {
            Some(("input", name)) => request.input = Some(name),
            Some(("result", name)) => request.result = Some(name),
            Some((name, value)) => sources.set(name, value),
            None => semantics.real = word == "real",
        }
    }
    sources
        .function(request, semantics)
        .map_err(|error| described(&sources, &error))
}

/// The program, or the line and cause of the error.
fn read_files(files: &[(&str, &str)], keys: &str) -> String {
    kernel(sources(files), keys).map_or_else(|error| error, |kernel| kernel.program.to_string())
}

/// Each case is a text, the keys, and the program or else `!` and a part of the error.
#[track_caller]
fn check(name: &str, cases: &[(&str, &str, &str)]) {
    let mut wrong = String::new();
    for (text, keys, expected) in cases {
        let found = read_files(&[(name, text)], keys);
        let is_right = match expected.strip_prefix('!') {
            Some(part) => found.contains(part) && kernel(sources(&[(name, text)]), keys).is_err(),
            None => found == *expected,
        };
        if !is_right {
            wrong += &format!("\n{text}\n  expected {expected}\n  found    {found}");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

fn table(files: &[(&str, &str)], symbol: &str) -> String {
    let sources = sources(files);
    match sources.table(&symbol.split(',').collect::<Vec<_>>()) {
        Ok(numbers) => numbers
            .iter()
            .map(Expr::to_string)
            .collect::<Vec<_>>()
            .join(" "),
        Err(error) => described(&sources, &error),
    }
}

/// Runs a program exactly. None where it is undefined or overflows.
fn run(program: &Program, x: f64) -> Option<f64> {
    fn value(expr: &Expr, x: &RBig, named: &[Option<RBig>]) -> Option<RBig> {
        let of = |inner: &Expr| value(inner, x, named);
        Some(match expr {
            Expr::Literal(literal) => of_literal(literal),
            Expr::X => x.clone(),
            Expr::Named(place) => named[*place].clone()?,
            Expr::Neg(inner) => -of(inner)?,
            Expr::Call(Function::Abs, inner) => of(inner)?.abs(),
            Expr::Binary(Operator::Add, left, right) => of(left)? + of(right)?,
            Expr::Binary(Operator::Sub, left, right) => of(left)? - of(right)?,
            Expr::Binary(Operator::Mul, left, right) => of(left)? * of(right)?,
            Expr::Binary(Operator::Div, left, right) => {
                of(left)? / of(right).filter(|divisor| !divisor.is_zero())?
            }
            Expr::Branch(parts) => of(&parts[if of(&parts[0])? < of(&parts[1])? {
                2
            } else {
                3
            }])?,
            Expr::Round(format, inner) => match &**inner {
                Expr::Call(Function::Sqrt, square) => {
                    precision_of(*format).square_root(&of(square)?)?
                }
                _ => precision_of(*format).round(&of(inner)?)?,
            },
            Expr::Undefined => return None,
            _ => panic!("code that rounds cannot hold {expr}"),
        })
    }
    let (x, mut named) = (RBig::try_from(x).unwrap(), Vec::new());
    for expr in program.expressions() {
        named.push(value(expr, &x, &named));
    }
    let result = named.pop()??;
    let nearest = result.to_f64().value();
    assert_eq!(
        RBig::try_from(nearest).unwrap(),
        result,
        "a result is a machine number"
    );
    Some(nearest)
}
