//! The values of `answer=`, and what each means for the rest of a block's options.

use strum::{EnumString, IntoStaticStr, VariantNames};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum AnswerKind {
    #[default]
    Proof,
    Countermodel,
    Either,
    Formula,
    Text,
    External,
}

/// What is true of every exercise of one kind.
pub struct Traits {
    /// The label that introduces the statement on the page.
    pub task: &'static str,
    pub takes_proofs: bool,
    /// Such an exercise needs a `goal=`, since a model does not state its goal.
    pub takes_models: bool,
    pub is_marked_by_hand: bool,
    pub has_editor: bool,
}

impl AnswerKind {
    pub fn traits(self) -> Traits {
        let plain = |task| Traits {
            task,
            takes_proofs: false,
            takes_models: false,
            is_marked_by_hand: false,
            has_editor: true,
        };
        match self {
            Self::Proof => Traits { takes_proofs: true, ..plain("Prove:") },
            Self::Countermodel => Traits { takes_models: true, ..plain("Give a countermodel to:") },
            Self::Either => Traits {
                takes_proofs: true,
                takes_models: true,
                ..plain("Prove, or give a countermodel:")
            },
            Self::Formula => plain("Write the sentence as a formula, with:"),
            Self::Text => Traits { is_marked_by_hand: true, ..plain("Answer in your own words.") },
            Self::External => Traits {
                is_marked_by_hand: true,
                has_editor: false,
                ..plain("Hand this in separately.")
            },
        }
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The value of `data-answer`, which the default kind does not have.
    pub fn attribute(self) -> Option<&'static str> {
        (self != Self::default()).then(|| self.name())
    }

    /// Only then can a stub have steps, and can guided help be given without telling the answer.
    pub fn takes_only_proofs(self) -> bool {
        self.traits().takes_proofs && !self.traits().takes_models
    }

    /// What to do about a block option that does not go with this kind.
    pub fn misfit(self, option: &str, value: Option<&str>) -> Option<&'static str> {
        let Traits { takes_proofs, takes_models, is_marked_by_hand, .. } = self.traits();
        match (option, value) {
            _ if self.takes_only_proofs() => None,
            ("given" | "translate", _) => Some("remove it, since it is for proofs alone"),
            ("partial", _) if !takes_proofs => Some("remove it, since it is for incomplete proofs"),
            ("view", Some("tree")) if !takes_proofs => {
                Some("remove it, since there is no proof to draw")
            }
            ("assist", Some("guided")) => {
                Some("remove it, since guided help would give the answer away")
            }
            ("goal", _) if is_marked_by_hand => Some("state the question in the text above"),
            ("goal", _) if !takes_proofs && !takes_models => {
                Some("write the formula in the block's body, which is withheld")
            }
            _ => None,
        }
    }
}
