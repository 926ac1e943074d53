//! A thin layer over tree-sitter, shared by the front ends.

use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

use crate::code::error::{Span, quoted};
use crate::code::file::Language;
use crate::code::limits::{NESTING, PARSER_STEPS};
use crate::code::syntax::{Expr, Kind, Name};

pub const TOO_HARD: &str = "this is too long or too tangled for the parser";
pub const SYNTAX_ERROR: &str = "the syntax here is not understood";

pub struct Grammar {
    parser: Parser,
    steps: usize,
}

impl Grammar {
    pub fn new(language: Language) -> Grammar {
        let tables = match language {
            Language::C => tree_sitter_c::LANGUAGE,
            Language::Cpp | Language::Shader => tree_sitter_cpp::LANGUAGE,
            Language::Rust => tree_sitter_rust::LANGUAGE,
            Language::Go => tree_sitter_go::LANGUAGE,
            Language::Python => tree_sitter_python::LANGUAGE,
        };
        let mut parser = Parser::new();
        let loaded = parser.set_language(&tables.into());
        loaded.expect("the grammars suit this release of tree-sitter");
        Grammar { parser, steps: 0 }
    }

    /// None once the texts parsed so far have taken too many steps.
    pub fn parse(&mut self, text: &str) -> Option<Tree> {
        let mut count = |state: &ParseState| {
            // Recovering from an error is far dearer than reading.
            self.steps += if state.has_error() { 8 } else { 1 };
            match self.steps > PARSER_STEPS {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        };
        let options = ParseOptions::new().progress_callback(&mut count);
        let mut rest = |at: usize, _| text.as_bytes().get(at..).unwrap_or_default();
        self.parser.reset();
        self.parser
            .parse_with_options(&mut rest, None, Some(options))
    }
}

/// A parsed text, and where each part of it came from.
pub struct Source<'t> {
    pub text: &'t str,
    pub locate: &'t dyn Fn(usize, usize) -> Span,
}

#[derive(Clone, Copy)]
pub struct Syntax<'t> {
    node: tree_sitter::Node<'t>,
    source: &'t Source<'t>,
    depth: usize,
}

impl<'t> Syntax<'t> {
    pub fn root(tree: &'t Tree, source: &'t Source<'t>) -> Syntax<'t> {
        Syntax {
            node: tree.root_node(),
            source,
            depth: 0,
        }
    }

    /// Past the limit on nesting every node is of a kind that no front end knows.
    pub fn kind(self) -> &'static str {
        match self.depth > NESTING {
            true => "too deep",
            false => self.node.kind(),
        }
    }

    pub fn text(self) -> &'t str {
        (self.source.text.get(self.node.byte_range())).unwrap_or_default()
    }

    /// The text without any white space, as a path is written.
    pub fn joined(self) -> String {
        self.text().split_whitespace().collect()
    }

    pub fn offset(self) -> usize {
        self.node.start_byte()
    }

    pub fn at(self) -> Span {
        (self.source.locate)(self.node.start_byte(), self.node.end_byte())
    }

    fn child(self, node: tree_sitter::Node<'t>) -> Syntax<'t> {
        let depth = self.depth + 1;
        Syntax {
            node,
            depth,
            ..self
        }
    }

    pub fn field(self, name: &str) -> Option<Syntax<'t>> {
        self.fields(name).into_iter().next()
    }

    pub fn fields(self, name: &str) -> Vec<Syntax<'t>> {
        let mut cursor = self.node.walk();
        let nodes = self.node.children_by_field_name(name, &mut cursor);
        let kept = nodes.filter(|node| !node.is_extra() && node.kind() != ",");
        kept.map(|node| self.child(node)).collect()
    }

    /// Every child but comments: punctuation and keywords too.
    pub fn parts(self) -> Vec<Syntax<'t>> {
        let mut cursor = self.node.walk();
        let nodes = self.node.children(&mut cursor);
        let kept = nodes.filter(|node| !node.is_extra() || node.is_error());
        kept.map(|node| self.child(node)).collect()
    }

    pub fn children(self) -> Vec<Syntax<'t>> {
        let mut parts = self.parts();
        parts.retain(|part| part.node.is_named());
        parts
    }

    pub fn first(self) -> Option<Syntax<'t>> {
        self.children().into_iter().next()
    }

    pub fn find(self, kind: &str) -> Option<Syntax<'t>> {
        self.parts().into_iter().find(|part| part.kind() == kind)
    }

    /// Whether a child is exactly this word or sign.
    pub fn has(self, text: &str) -> bool {
        self.parts().iter().any(|part| part.text() == text)
    }

    /// This and all nodes beneath it, in the order of the text.
    pub fn walk(self) -> impl Iterator<Item = Syntax<'t>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts().into_iter().rev());
            Some(next)
        })
    }

    /// Where the first syntax error is.
    pub fn error(self) -> Option<Span> {
        let mut at = Some(self).filter(|whole| whole.node.has_error())?;
        while let Some(part) = at.parts().into_iter().find(|part| part.node.has_error()) {
            at = part;
        }
        Some(at.at())
    }

    /// Parses what stands between this node's brackets on its own, with other text around it.
    pub fn reparsed<T>(
        self,
        language: Language,
        [before, after]: [&str; 2],
        read: impl FnOnce(Syntax) -> T,
    ) -> Option<T> {
        let inner = self.text().get(1..self.text().len().checked_sub(1)?)?;
        let text = format!("{before}{inner}{after}");
        let outside = |offset: usize| {
            self.offset() + 1 + offset.saturating_sub(before.len()).min(inner.len())
        };
        let source = Source {
            text: &text,
            locate: &|start, end| (self.source.locate)(outside(start), outside(end)),
        };
        let tree = Grammar::new(language).parse(&text)?;
        // Each level parses the text again, so few are allowed.
        let depth = self.depth + NESTING / 8;
        let root = Syntax {
            depth,
            ..Syntax::root(&tree, &source)
        };
        root.error().is_none().then(|| read(root))
    }

    pub fn names(self) -> Vec<Name> {
        let names = self.walk().filter(|part| part.node.kind() == "identifier");
        names.map(|name| name.text().into()).collect()
    }

    pub fn holds(self, kind: Kind) -> Expr {
        self.at().holds(kind)
    }

    pub fn unreadable(self) -> Expr {
        self.refused(match self.depth > NESTING {
            true => format!("the code is nested more than {NESTING} deep"),
            false => format!("{} is not supported", quoted(self.text())),
        })
    }

    pub fn refused(self, why: impl Into<String>) -> Expr {
        self.holds(Kind::Unreadable(why.into(), self.names()))
    }
}
