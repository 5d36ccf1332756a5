//! The rules about published text, and `<!-- allow: CODE -->`.

use crate::support::*;

/// Each fault of a lesson, as `line severity code`.
fn findings(lesson: &str) -> Vec<String> {
    let report = Folder::with_home(lesson).run("check --format json").json();
    let finding = |it: &serde_json::Value| {
        format!("{} {} {}", it["line"], it["severity"], it["code"]).replace('"', "")
    };
    report["diagnostics"].as_array().unwrap().iter().map(finding).collect()
}

/// Lists every lesson that lacks its finding, and not only the first.
#[track_caller]
fn assert_found(cases: &[(&str, &str)]) {
    let results = cases.iter().map(|(lesson, wanted)| (lesson, wanted, findings(lesson)));
    let missed: Vec<_> =
        results.filter(|(_, it, found)| !found.contains(&it.to_string())).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}

#[track_caller]
fn assert_clean(lessons: &[&str]) {
    let results = lessons.iter().map(|lesson| (lesson, findings(lesson)));
    let alarms: Vec<_> = results.filter(|(_, found)| !found.is_empty()).collect();
    assert!(alarms.is_empty(), "{alarms:#?}");
}

#[test]
fn text_that_calls_itself_a_solution_gets_a_warning_whatever_markup_made_it() {
    let lessons = [
        &block("title=\"Solution\"", IDENTITY),
        &block("formula title=\"Answer to 2b\"", "p ⟶ p\n"),
        &block("playground title=Løsning", IDENTITY),
        "Solution 1: 42",
        "Answer (a): 42",
        "Solution to exercise 3. Take 42.",
        "Model answer: 42",
        "solution: 42",
        "Solution — take 42",
        "Solution\n\n42",
        "Solution\n--------\n42",
        "**Solution** Take 42.",
        "***Answer 2.1:*** 42",
        "1. a) _Answer:_ 42",
        "(Answer: 42)",
        "[Solution] Take 42.",
        "&#83;olution: 42",
        "<b>S</b>olution: 42",
        "<u>Solution</u> Take 42.",
        "<h4>Solution</h4>\n\n42",
        "<p><span style=\"color: red\">Answer:</span> 42</p>",
        "<p>Find it.<br>Answer: 42</p>",
        "<dl><dt>Answer</dt><dd>42</dd></dl>",
        "\\textit{Solution.} 42",
        "\\noindent{\\bf Solution} Take 42.",
        "\\subsection*{Solution}\n42",
        "\\textcolor{red}{Answer:} 42",
        "$\\textbf{Solution.}$ Take 42.",
        "$$\\text{Answer: } 42$$",
        "解：42",
        "Ans: 42",
        "Is it valid? (Answer: yes)",
        "Answer → 42",
        "Model solution (do not distribute): 42",
        "BEGIN SOLUTION\n42\nEND SOLUTION",
        "<!-- BEGIN SOLUTION -->\n42\n<!-- END SOLUTION -->",
        "<!-- solution -->\n\n42\n\n<!-- /solution -->",
        "<div id=\"solution\" hidden>42</div>",
        "Answer = 42",
        "a. Solution: 42",
        "Find it. **Solution:** 42",
        "**Solution (by induction).** Take 42.",
        ";;; solution\n42",
        "\\:\\:\\: solution\n42",
        "### Solution\n\n![](data:,)",
    ];
    assert_found(&lessons.map(|lesson| (lesson, "1 warning published-answer")));
    assert_found(&[
        ("```details\nAnswer\n42\n```", "2 warning published-answer"),
        ("```comment\nSolution: 42\n```", "2 warning published-answer"),
        ("```python\n# Solution\nx = 42\n```", "2 warning published-answer"),
        (&block("", &format!("(* Solution *)\n{IDENTITY}")), "2 warning published-answer"),
        ("Question: what is it?\nAnswer: 42", "2 warning published-answer"),
        ("<div>\n<p>Find it.</p>\n<h5>Answer</h5>42\n</div>", "3 warning published-answer"),
        ("| a | b |\n|---|---|\n| Solution | 42 |", "3 warning published-answer"),
        ("> [!NOTE] Week 1\n> Find it.\n>\n> Answer: 42", "4 warning published-answer"),
        ("Find it.[^a]\n\n[^a]: Answer: 42", "3 warning published-answer"),
        ("---\ntitle: Solutions to week 2\n---\n42", "2 warning published-answer"),
    ]);
}

#[test]
fn plain_sentences_are_left_alone() {
    assert_clean(&[
        "Is it valid?! Answer: see next week.",
        "Is it valid??? Answer: see next week.",
        "Hurry!!! The answer\nis due today.",
        "The set {x : x.solution} is empty.",
        "Answer question 3.\n\nAnswer a and b.\n\nAnswer 3 of the 5 questions.\n\nGood luck.",
        "Answer yes or no.\n\nCheck your answer.\n\nSee the solution.\n\nThen go on.",
        "Solutions are due on Friday.\n\nThe answer is not known.\n\nA solution exists.",
        "Summary: solution\nsets are closed.\n\nBegin solution\nwork early.",
        "Answer questions 1 and 2:\n\nA solution to this problem: sleep.\n\nPress **Solution** now.",
        "- `n` solutions\n- {1, 2, ...} answers",
        "Hugo reads \"draft: true\", and so do we.\n\nSet the title, draft: true, and a date.",
        "$$ans = 1$$\n\nThe solution to this equation, as is known, is $T$\n\n**Answer** the question.",
        "<!-- BEGIN SOLUTION -->\n\n> [!SOLUTION]\n> 42\n\n<!-- END SOLUTION -->\n\nGo on.",
        "This is not a\nsolution. Try again.",
        "Answer: ________\n\nNext question.",
        "| Question | Answer |\n|---|---|\n| 1 | |",
        "`answer` is a variable.\n\n`Solution.java` is a file.\n\nf :: Answer",
        "`[!SOLUTION]` starts a solution, and `<!-- a -->` is a comment.",
        "> [1] Answer set programming.\n\n> ![Solution](data:,)",
        "Published? No.\n\nDraft tree\n\nDraft on",
        "So p --> q, and r -->\ns.",
        "Use Imp_R on Imp p p, then Ext, and close with Basic.",
        "```python\nanswer = 42\n```\n\n```\nsolution()\n```\n\nSolution.java has it.",
        &format!("**Answer:**\n\n{}", block("exercise title=Answer", IDENTITY)),
        "Find it.\n\n> [!SOLUTION]\n> Answer: 42[^a]\n\n[^a]: Solution: 42",
    ]);
    assert_eq!(findings("{{ solutions }}"), ["1 warning unread-markup"]);
}

#[test]
fn a_mark_or_a_header_alone_in_backticks_gets_a_warning() {
    assert_found(&[
        ("> `[!SOLUTION]`\n> 42", "1 warning bad-alert"),
        ("> `[!SOLUTION]` Take 42.", "1 warning bad-alert"),
        ("`> [!NOTE] Solution`\n42", "1 warning bad-alert"),
        ("`::: solution`\n42\n`:::`", "1 warning bad-alert"),
        ("`\\begin{solution}`\n42", "1 warning bad-alert"),
        ("Find it. [!SOLUTION] Take 42.", "1 warning bad-alert"),
        ("`minicalc exercise answer=formula`\np a", "1 warning stray-fence"),
    ]);
}

#[test]
fn markup_inside_code_is_a_slip_unless_the_code_is_text_or_markdown() {
    let shown = |language: &str| format!("````{language}\n{}````", block("exercise", IDENTITY));
    assert_found(&[
        (&shown("details"), "2 error stray-fence"),
        ("```spoiler\n> [!SOLUTION]\n> 42\n```", "2 error bad-alert"),
        ("## Part {#two .solution}\n42", "1 error bad-alert"),
    ]);
    let proof = format!("```text\n{IDENTITY}<!-- a -->\n::: solution\n```");
    assert_clean(&[&shown("markdown"), &shown("text"), &proof]);
}

#[test]
fn the_checker_finds_a_proof_that_is_in_no_block() {
    let branching = "Con (Imp p p) (Imp q q)\n\nCon_R\n  Imp p p\n+\n  Imp q q\nImp_R\n  Neg p\n  p\n+\n  Neg q\n  q\nExt\n  p\n  Neg p\n+\n  q\n  Neg q\nBasic\n";
    let in_html = IDENTITY.replace('\n', "<br>").replace("  ", "&nbsp;");
    let lessons = [
        IDENTITY,
        branching,
        &format!("Use Imp or Neg here: {} is all.", IDENTITY.replace('\n', " ")),
        &format!("<pre>{IDENTITY}</pre>"),
        &format!("<pre><code>{IDENTITY}</code></pre>"),
        &format!("<p>{in_html}</p>"),
        &IDENTITY.replace("Imp_R", "**Imp\\_R** (* first *)"),
        &IDENTITY.lines().map(|line| format!("> {line}\n")).collect::<String>(),
    ];
    assert_found(&lessons.map(|lesson| (lesson, "1 warning stray-fence")));
    assert_clean(&[NO_EXT, &format!("::: solution\n{IDENTITY}:::")]);
}

#[test]
fn the_end_of_a_comment_in_published_text_gets_a_warning() {
    assert_found(&[
        ("<!- take 42 -->", "1 warning unclosed-html-comment"),
        ("Find it. <!— take 42 —> Go on.", "1 warning unclosed-html-comment"),
        ("&lt;!-- take 42 --&gt;", "1 warning unclosed-html-comment"),
        ("take 42\n\n-->", "3 warning unclosed-html-comment"),
        ("{/ take 42 */}", "1 warning unclosed-html-comment"),
    ]);
}

#[test]
fn each_guess_says_how_to_overrule_it_and_that_works() {
    for (before, guessed, code) in [
        ("", "Solution: 42", "published-answer"),
        ("", &block("title=Solution", IDENTITY), "published-answer"),
        ("- Item\n\n", "## Answer\n\n42", "published-answer"),
        ("", "<details><summary>Answer</summary>a</details>", "withheld-answer"),
        ("", ":: solution", "bad-alert"),
        ("", "```minicalk\n\na\n```", "misspelt-fence"),
        ("", "Type ```minicalc exercise", "stray-fence"),
        ("", "Type <!-- to start.", "unclosed-html-comment"),
        ("# Hugo\n\n", "draft: true", "misplaced-draft"),
        ("> [!SOLUTION]\n> a\n\n", "> A quotation", "after-solution"),
        ("", &block("exercise answer=formula", "p ∧ q\n"), "missing-id"),
    ] {
        let allow = format!("<!-- allow: {code} -->");
        assert_has(&Folder::with_home(&format!("{before}{guessed}")).run("check").err, &[&allow]);
        let lesson = format!("{before}{allow}\n{guessed}");
        assert_clean(&[&lesson]);
        assert_eq!(Folder::with_home(&lesson).run("build --solutions").err, "");
        assert!(!article(&lesson).contains("allow"));
    }
}

#[test]
fn an_allow_covers_the_next_block_and_no_more() {
    let allow = "<!-- allow: published-answer -->";
    assert_eq!(
        findings(&format!("{allow}\n## Answer\nAnswer: 42")),
        ["3 warning published-answer"]
    );
    assert_eq!(
        findings(&format!("{allow}\nFind it.\n\nAnswer: 42")),
        ["1 note unused-allow", "4 warning published-answer"]
    );
    assert_eq!(
        findings(&format!("{allow}\n:: solution")),
        ["1 note unused-allow", "2 error bad-alert"]
    );
    let twice = "<!-- allow: unread-markup -->\n{{ solutions }}\n\n{{ solutions }}";
    assert_eq!(findings(twice), ["4 warning unread-markup"]);
    assert_clean(&[
        &format!("{allow}\n\n> Answer: 1\n>\n> Answer: 2"),
        &format!("> Find it.\n>\n> {allow}\n> Answer: 42"),
        &format!("<div>\n{allow}\n<h4>Answer</h4>42\n</div>"),
        &format!("::: note\nFind it.\n\n{allow}\nAnswer: 42\n:::"),
        &format!("---\ntitle: Solutions\n---\n{allow}\nSalt in water."),
        &format!("{allow}\n<!--allow:bad-alert-->\nAnswer: 42\n:: solution"),
        "<!-- allow: bad-alert, published-answer -->\nAnswer: 42\n:: solution",
        "<!-- allow: unread-markup -->\n{{ solutions }}",
    ]);
}

#[test]
fn an_allow_neither_passes_a_wrong_proof_nor_publishes_a_solution() {
    let wrong = format!("<!-- allow: basic-not-at-head -->\n{}", block("", NO_EXT));
    assert_eq!(findings(&wrong), ["1 note unused-allow", "8 error basic-not-at-head"]);
    let misspelt = "<!-- allow: bad-alert -->\n> [!SOLUTON]\n> zq";
    assert_eq!(findings(misspelt), ["1 note unused-allow", "2 error bad-alert"]);
    let allow = "<!-- allow: published-answer, withheld-answer, solution-leak -->";
    let lesson = format!(
        "{allow}\n> [!SOLUTION]\n> zqBox\n\n{allow}\n<details><summary>Answer</summary>zqHtml</details>"
    );
    let site = Folder::with_home(&lesson).build();
    assert!(site.search("zqBox").is_empty() && site.search("zqHtml").is_empty());
}

#[test]
fn a_note_is_shown_and_fails_nothing() {
    let folder = Folder::with_home("<!-- allow: bad-alert -->\nWords");
    let run = folder.run("check --deny-warnings").expect(0);
    assert_has(&run.err, &["note[unused-allow]", "index.md:1:1"]);
    assert_has(&run.out, &["0 errors, 0 warnings and 1 note"]);
    assert_has(&folder.run("build --deny-warnings").expect(0).err, &["note[unused-allow]"]);
}
