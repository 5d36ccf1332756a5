//! Each kind of mistake: its code, the place that it points at (between « and »), and words that
//! it must have.

use minicalc_site::logic::{Verdict, check_source};

use crate::verdict;

#[rustfmt::skip]
const MISTAKES: &[(&str, &str, &str)] = &[
    ("no-proof", "«»(* nothing *)", "start with the formula"),
    ("syntax", "Imp p p Imp_R Neg p«,» p", "only arguments have commas"),
    ("syntax", "p «Imp» q", "the goal is complete here"),
    ("syntax", "Uni p[«-1»]", "cannot be negative"),
    ("bad-character", "Imp p«\u{200b}» p", "invisible character here, U+200B"),
    ("bad-character", "# «“»A” p", "straight quotes"),
    ("unclosed-comment", "Imp p p «(*» oh", "`*)`"),
    ("stray-comment-end", "(* (* *) «*)» p", "do not nest"),
    ("bad-string", "«# First proof»\nImp p p", "needs quotes"),
    ("bad-string", "# «\"a\\b\"» p", "unknown escape"),
    ("unclosed-bracket", "Imp «(Neg p» p", "`(` is not closed"),
    ("missing-comma", "p[«a b»]", "commas"),
    ("missing-operand", "Neg («Imp» p)", "two formulas"),
    ("infix-operator", "p «-->» q", "`Imp p q`"),
    ("infix-operator", "Imp p p Imp_R «¬» p p", "`Neg p`"),
    ("round-arguments", "Imp p«(a)» p(a)", "write `p[a]`"),
    ("round-arguments", "Exi p[0] Exi_R p«(a)»", "write `p[a]`"),
    ("round-arguments", "r«(a, f(b))»", "write `r[a, f[b]]`"),
    ("reserved-word", "p[«Ext»]", "cannot be a name"),
    ("misspelt-rule", "Imp p p «imp_r» Neg p p", "did you mean `Imp_R`?"),
    ("misspelt-rule", "Imp p p Imp_R Neg p p Ext p Neg p «Baisc»", "did you mean `Basic`?"),
    ("misspelt-rule", "Imp p p «Imp_»", "the rest"),
    ("misspelt-connective", "«imp» p p", "write `Imp`"),
    ("misspelt-connective", "Imp p p Imp_R «Not» p p", "write `Neg`"),
    ("misspelt-connective", "Imp («Forall» p[0]) p[a]", "write `Uni`"),
    ("misspelt-rule", "Neg p «Neg_R» p", "the rules are"),
    ("misspelt-rule", "Neg Uni p[0] «All_L»[a] Neg p[a]", "did you mean `Uni_L`?"),
    ("misspelt-rule", "Imp p p Imp_R Neg p p Ext p Neg p «Axiom»", "Basic"),
    ("named-variable", "Imp (Uni «x» p[x]) p[a]", "`Uni p[0]`"),
    ("named-variable", "Exi «y» Imp q p[f[y]]", "`Uni p[0]`"),
    ("wrong-formula", "Neg Uni p[c] Uni_L[a] Neg p[«a»]", "quantifiers name no variable"),
    ("unbracketed-term", "Neg Uni p[0] Uni_L «a» Neg p[a]", "square brackets"),
    ("unbracketed-term", "Exi p[0] Exi_R«(f[a])» p[f[a]]", "square brackets"),
    ("wrong-formula", "Exi p[0] Exi_R «q[a]»", "Exi_R gives `p[a]` here"),
    ("round-arguments", "Imp (Uni «p 0») (p a)", "write `p[0]`"),
    ("unclosed-bracket", "Imp (p«,» p)", "`Imp p q[a]`"),
    ("unclosed-bracket", "Imp «(Neg p» (Neg p)", "close the bracket"),
    ("bad-character", "Neg «∼»p", "a connective is a word"),
    ("bad-character", "Imp «˜»p p", "`Neg p`"),
    ("bad-character", "r[a«，»b]", "type the plain `,`"),
    ("syntax", "Exi p[0] Exi_R sub «0» a p[0]", "Write that formula out"),
    ("not-a-constant", "Uni (Exi (Imp p[1] p[0])) Uni_R Exi (Imp p[«1»] p[0])", "but `1` is no constant"),
    ("not-a-constant", "Neg Exi Uni r[1, 0] Exi_L Neg Uni r[«f[1]», 0]", "but `f[1]` is no constant"),
    ("wrong-term", "Exi Uni r[1, 0] Exi_R[a] Uni r[«1», 0]", "names `a`, but uses `1`"),
    ("not-fresh", "Dis (Neg Uni p[0]) (Neg Exi q[0]) Dis_R Neg Uni p[0] Neg Exi q[0] Uni_L Neg p[a] Neg Exi q[0] Ext Neg Exi q[0] Neg p[a] Exi_L Neg q[«a»] Neg p[a]", "use Exi_L before Uni_L"),
    ("not-fresh", "Dis (Exi p[0]) (Imp q Uni p[0]) Dis_R Exi p[0] Imp q Uni p[0] Exi_R p[a] Imp q Uni p[0] Ext Imp q Uni p[0] p[a] Imp_R Neg q Uni p[0] p[a] Ext Uni p[0] p[a] Uni_R p[«a»] p[a]", "use Uni_R before Exi_R"),
    ("not-fresh", "Exi Uni Imp p[1] p[0] Exi_R Uni Imp p[a] p[0] Uni_R Imp p[a] p[«a»]", "copy its formula with Ext before the Exi_R"),
    ("bad-character", "Imp «⊥» p", "no truth constants"),
    ("missing-rule", "Imp p p\n«Neg» p\np", "name of its rule"),
    ("wrong-formula", "Imp p p Imp_R «p» p", "`Neg` is missing"),
    ("wrong-formula", "Imp (Con p q) p Imp_R Neg Con p q p Con_L «p» q p", "gives `Neg p` here"),
    ("missing-formula", "Imp p q Imp_R «Neg p» + q", "gives one branch"),
    ("no-change", "Dis p Neg p Dis_R p Neg p «Basic» p Neg p", "not listed again"),
    ("no-change", "Dis p q «Dis_R» Dis p q", "what the rule gives"),
    ("surplus-branch", "Dis p Neg p Dis_R p Neg p Basic «qed»", "remove `qed`"),
    ("unexpected-term", "Imp p p Imp_R«[»a] Neg p p", "takes no term"),
    ("index-too-large", "Uni p[«4294967296»]", "too large"),
    ("unbound-index", "Uni (Con p[0] (Exi q[1, f[«2»]]))", "0 to 1"),
    ("rule-does-not-fit", "Neg (Con p q) «Con_R» p + q", "the rule for this head is Con_L"),
    ("not-at-head", "Dis p (Imp p q) Dis_R p Imp p q «Imp_R» p Neg p q", "move `Imp p q` to the top with Ext"),
    ("basic-not-at-head", "Imp p p Imp_R Neg p p «Basic»", "an Ext is missing"),
    ("basic-no-pair", "Dis p[a] Neg p[b] Dis_R p[a] Neg p[b] «Basic»", "the head has `a` here"),
    ("branch-dropped", "Con (Dis p q) r Con_R Dis p q + r «Dis_R» p q", "the branch `r` was dropped"),
    ("branch-dropped", "Con (Dis p q) (Dis r s) Con_R Dis p q + Dis r s «Dis_R» p q", "list what Dis_R makes of it"),
    ("missing-premise", "Con p q «Con_R» p", "`q` is not listed"),
    ("missing-plus", "Con p q Con_R p «q»", "`+` between the two"),
    ("wrong-order", "Imp p q Imp_R «q» Neg p", "Imp_R gives `Neg p` in this place"),
    ("wrong-order", "Dis (Exi p[0]) q Dis_R Exi p[0] q Exi_R «q» p[a]", "wrong order"),
    ("wrong-formula", "Imp (Con p r[f[a], b]) q Imp_R Neg (Con p r[f[«c»], b]) q", "Imp_R gives `a` here, not `c`"),
    ("wrong-formula", "Con p q[a] Con_R p + q[«b»]", "Con_R gives `a` here"),
    ("wrong-formula", "Neg Uni Exi r[1, 0] Uni_L Neg Exi r[a, «1»]", "Uni_L gives `0` here"),
    ("wrong-formula", "Con (Dis p q) r[a] Con_R Dis p q + r[a] Dis_R p q + r[«b»]", "stays as it is"),
    ("missing-formula", "Imp p q Imp_R «Neg p»", "`q` is missing"),
    ("surplus-formula", "Exi p[0] Exi_R p[a] «Exi p[0]»", "copy it with Ext"),
    ("ext-new-formula", "Imp p[a] q Imp_R Neg p[a] q Ext q Neg p[«b»]", "the nearest formula has `a` here"),
    ("bad-extra", "p Extra «q p»", "a copy of one formula"),
    ("two-terms", "Exi r[0, 0] Exi_R r[f[a], «b»]", "both `f[a]` and `b`"),
    ("wrong-term", "Exi (Dis p[0] (Neg p[0]))\nExi_R[bob]\n  Dis p[«a»] (Neg p[a])\nDis_R\n  p[a]\n  Neg p[a]\nBasic", "names `bob`"),
    ("wrong-term", "Exi p[0] Exi_R[b] p[«a»]", "names `b`, but uses `a`"),
    ("captured-index", "Exi Uni r[1, 0] Exi_R Uni r[«f[0]», 0]", "capture"),
    ("not-fresh", "Dis (Uni p[0]) q[a] Dis_R Uni p[0] q[a] Uni_R p[«a»] q[a]", "`a` is used here"),
    ("not-fresh", "Uni p[a] Uni_R[«a»] p[a]", "such as `b`"),
    ("not-a-constant", "Neg Exi p[0] Exi_L Neg p[«f[a]»]", "is no constant"),
    ("empty-sequent", "Dis p q Dis_R p q «+»", "only between sequents"),
    ("nothing-open", "Dis p Neg p Dis_R p Neg p Basic «Basic»", "remove it"),
    ("no-change", "Imp p p «Ext» Imp p p", "changes nothing"),
    ("surplus-branch", "Dis p Neg p Dis_R p Neg p Basic «Imp q q»", "`#`"),
    ("pending-rule", "Imp p p «Dis_R»", "the rule for this head is Imp_R"),
    ("two-arities", "Dis p[a] «p[a, b]»", "different numbers of arguments"),
    ("two-arities", "Exi p[0, a] Exi_R p[«a[b]», a]", "different numbers of arguments"),
    ("skipped-branch", "Con Dis p Neg p Dis q Neg q Con_R Dis p Neg p + Dis q Neg q Dis_R p Neg p + q Neg q Basic «q Neg q»", "Basic fits this branch"),
    ("different-terms", "Con Exi p[0] Exi q[0] Con_R Exi p[0] + Exi q[0] «Exi_R» p[a] + q[b]", "`a` on one branch and `b`"),
    ("skipped-branch", "Con Dis p q Dis r s Con_R Dis p q + Dis r s Dis_R p q + «Dis r s»", "MiniCalc 1.0"),
    ("unused-variable", "«Uni p» Uni_R p", "MiniCalc 1.0"),
    ("index-as-term", "Exi p[0] «Exi_R» p[0]", "MiniCalc 1.0"),
    ("extra-rule", "p «Extra» p p", "write Ext"),
    ("named-constant", "Uni p[0] Uni_R[«a»] p[a]", "MiniCalc 1.0"),
    ("comment-differs", "«(* p ⟶ q *)» Imp q p", "reads as `q ⟶ p`"),
];

#[test]
fn each_mistake_is_named_at_its_place() {
    for (code, marked, words) in MISTAKES {
        let source = marked.replace(['«', '»'], "");
        let checked = check_source(&source);
        let [found] = &checked.diagnostics().collect::<Vec<_>>()[..] else {
            panic!("{marked}: {:#?}", checked.proofs[0].diagnostics)
        };
        let place = found.span.range();
        let pointed = format!(
            "{}«{}»{}",
            &source[..place.start],
            &source[place.clone()],
            &source[place.end..]
        );
        assert_eq!((found.code.name, pointed.as_str()), (*code, *marked));
        let labels = found.labels.iter().map(|label| &label.text);
        assert!(
            labels.chain(&found.help).chain([&found.message]).any(|text| text.contains(words)),
            "{found:#?}"
        );
        assert_eq!(checked.verdict() == Verdict::Wrong, found.is_error(), "{marked}");
    }
}

#[test]
fn each_offered_fix_mends_its_mistake() {
    let mut fixes = 0;
    for (code, marked, _) in MISTAKES {
        let mut source = marked.replace(['«', '»'], "");
        let Some(fix) = check_source(&source).proofs[0].diagnostics[0].fix.clone() else {
            continue;
        };
        source.replace_range(fix.span.range(), &fix.replacement);
        let is_mended = |it: &minicalc_site::diagnostic::Diagnostic| {
            it.code.name != *code || it.span.start > fix.span.start + 3
        };
        assert!(
            verdict(&source) != Verdict::Wrong
                || check_source(&source).diagnostics().all(is_mended),
            "{source}"
        );
        fixes += 1;
    }
    assert!(fixes > 25);
}

#[test]
fn a_mended_instance_keeps_the_writers_term() {
    for (source, mended) in [
        ("Exi p[0] Exi_R q[b]", "p[b]"),
        ("Exi p[c, f[0]] Exi_R q[d, f[g[b]]]", "p[c, f[g[b]]]"),
        ("Exi Uni p[0, 1] Exi_R Uni q[d, b]", "Uni p[0, b]"),
    ] {
        let fix = check_source(source).proofs[0].diagnostics[0].fix.clone().unwrap();
        assert_eq!(fix.replacement, mended, "{source}");
    }
}

#[test]
fn a_dash_for_negation_is_named() {
    assert_eq!(crate::codes("Imp p p\nImp_R\n  -p\n  p"), ["infix-operator"]);
}

#[test]
fn what_is_meant_gets_no_warning() {
    for source in [
        "(* an easy one *) Imp p p",
        "(* ∀y. p y *) Uni p[0]",
        "Dis a[a] (Neg a[a])",
        "Dis p q Dis_R p q Ext p + q",
        "Con (Exi p[0]) (Exi q[0]) Con_R Exi p[0] + Exi q[0] Exi_R p[a] + Exi q[0]",
        "Con (Uni p[0]) (Uni q[0]) Con_R Uni p[0] + Uni q[0] Uni_R p[a] + q[b]",
        "Dis ext(Neg ext) Dis_R ext Neg ext Basic",
    ] {
        assert_eq!(crate::codes(source), [""; 0], "{source}");
    }
}
