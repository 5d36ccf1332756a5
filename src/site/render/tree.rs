//! Draws proofs as trees, with the classes that the widget and bussproofs' trees have too.

use crate::logic::print::layout::rule_line;
use crate::logic::tree::{Fate, TreeNode, tree};
use crate::logic::{CheckedSource, print};
use crate::site::read::Labels;

/// The approximate width of a character, and of the gap between premises, in em.
const CHARACTER_WIDTH: f32 = 0.56;
const GAP_WIDTH: f32 = 1.4;

struct Drawn {
    html: String,
    /// An estimate in em. Print styles use it to shrink the tree when no script can measure it.
    width: f32,
}

/// Names have only letters, digits, `_` and `'`, so nothing of a proof needs escaping.
fn draw(node: &TreeNode, stack: &mut Vec<Drawn>, labels: &Labels) -> Drawn {
    let sequent = node.sequent.iter().map(print::operators).collect::<Vec<_>>().join(",\u{2002}");
    let width_of = |text: &str| {
        CHARACTER_WIDTH * (text.chars().count() + 2 * text.matches('⟶').count()) as f32
    };
    let Fate::Inferred { rule, term, premises } = node.fate else {
        let (class, mark) = match node.fate {
            Fate::Wrong => ("wrong", labels.html("Wrong")),
            _ => ("open", labels.html("open")),
        };
        let html = format!(
            "<span class=\"mc-infer-conclusion mc-leaf-{class}\"><em>{mark}</em>{sequent}</span>"
        );
        return Drawn { html, width: width_of(&sequent) + GAP_WIDTH };
    };
    let (premises, rule) = (stack.split_off(stack.len() - premises), rule_line(rule, term));
    let above = premises.iter().map(|premise| premise.width).sum::<f32>();
    let width = above.max(width_of(&sequent) + width_of(&rule) + GAP_WIDTH);
    let premises: String = premises.into_iter().map(|premise| premise.html).collect();
    let html = format!(
        "<span class=\"mc-infer\"><span class=\"mc-infer-premises\">{premises}</span>\
         <span class=\"mc-right-label\">{rule}</span><span class=\"mc-infer-line\"></span>\
         <span class=\"mc-infer-conclusion\">{sequent}</span></span>"
    );
    Drawn { html, width }
}

pub fn trees(checked: &CheckedSource, labels: &Labels) -> String {
    let mut roots = Vec::new();
    for node in checked.proofs.iter().filter_map(tree).flatten() {
        let drawn = draw(&node, &mut roots, labels);
        roots.push(drawn);
    }
    let figure = |Drawn { html, width }| {
        format!(
            "<div class=\"mc-trees\" style=\"--mc-ems:{width:.0}\"><span class=\"mc-derivation\">{html}</span></div>"
        )
    };
    let (trees, name) =
        (roots.into_iter().map(figure).collect::<String>(), labels.html("Proof tree"));
    format!(
        "<div class=\"mc-proof-tree\" role=\"img\" aria-label=\"{name}\" tabindex=\"0\">{trees}</div>\n"
    )
}
