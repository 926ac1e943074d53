//! A formula with named values, each of which is computed once.

use std::fmt;

use super::expr::Expr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// Each may use those before it. One that no taken branch uses need not be defined.
    pub values: Vec<(String, Expr)>,
    pub result: Expr,
}

impl From<Expr> for Program {
    fn from(result: Expr) -> Program {
        Program {
            values: Vec::new(),
            result,
        }
    }
}

impl Program {
    /// The named values' expressions, and then the result.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.values
            .iter()
            .map(|(_, value)| value)
            .chain([&self.result])
    }

    /// How many `undefined` come before this very one, in the order of the text.
    pub fn number_of_undefined(&self, sought: &Expr) -> Option<usize> {
        let mut waiting: Vec<&Expr> = self.expressions().collect();
        waiting.reverse();
        let mut number = 0;
        while let Some(expr) = waiting.pop() {
            if std::ptr::eq(expr, sought) {
                return Some(number);
            }
            number += usize::from(*expr == Expr::Undefined);
            let later = waiting.len();
            waiting.extend(expr.operands());
            waiting[later..].reverse();
        }
        None
    }

    pub fn nodes(&self) -> usize {
        self.expressions().map(Expr::nodes).sum()
    }

    /// One of this program's expressions, with the names that it uses.
    pub fn text(&self, expr: &Expr) -> String {
        expr.with_names(&self.values).to_string()
    }

    /// The nodes and the depth of the result, with every name replaced by its value.
    pub fn size_written_out(&self) -> (usize, usize) {
        fn size(expr: &Expr, named: &[(usize, usize)]) -> (usize, usize) {
            if let Expr::Named(place) = expr {
                return named[*place];
            }
            let operands = expr.operands().map(|operand| size(operand, named));
            operands.fold((1, 1), |all, one| {
                (all.0.saturating_add(one.0), all.1.max(one.1 + 1))
            })
        }
        let mut named = Vec::new();
        for (_, value) in &self.values {
            named.push(size(value, &named));
        }
        size(&self.result, &named)
    }

    /// The result with every name replaced by its value. That can be exponentially large.
    pub(super) fn written_out(&self) -> Expr {
        let mut result = self.result.clone();
        let mut waiting = vec![&mut result];
        while let Some(expr) = waiting.pop() {
            while let Expr::Named(place) = expr {
                *expr = self.values[*place].1.clone();
            }
            waiting.extend(expr.operands_mut());
        }
        result
    }
}

/// Such as `s = x*x; x + s*x`.
impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (name, value) in &self.values {
            write!(out, "{name} = {}; ", value.with_names(&self.values))?;
        }
        self.result.with_names(&self.values).fmt(out)
    }
}
