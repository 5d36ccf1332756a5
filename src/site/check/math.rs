//! Converts the math in solutions, so that its faults show before the day they are published. The
//! rest is converted when it is surveyed.

use crate::diagnostic::Diagnostic;
use crate::site::math::{Macros, Reader, TREE_WORDS};
use crate::site::parse::{BoxKind, DocNode, Document};

pub fn math_in_solutions(document: &Document, macros: &Macros) -> Vec<Diagnostic> {
    let (mut formulas, mut solutions_end) = (Vec::new(), 0);
    DocNode::walk(&document.nodes, &mut |node| match node {
        DocNode::Box(boxed) if boxed.head.kind == BoxKind::Solution => {
            solutions_end = solutions_end.max(boxed.span.end)
        }
        DocNode::Math(math) => formulas.push((math, math.span.start < solutions_end)),
        _ => {}
    });
    let (mut reader, mut faults) = (Reader::new(macros), Vec::new());
    for (math, is_in_solution) in
        formulas.into_iter().filter(|(it, _)| it.span.start < solutions_end)
    {
        let formula = reader.read(&math.latex.source, math.latex.is_display);
        if is_in_solution
            && let Err(reason) = formula.and_then(|formula| formula.to_html(|_| None, TREE_WORDS))
        {
            faults.push(math.fault(&reason));
        }
    }
    faults
}
