//! Moves a theorem's long lists of numbers into tables, and leaves names in their place.

use super::coefficients::Coefficients;
use super::label::approximate;
use super::points::constant;
use crate::statement::{Expr, Program};

/// A longer line gives up its long numbers, even if it is no polynomial.
const LONG_LINE: usize = 200;
const LONG_NUMBER: usize = 8;
const FEWEST_NUMBERS: usize = 4;

pub struct Tabled {
    pub theorem: String,
    pub tables: Vec<Table>,
}

pub struct Table {
    pub caption: String,
    /// Each k with its number, exactly and as a decimal.
    pub rows: Vec<(u32, String, String)>,
}

/// The program's own names come first. The new ones have subscripts, which those cannot have.
struct Namer {
    names: Program,
    tables: Vec<Table>,
    numbers: Vec<(u32, String, String)>,
}

impl Tabled {
    /// A line changes only where replay has printed just the text that is expected of p.
    pub fn of(theorem: &str, approximation: &Program) -> Option<Tabled> {
        let mut lines: Vec<_> = theorem.lines().map(String::from).collect();
        let first = lines.iter().position(|line| line.starts_with("p(x) = "))?;
        let mut namer = Namer {
            names: approximation.clone(),
            tables: Vec::new(),
            numbers: Vec::new(),
        };
        let values = approximation.values.iter().map(|(_, value)| value);
        let in_printed_order = [&approximation.result].into_iter().chain(values);
        for (line, expr) in lines[first..].iter_mut().zip(in_printed_order) {
            let (name, rest) = line.split_once(" = ")?;
            let tail = rest.strip_prefix(&approximation.text(expr));
            if let Some(tail @ ("" | ", where")) = tail {
                *line = format!("{name} = {}{tail}", namer.shortened(expr.clone()));
            }
        }
        let Namer {
            mut tables,
            numbers: rows,
            ..
        } = namer;
        if !rows.is_empty() {
            let caption = "The numbers cₖ".into();
            tables.push(Table { caption, rows });
        }
        let theorem = lines.join("\n");
        (!tables.is_empty()).then_some(Tabled { theorem, tables })
    }
}

impl Namer {
    fn shortened(&mut self, mut expr: Expr) -> String {
        self.name_polynomials(&mut expr);
        if self.names.text(&expr).len() > LONG_LINE && long_numbers(&expr) >= FEWEST_NUMBERS {
            self.name_numbers(&mut expr);
        }
        self.names.text(&expr)
    }

    fn name(&mut self, name: String) -> Expr {
        self.names.values.push((name, Expr::Undefined));
        Expr::Named(self.names.values.len() - 1)
    }

    fn name_polynomials(&mut self, expr: &mut Expr) {
        let Some(Coefficients { argument, by_power }) = Coefficients::of(expr) else {
            return expr
                .operands_mut()
                .for_each(|part| self.name_polynomials(part));
        };
        let name = format!("P{}", subscript(self.tables.len() + 1));
        let letter = if *argument == Expr::X { 'x' } else { 't' };
        self.tables.push(Table {
            caption: format!("{name}({letter}) is the sum of cₖ*{letter}^k"),
            rows: by_power.iter().map(|(power, c)| row(*power, c)).collect(),
        });
        *expr = self.name(format!("{name}({})", self.names.text(argument)));
    }

    fn name_numbers(&mut self, expr: &mut Expr) {
        if !is_long_number(expr) {
            return expr.operands_mut().for_each(|part| self.name_numbers(part));
        }
        let index = self.numbers.len();
        self.numbers.push(row(index as u32, expr));
        *expr = self.name(format!("c{}", subscript(index)));
    }
}

fn is_long_number(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(literal) => literal.to_string().len() >= LONG_NUMBER,
        Expr::Neg(inner) => is_long_number(inner),
        _ => false,
    }
}

fn long_numbers(expr: &Expr) -> usize {
    match is_long_number(expr) {
        true => 1,
        false => expr.operands().map(long_numbers).sum(),
    }
}

fn row(index: u32, number: &Expr) -> (u32, String, String) {
    let decimal = constant(number, 128).map(|value| approximate(&value, 10));
    (index, number.to_string(), decimal.unwrap_or_default())
}

fn subscript(number: usize) -> String {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    number.to_string().chars().filter_map(lowered).collect()
}
