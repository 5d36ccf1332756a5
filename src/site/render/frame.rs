//! The HTML around each kind of block. It reads well alone, and the widget builds on its `data-`
//! attributes.

use super::answers;
use super::listing::{highlighted, listing};
use super::tree::trees;
use crate::exercise::{AnswerKind, Evaluation, View};
use crate::html::Escaped;
use crate::logic::print::layout::marker_line;
use crate::logic::print::{self, Parentheses, UsualPrinter};
use crate::logic::proof::{Marker, MarkerKind};
use crate::logic::{CheckedSource, Formula, Verdict};
use crate::site::check::Solution;
use crate::site::read::{Assist, Labels};
use crate::site::survey::{Exercise, Title};

/// What every block has.
pub struct Frame<'a> {
    pub id: String,
    pub anchor: String,
    pub title: Option<Title>,
    pub assist: Assist,
    pub is_tree: bool,
    pub labels: &'a Labels,
}

impl Frame<'_> {
    /// `label`, `aside` and `inside` are HTML.
    fn around(
        &self,
        class: &str,
        attributes: &str,
        label: &str,
        aside: &str,
        inside: &str,
    ) -> String {
        let title =
            self.title.as_ref().map(|it| format!(" <span class=\"mc-caption\">{}</span>", it.html));
        let head = format!(
            "<div class=\"mc-block {class}\" id=\"{}\" data-assist=\"{}\"{attributes}>\n\
             <div class=\"mc-head\"><span class=\"mc-label\">{label}</span>{} {aside}</div>\n",
            Escaped(&self.anchor),
            self.assist.name(),
            title.unwrap_or_default(),
        );
        [&head, inside, "</div>\n"].concat()
    }

    /// With a tree, the listing is still there for screen readers, phones and the widget.
    fn proofs(&self, text: &str, checked: &CheckedSource) -> String {
        let listing = listing(text, checked, self.labels);
        if self.is_tree { trees(checked, self.labels) + &listing } else { listing }
    }

    pub fn worked(&self, text: &str, checked: &CheckedSource, statement: Option<&str>) -> String {
        let (label, class) = match checked.verdict() {
            Verdict::Proved => ("Proof", "mc-worked"),
            Verdict::Unfinished => ("Unfinished proof", "mc-worked mc-is-unfinished"),
            Verdict::Wrong => ("Wrong proof", "mc-worked mc-is-wrong"),
        };
        let aside =
            statement.map(|it| format!("<span class=\"mc-statement\">{}</span>", Escaped(it)));
        let attributes = format!(" data-proof=\"{}\"", Escaped(&self.id));
        let (label, inside) = (self.labels.html(label).to_string(), self.proofs(text, checked));
        self.around(class, &attributes, &label, &aside.unwrap_or_default(), &inside)
    }

    pub fn exercise(&self, exercise: &Exercise) -> String {
        let stub = &exercise.question.stub;
        let attributes =
            format!(" data-exercise=\"{}\" {}", Escaped(&self.id), answers::attributes(exercise));
        let aside =
            format!("<span class=\"mc-points\">{}</span>", self.labels.points(exercise.points));
        let is_proof = exercise.question.to_prove().is_some();
        let stub = if is_proof { highlighted(stub) } else { Escaped(stub).to_string() };
        let has_editor = exercise.question.kind().traits().has_editor;
        let inside = format!(
            "<p class=\"mc-task\">{} <span class=\"mc-statement\">{}</span></p>\n{}",
            self.labels.html(exercise.question.task()),
            Escaped(&exercise.statement),
            if has_editor { stub_html(&stub) } else { String::new() }
        );
        self.around(
            "mc-exercise",
            &attributes,
            &format!("{} {}", self.labels.html("Exercise"), exercise.number),
            &aside,
            &inside,
        )
    }

    pub fn solution(
        &self,
        Solution { text, view }: &Solution,
        kind: AnswerKind,
        mark: &str,
    ) -> String {
        let (label, inside) = match view {
            View::Proofs(checked) => ("Solution: the proof", self.proofs(text, checked)),
            View::Model(Some(Evaluation { model, reasons })) => {
                ("Solution: a countermodel", answers::model(model, reasons, self.labels))
            }
            View::Formula(Some(it), _) => ("Solution: the formula", self.forms(&it.formula)),
            View::Prose => {
                ("Solution", format!("<p class=\"mc-prose\">{}</p>\n", Escaped(text.trim())))
            }
            View::Model(None) | View::Formula(None, _) => return String::new(),
        };
        // Where either kind of answer may be right, the closed fold must not say which one is.
        let is_open_question = kind.traits().takes_proofs && kind.traits().takes_models;
        let label = self.labels.html(if is_open_question { "Solution" } else { label });
        format!(
            "<details class=\"mc-solution\"><summary>{label}{mark}</summary>\n{inside}</details>\n"
        )
    }

    pub fn playground(&self, text: &str) -> String {
        self.free_editor("mc-playground", "Playground", text)
    }

    fn free_editor(&self, class: &str, label: &str, text: &str) -> String {
        self.around(
            class,
            &format!(" data-exercise=\"{}\"", Escaped(&self.id)),
            &self.labels.html(label).to_string(),
            "",
            &stub_html(&highlighted(text)),
        )
    }

    pub fn formula(&self, formula: &Formula) -> String {
        let label = self.labels.html("Formula").to_string();
        self.around("mc-formula", "", &label, "", &self.forms(formula))
    }

    fn forms(&self, formula: &Formula) -> String {
        let mut usual = UsualPrinter::for_formula(formula);
        let forms = [
            ("Usual notation", usual.print(formula, Parentheses::Fewest)),
            ("All parentheses", usual.print(formula, Parentheses::All)),
            ("With indices", print::operators(formula)),
        ];
        let rows = forms.map(|(name, form)| {
            format!(
                "<dt>{}</dt><dd class=\"mc-statement\">{}</dd>",
                self.labels.html(name),
                Escaped(&form)
            )
        });
        let source = highlighted(&print::source(formula));
        format!(
            "<dl class=\"mc-forms\">{}<dt>MiniCalc</dt><dd><code>{source}</code></dd></dl>\n",
            rows.concat()
        )
    }
}

fn stub_html(html: &str) -> String {
    format!("<pre class=\"mc-stub\"><code>{html}</code></pre>\n")
}

/// Its id starts with a sign that no author's id can.
pub fn scratchpad_html(assist: Assist, labels: &Labels) -> String {
    let title = |label| {
        let text = Some(labels.get(label).to_string());
        marker_line(&Marker { kind: MarkerKind::Section, text, span: Default::default() })
    };
    let text = format!(
        "{}\n\nImp p p\n\nImp_R\n  Neg p\n  p\nExt\n  p\n  Neg p\nBasic\n\n{}\n\nImp (Con p q) p\n\n",
        title("A first proof"),
        title("Yours")
    );
    let frame = Frame {
        id: "_scratchpad".into(),
        anchor: "scratchpad".into(),
        title: None,
        assist,
        is_tree: false,
        labels,
    };
    frame.free_editor("mc-playground mc-scratchpad", "Scratchpad", &text)
}
