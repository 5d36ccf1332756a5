//! Warns of text that calls itself an answer and is published, and of one that readers could open
//! in a `<details>` and that is now withheld.

use super::lines::Line;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;
use crate::site::parse::{BoxSyntax, SourceMap, is_solution_title, is_solution_word};
use crate::site::read::LessonSource;

const MOST_ON_A_PAGE: usize = 10;

/// What may be around a label at the start of a paragraph.
const EMPHASES: [[&str; 2]; 11] = [
    ["**", "**"],
    ["__", "__"],
    ["*", "*"],
    ["_", "_"],
    ["<b>", "<"],
    ["<strong>", "<"],
    ["<h2>", "<"],
    ["<h3>", "<"],
    ["\\textbf{", "}"],
    ["\\emph{", "}"],
    ["\\paragraph{", "}"],
];

/// `lines` are those that are published, outside code.
pub fn audit(source: &LessonSource, layout: &SourceMap, lines: &[Line]) -> Vec<Diagnostic> {
    let title = source
        .front
        .title
        .as_deref()
        .is_some_and(is_solution_title)
        .then_some(source.front.title_line);
    let labels = (0..lines.len())
        .filter(|position| is_answer(&lines[*position..], layout))
        .map(|it| lines[it].span());
    let published = title.into_iter().chain(labels).take(MOST_ON_A_PAGE).map(|span| {
        Diagnostic::new(
            codes::PUBLISHED_ANSWER,
            span,
            "this looks like an answer, and it is published",
        )
        .help("put it in a `> [!SOLUTION]`, or say `solutions: shown` in the page's front matter")
    });
    let in_html = layout.solutions.iter().find(|solution| solution.syntax == BoxSyntax::Html).map(|solution| {
        let start = solution.span.start as usize;
        Diagnostic::new(codes::WITHHELD_ANSWER, Span::new(start, start + 1), "this page's answers in HTML are withheld")
            .help("write each as a `> [!SOLUTION]`, or say `solutions: shown` in the page's front matter to let readers open them")
    });
    published.chain(in_html).collect()
}

fn heading(line: &str) -> Option<(usize, &str)> {
    let title = line.trim_start_matches('#');
    Some((line.len() - title.len(), title))
        .filter(|(level, _)| *level > 0 && title.starts_with(' '))
}

/// Whether the first of `lines` labels an answer, and something of that is published.
fn is_answer(lines: &[Line], layout: &SourceMap) -> bool {
    let words = lines[0].words();
    let has_more = |level: usize| {
        let next = lines[1..].iter().find(|line| !line.words().trim().is_empty());
        let code =
            layout.code.get(layout.code.partition_point(|code| code.range.start < lines[0].start));
        let has_code = code.is_some_and(|code| {
            next.is_none_or(|next| code.range.start < next.start)
                && !layout.is_in_solution(code.range.start)
        });
        has_code
            || next.is_some_and(|next| heading(next.words()).is_none_or(|(own, _)| own > level))
    };
    if let Some((level, title)) = heading(words) {
        return is_solution_title(title) && has_more(level);
    }
    let emphasised =
        EMPHASES.iter().find_map(|[opener, closer]| words.strip_prefix(opener)?.split_once(closer));
    let plain = || {
        let (word, rest) =
            words.split_at(words.find(|it: char| !it.is_alphabetic()).unwrap_or(words.len()));
        let is_label = word.starts_with(|it: char| !it.is_lowercase())
            && (rest.is_empty() || rest.starts_with([':', '：', '.']));
        (is_label && is_solution_word(&word.to_lowercase())).then_some((word, rest))
    };
    emphasised.or_else(plain).is_some_and(|(label, rest)| {
        is_solution_title(label)
            && !label.to_lowercase().contains("check")
            && (rest.contains(char::is_alphanumeric) || has_more(usize::MAX))
    })
}
