//! Every fault that a site can have, apart from those in its proofs.

use crate::diagnostic::{Code, Severity};
pub use crate::exercise::codes::{BAD_VALUE, BLOCK_VERDICT, MISPLACED_OPTION};

crate::codes! {
    Error NO_CONTENT "no-content" "The site has no `content` folder with a lesson in it."
    Error BAD_YAML "bad-yaml" "`site.yaml` or a lesson's front matter is not a list of `key: value` lines, or valid TOML."
    Error UNKNOWN_KEY "unknown-key" "`site.yaml` or front matter has a key that means nothing. In front matter this is a warning, unless the key is nearly one of ours. Keys of your own go under `extra`."
    Error UNKNOWN_LABEL "unknown-label" "`labels` names words that the interface does not have."
    Error MISSPELT_FENCE "misspelt-fence" "A code block's language is nearly `minicalc`. It would be published unchecked, solution and all."
    Error STRAY_FENCE "stray-fence" "A line looks like the start of a MiniCalc block but Markdown does not read it as one, or a block is never closed. Its text would be published unchecked. For a whole proof in prose or HTML this is a warning."
    Error UNKNOWN_OPTION "unknown-option" "A block has an unknown kind or option."
    Error GOAL_DIFFERS "goal-differs" "`goal=` states another formula than the block's body proves."
    Error OUTSIDE_SITE "outside-site" "A `file=` or a symbolic link leads out of the site's folder."
    Error MISSING_FILE "missing-file" "A `file=` or `macros` names a file that does not exist."
    Error SOLUTION_LEAK "solution-leak" "A file that a withheld solution or a draft uses would be published, or a copy of it or of a lesson would: through a link, from `static`, in another block, or as a lesson. The same goes for the `file=` of a block, or a symbolic link, that reaches into a draft or unreleased section."
    Error BAD_ALERT "bad-alert" "A mark such as `[!SOLUTION]` or `::: solution` is misspelt or out of place, or its box ends too early. The text after it would be published. Where the text may be about the mark, this is a warning."
    Error UNCLOSED_HTML_COMMENT "unclosed-html-comment" "A `<!--` is not closed within its paragraph or HTML block, or a comment ends early, as at the arrow in `p --> q`. The text after it would be published. For an end with no start this is a warning."
    Error MISPLACED_DRAFT "misplaced-draft" "A `draft: true` or a `release` is outside the front matter, or is not read there, so the page would be published. Under `extra` this is a warning."
    Error BAD_MATH "bad-math" "The LaTeX between dollar signs cannot be converted, or a macro expands without end."
    Error BROKEN_LINK "broken-link" "A link or image points to something that does not exist, or whose name differs in case. For a wiki link this is a warning, and it stays text."
    Error BROKEN_ANCHOR "broken-anchor" "A link points to a `#part` that its page does not have."
    Error LINK_TO_DRAFT "link-to-draft" "A published page links to a draft. For a file in a draft section or in `_drafts` this is a warning, and the link becomes plain text."
    Error DUPLICATE_ID "duplicate-id" "Two blocks in the site, or two places on one page, have the same id. In raw HTML this is a warning."
    Error DUPLICATE_DEFINITION "duplicate-definition" "A page defines one footnote or link label twice. This is a warning unless one of the two may belong to a withheld solution."
    Error NAME_CLASH "name-clash" "Two sources would be written to the same file, at least on a disk that ignores case."
    Error BAD_FILE_NAME "bad-file-name" "A file has a name that Windows cannot unzip or that is not Unicode, or the settings are under a name that is not read."
    Error UNKNOWN_THEME "unknown-theme" "`theme` names neither a built-in theme nor a folder in `themes`."
    Error TEMPLATE "template" "A template does not parse, or fails while it is rendered."
    Warning AFTER_SOLUTION "after-solution" "Something comes straight after a `[!SOLUTION]`, but is outside its quote and will be published. If that is meant, put a blank line and text between the two."
    Warning MATH_AS_TEXT "math-as-text" "Something looks like math but cannot be converted, so it is shown as it was written."
    Warning UNREAD_MATH "unread-math" "LaTeX is left in a page's text, or a file of macros has something that is not read."
    Warning MATH_REFERENCE "math-reference" "An `\\eqref` or `\\ref` names no label, or two equations have one label."
    Warning BROKEN_REFERENCE "broken-reference" "A reference names a label that no published page has, so it is shown as it was written."
    Warning UNCLOSED_BOX "unclosed-box" "A box such as `::: note` is never closed, or a closing line has nothing to close."
    Warning UNREAD_MARKUP "unread-markup" "Another tool's markup, such as a shortcode, an include or a citation, is not read. A page gets one warning for each kind."
    Warning READING_LIMIT "reading-limit" "A page or its settings have reached one of the [limits](limits.md) on reading, so some markup may be shown as text, or some faults are not listed."
    Warning UNDEFINED_FOOTNOTE "undefined-footnote" "A `[^note]` has no definition."
    Note UNUSED_FOOTNOTE "unused-footnote" "Nothing refers to a footnote, so it is not shown."
    Warning NOT_IN_SUMMARY "not-in-summary" "The site has a `SUMMARY.md`, and a page is not in it. mdBook would leave the page out, and here it is published."
    Warning EARLY_SOLUTIONS "early-solutions" "A page's solutions are dated before its release, so they come out with it, or before it is `due`."
    Warning SECTION_SOLUTIONS "section-solutions" "A section's page sets `solutions` and has none. The setting never covers the section's other pages."
    Warning HIDDEN_ELSEWHERE "hidden-elsewhere" "A lesson or folder has a name that starts with `_`. Jekyll, Quarto and Docusaurus would leave it out, and here it is published."
    Warning UNREAD_ORDER "unread-order" "`content` has another tool's table of contents. It is not read, so all pages are published, in the order of their `order` and their names."
    Warning PUBLISHED_ANSWER "published-answer" "A title, or a label that starts a line, calls published text a solution or an answer."
    Warning WITHHELD_ANSWER "withheld-answer" "An answer in a `<details>` or another HTML element is withheld, although it may be meant for readers to open. So is a box with a title such as \"Solutions and plagiarism\", which may only be about solutions."
    Warning ISABELLE_STYLE "isabelle-style" "`isabelle` names another style than the published `MiniCalc.thy` or `MainProof.thy` needs. The theory's style is used."
    Warning UNPUBLISHED_FILE "unpublished-file" "A CSS, HTML or SVG file that is copied into the site names a file that the site lacks. Only a lesson's link publishes a file in `content`."
    Warning REMOTE_RESOURCE "remote-resource" "An image, script, style or font is loaded from the network, and will be missing offline."
    Note EXERCISE_ANSWERED "exercise-answered" "A published proof, model, formula or released solution answers an exercise whose solution is withheld."
    Note OPEN_PROVER "open-prover" "A guided playground or scratchpad helps with any goal, and the site has an unguided exercise."
    Note MISSING_ID "missing-id" "An exercise with no goal has no `id`, so its published id is a hash of its withheld answer."
    Note UNUSED_ALLOW "unused-allow" "An `<!-- allow: CODE -->` overrules nothing in the block after it."
}

impl Code {
    /// The same kind of fault, as a warning.
    pub fn lowered(self) -> Code {
        Code { severity: Severity::Warning, ..self }
    }
}
