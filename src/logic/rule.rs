//! The names and descriptions of the rules. What they do is in [`super::kernel`].

use strum::IntoEnumIterator;

use super::formula::{Connective, Formula};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::EnumIter)]
pub enum Rule {
    Basic,
    ImpR,
    ImpL,
    DisR,
    DisL,
    ConR,
    ConL,
    ExiR,
    UniL,
    UniR,
    ExiL,
    NegNeg,
    Ext,
    Extra,
}

/// A rule as the reference shows it. `p # z` is the sequent with head `p` and tail `z`.
#[derive(Clone, Copy, Debug)]
pub struct Schema {
    pub name: &'static str,
    pub conclusion: &'static str,
    pub premises: &'static [&'static str],
    /// Empty when there is none.
    pub condition: &'static str,
}

/// The names that SeCaV, MiniCalc's predecessor, has for the rules. They are read as aliases.
#[rustfmt::skip]
const ALIASES: [(&str, Rule); 10] = [
    ("AlphaImp", Rule::ImpR), ("BetaImp", Rule::ImpL), ("AlphaDis", Rule::DisR),
    ("BetaDis", Rule::DisL), ("BetaCon", Rule::ConR), ("AlphaCon", Rule::ConL),
    ("GammaExi", Rule::ExiR), ("GammaUni", Rule::UniL), ("DeltaUni", Rule::UniR),
    ("DeltaExi", Rule::ExiL),
];

impl Rule {
    pub fn all() -> impl Iterator<Item = Rule> {
        Rule::iter()
    }

    pub fn name(self) -> &'static str {
        self.schema().name
    }

    /// Every name that is read as a rule: first the rules' own, then the aliases.
    pub fn names() -> impl Iterator<Item = (&'static str, Rule)> + Clone {
        Rule::iter().map(|rule| (rule.name(), rule)).chain(ALIASES)
    }

    pub fn named(name: &str) -> Option<Rule> {
        Rule::names().find(|(known, _)| *known == name).map(|(_, rule)| rule)
    }

    /// Exi_R and Uni_L, which put any term for the variable.
    pub fn takes_witness(self) -> bool {
        matches!(self, Rule::ExiR | Rule::UniL)
    }

    /// Uni_R and Exi_L, which put a fresh constant for the variable.
    pub fn takes_fresh_constant(self) -> bool {
        matches!(self, Rule::UniR | Rule::ExiL)
    }

    pub fn is_quantifier(self) -> bool {
        self.takes_witness() || self.takes_fresh_constant()
    }

    /// Ext and Extra, which rearrange a sequent and take nothing apart.
    pub fn is_structural(self) -> bool {
        matches!(self, Rule::Ext | Rule::Extra)
    }

    /// The one rule that takes `head` apart. A literal has none.
    pub fn for_head(head: &Formula) -> Option<Rule> {
        let (connective, operand, _) = head.split()?;
        Some(match connective {
            Connective::Imp => Rule::ImpR,
            Connective::Dis => Rule::DisR,
            Connective::Con => Rule::ConR,
            Connective::Exi => Rule::ExiR,
            Connective::Uni => Rule::UniR,
            Connective::Neg => match operand.split()?.0 {
                Connective::Imp => Rule::ImpL,
                Connective::Dis => Rule::DisL,
                Connective::Con => Rule::ConL,
                Connective::Exi => Rule::ExiL,
                Connective::Uni => Rule::UniL,
                Connective::Neg => Rule::NegNeg,
            },
        })
    }

    pub fn schema(self) -> Schema {
        const ANY: &str = "t is any term";
        const FRESH: &str = "c is a constant that is nowhere in the sequent";
        let (name, conclusion, premises, condition): (_, _, &[&str], _) = match self {
            Rule::Basic => ("Basic", "p # z", &[], "Neg p is in z"),
            Rule::ImpR => ("Imp_R", "Imp p q # z", &["Neg p # q # z"], ""),
            Rule::ImpL => ("Imp_L", "Neg (Imp p q) # z", &["p # z", "Neg q # z"], ""),
            Rule::DisR => ("Dis_R", "Dis p q # z", &["p # q # z"], ""),
            Rule::DisL => ("Dis_L", "Neg (Dis p q) # z", &["Neg p # z", "Neg q # z"], ""),
            Rule::ConR => ("Con_R", "Con p q # z", &["p # z", "q # z"], ""),
            Rule::ConL => ("Con_L", "Neg (Con p q) # z", &["Neg p # Neg q # z"], ""),
            Rule::ExiR => ("Exi_R", "Exi p # z", &["sub 0 t p # z"], ANY),
            Rule::UniL => ("Uni_L", "Neg (Uni p) # z", &["Neg (sub 0 t p) # z"], ANY),
            Rule::UniR => ("Uni_R", "Uni p # z", &["sub 0 c p # z"], FRESH),
            Rule::ExiL => ("Exi_L", "Neg (Exi p) # z", &["Neg (sub 0 c p) # z"], FRESH),
            Rule::NegNeg => ("NegNeg", "Neg (Neg p) # z", &["p # z"], ""),
            Rule::Ext => ("Ext", "y", &["z"], "every formula of z is in y"),
            Rule::Extra => ("Extra", "z", &["p # z"], "p is in z"),
        };
        Schema { name, conclusion, premises, condition }
    }
}
