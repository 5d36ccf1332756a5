//! Proofs as they were written, right or wrong, with the place of each part in the source.

use super::formula::{Formula, Node, Term};
use super::rule::Rule;
use crate::diagnostic::{Diagnostic, Span};

/// A source text. It always has at least one proof, if only a broken one.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub proofs: Vec<Proof>,
    /// The markers after the last proof.
    pub closing_markers: Vec<Marker>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkerKind {
    /// `#`
    Section,
    /// `-`
    Paragraph,
}

#[derive(Clone, Debug)]
pub struct Marker {
    pub kind: MarkerKind,
    /// With escapes resolved.
    pub text: Option<String>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Proof {
    /// The markers before it.
    pub markers: Vec<Marker>,
    /// From the goal to the end of the last step.
    pub span: Span,
    /// One formula. It is missing if a syntax error is in it.
    pub goal: Option<Listed>,
    /// The last comment before the goal, where students state it in usual notation.
    pub goal_comment: Option<Span>,
    /// The steps that are complete before any syntax error.
    pub steps: Vec<Step>,
    pub syntax_error: Option<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub rule: Rule,
    pub rule_span: Span,
    /// The term in brackets after a quantifier rule.
    pub term: Option<(Term, Span)>,
    /// Empty when nothing is listed. Repeats and empty sequents among others are kept.
    pub sequents: Vec<Listed>,
    /// The `+` signs.
    pub separators: Vec<Span>,
    /// A typo that still parses, such as `p(a)`. If the step is wrong, this is the likely cause.
    pub suspect: Option<Box<Diagnostic>>,
    pub span: Span,
}

/// A sequent as written.
#[derive(Clone, Debug, Default)]
pub struct Listed {
    pub formulas: Vec<Formula>,
    pub span: Span,
    /// The span of every node, formula after formula, in [`Formula::walk`] order.
    nodes: Vec<Span>,
    /// Where each formula's nodes start.
    starts: Vec<u32>,
}

impl Listed {
    pub fn empty_at(span: Span) -> Self {
        Listed { span, ..Listed::default() }
    }

    /// Preallocates for a sequent of about the size of `other`.
    pub fn reserve_like(&mut self, other: &Listed) {
        self.nodes.reserve(other.nodes.len().min(64) + 1);
    }

    /// `nodes` has a span for each node in [`Formula::walk`] order, and so is never empty.
    pub fn push(&mut self, formula: Formula, nodes: impl Iterator<Item = Span>) {
        self.starts.push(self.nodes.len() as u32);
        self.nodes.extend(nodes);
        self.span = self.formula_span(0).to(self.formula_span(self.formulas.len()));
        self.formulas.push(formula);
    }

    /// Adds a formula of `other` whose text is repeated `shift` bytes later in the source.
    pub fn push_repeat(&mut self, other: &Listed, formula: usize, shift: u32) {
        let end = other.starts.get(formula + 1).map_or(other.nodes.len(), |end| *end as usize);
        let nodes = other.nodes[other.starts[formula] as usize..end].iter();
        self.push(
            other.formulas[formula].clone(),
            nodes.map(|it| Span { start: it.start + shift, end: it.end + shift }),
        );
    }

    pub fn formula_span(&self, formula: usize) -> Span {
        self.node_span(formula, 0)
    }

    /// The span of one node of one formula.
    pub fn node_span(&self, formula: usize, node: usize) -> Span {
        let start = self.starts.get(formula);
        start.and_then(|start| self.nodes.get(*start as usize + node)).copied().unwrap_or(self.span)
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// Visits every node with its span.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>, Span)) {
        let mut spans = self.nodes.iter();
        for formula in &self.formulas {
            formula.walk(&mut |node, _| visit(node, spans.next().copied().unwrap_or(self.span)));
        }
    }
}

impl Proof {
    pub fn goal_formula(&self) -> Option<&Formula> {
        self.goal.as_ref()?.formulas.first()
    }

    /// The sequents as written before step number `step`, counted from 0: at first, the goal.
    pub fn listed_before(&self, step: usize) -> &[Listed] {
        match step.checked_sub(1) {
            None => self.goal.as_slice(),
            Some(previous) => self.steps.get(previous).map_or(&[], |step| &step.sequents),
        }
    }

    /// Visits every node in reading order: the goal, then each step's term and sequents.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>, Span)) {
        if let Some(goal) = &self.goal {
            goal.walk(visit);
        }
        for step in &self.steps {
            if let Some((term, span)) = &step.term {
                term.walk(&mut |term| visit(Node::Term(term), *span));
            }
            for sequent in &step.sequents {
                sequent.walk(visit);
            }
        }
    }
}
