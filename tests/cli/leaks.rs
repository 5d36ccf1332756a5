use crate::support::*;

/// A proof whose witness and comment are nowhere in its goal.
fn solution(secret: &str) -> String {
    let instance = format!("Dis p[{secret}] (Neg p[{secret}])");
    format!(
        "(* {secret} *)\nExi (Dis p[0] (Neg p[0]))\nExi_R {instance} Dis_R p[{secret}] Neg p[{secret}] Basic\n"
    )
}

fn quoted(text: &str) -> String {
    text.lines().map(|line| format!("> {line}\n")).collect()
}

fn course() -> Folder {
    let withheld = format!(
        "[!SOLUTION]\nzqProse[^a] ![zqAlt](zqImage.png) $\\text{{zqMath}}$\n\n## zqHeading\n\n{}\n> [!HINT]\n> zqNested\n\n[^b]: zqInnerNote\n\nThe last paragraph",
        block("title=zqTitle", &solution("zqWorked"))
    );
    let lesson = [
        "# Sheet".into(),
        block("exercise id=a", &solution("zqBlock")),
        block("exercise id=b file=proofs/b.mc", ""),
        "> [!HINT]\n> A published hint".into(),
        quoted(&withheld) + "zqLazyLine",
        "- item\n\n  > [!solution] zqInList".into(),
        format!("<!--\nzqComment\n\n{}-->", block("exercise", &solution("zqCommentedOut"))),
        "Text <!-- zqInline --> <div title=\"<!--\">and <!-- zqInDiv --></div>".into(),
        ">\u{a0}\u{200b}[!SOLUTION]\u{a0} \n>\u{a0}zqPasted".into(),
        "[^a]: zqFootnote".into(),
    ];
    let lesson = lesson.join("\n\n");
    let folder = Folder::with(&[
        ("content/index.md", &lesson),
        ("content/proofs/b.mc", &solution("zqFile")),
        ("content/zqImage.png", "zqPixels"),
    ]);
    for backup in [
        "content/index.md~",
        "content/.index.md.swp",
        "content/#index.md#",
        "content/.#index.md",
        "content/index.md.bak",
        "static/index.md~",
        "static/.DS_Store",
    ] {
        folder.write(backup, "zqBackup");
    }
    folder
        .write("content/exam.md", "---\ndraft: true\n---\n# zqDraft")
        .write("content/notes.txt", "zqUnlinked");
    folder
}

const SECRETS: [&str; 13] = [
    "zqBlock",
    "zqFile",
    "zqProse",
    "zqAlt",
    "zqPixels",
    "zqMath",
    "zqHeading",
    "zqWorked",
    "zqNested",
    "zqLazyLine",
    "zqInList",
    "zqFootnote",
    "zqPasted",
];
const NEVER_PUBLISHED: [&str; 7] =
    ["zqComment", "zqInline", "zqInDiv", "zqBackup", "zqUnlinked", "zqInnerNote", "zqDraft"];

#[test]
fn no_byte_of_a_student_zip_is_from_a_solution() {
    let folder = course();
    // A theme that prints all it is given gets nothing more.
    for template in [None, Some("{{ __tera_context }} {{ page.content }}")] {
        if let Some(template) = template {
            folder.write("templates/page.html", template);
        }
        let site = folder.build();
        assert_has(site.home(), &["A published hint"]);
        for secret in SECRETS.iter().chain(&NEVER_PUBLISHED).chain(&["zqImage", "zqTitle"]) {
            assert_eq!(site.search(secret), [""; 0], "{secret}");
        }
    }
}

#[test]
fn the_staff_copy_has_the_solutions_and_leaves_none_behind() {
    let folder = course();
    let site = folder.build_with("--solutions");
    for secret in SECRETS {
        assert!(!site.search(secret).is_empty(), "{secret}");
    }
    for secret in NEVER_PUBLISHED {
        assert_eq!(site.search(secret), [""; 0], "{secret}");
    }
    folder.build();
    assert!(
        !folder.path("public/zqImage.png").exists()
            && !folder.read("public/index.html").contains("zq")
    );
}

#[test]
fn a_page_may_show_its_own_solutions() {
    let lesson = |front: &str, secret: &str| {
        format!(
            "---\n{front}\n---\n{}\n> [!SOLUTION]\n> {secret}",
            block("exercise", &solution(secret))
        )
    };
    let site = Folder::with(&[
        ("content/a.md", &lesson("solutions: shown", "zqShown")),
        ("content/b.md", &lesson("", "zqHidden")),
    ])
    .build();
    assert!(site.page("a.html").contains("zqShown") && site.search("zqHidden").is_empty());
}

#[test]
fn a_slip_that_would_publish_a_solution_is_an_error() {
    let exercise = block("exercise", IDENTITY);
    for (lesson, fault) in [
        (exercise.replace("minicalc", "minicalk"), "1:4 misspelt-fence"),
        (exercise.replace("minicalc ", "mini-calc "), "1:4 misspelt-fence"),
        (exercise.replace("minicalc exercise", "{.minicalc}"), "1:4 misspelt-fence"),
        (exercise.replace("minicalc ", ""), "1:4 misspelt-fence"),
        (format!("<details>\n{exercise}"), "2:1 stray-fence"),
        (format!("```haskell\nid x = x\n\n{exercise}"), "4:1 stray-fence"),
        (exercise.lines().map(|line| format!("    {line}\n")).collect(), "1:5 stray-fence"),
        (exercise.replace("```", "``"), "1:1 stray-fence"),
        (
            exercise.replace("exercise", "exercise title=\"`p`\"").replace("Basic\n```", "Basic"),
            "1:1 stray-fence",
        ),
        (format!("```minicalc exercise\n{IDENTITY}"), "1:4 stray-fence"),
        ("> [!SOLUTON]\n> text".into(), "1:3 bad-alert"),
        ("> [SOLUTION]\n> text".into(), "1:3 bad-alert"),
        ("> [SOLUTION!]\n> text".into(), "1:3 bad-alert"),
        ("> !SOLUTION\n> text".into(), "1:3 bad-alert"),
        (exercise.replace("minicalc", "\nminicalc"), "2:1 misspelt-fence"),
        ("> [!SOLUTION\n> text".into(), "1:3 bad-alert"),
        ("> 1. **[!SOLUTION]** text".into(), "1:8 bad-alert"),
        ("> ![SOLUTION]\n> text".into(), "1:4 bad-alert"),
        ("> [!HINT]\n> a hint\n>\n> [!SOLUTION]\n> text".into(), "4:3 bad-alert"),
        ("[!SOLUTION]\ntext".into(), "1:1 bad-alert"),
        ("<div>\n> [!SOLUTION]\n> text".into(), "2:3 bad-alert"),
        ("> [!SOLUTION]\n\ntext".into(), "3:1 bad-alert"),
        ("> [!SOLUTION]\n>\n\n> text".into(), "4:1 bad-alert"),
        (format!("> [!SOLUTION]\n{}", block("", IDENTITY)), "2:1 bad-alert"),
        (
            format!("<!--\n{}-->", block("exercise goal=\"q --> q\"", IDENTITY)),
            "2:30 unclosed-html-comment",
        ),
        ("<!-- p --> q\n\nis the answer -->".into(), "1:8 unclosed-html-comment"),
        ("<!--\n> [!SOLUTION]\n> p --> q\n> holds".into(), "3:5 unclosed-html-comment"),
        ("%% a\n\n> [!SOLUTION]\n> b %% c".into(), "4:5 unclosed-html-comment"),
        (":: solution\ntext".into(), "1:1 bad-alert"),
        ("<pre>\n??? answer\n    text".into(), "2:1 bad-alert"),
        ("## Part {.solution}\ntext".into(), "1:9 bad-alert"),
        ("```python\na\n\n> [!SOLUTION]\n> text".into(), "4:3 bad-alert"),
        ("# Exam\n\n---\ndraft: true\n---".into(), "4:1 misplaced-draft"),
        ("<!-- a -->\n---\ndraft: true\n---".into(), "3:1 misplaced-draft"),
        ("title: Exam\ndraft: true\n---".into(), "2:1 misplaced-draft"),
        ("---\ntitle: Exam\n---\ndraft: true".into(), "4:1 misplaced-draft"),
        ("---\nparams:\n  draft: true\n---".into(), "3:3 misplaced-draft"),
        ("{\"title\": \"Exam\", \"draft\": true}".into(), "1:1 misplaced-draft"),
        ("Text <!-- a remark\n\nthat goes on -->".into(), "1:6 unclosed-html-comment"),
        ("<div>\n<!-- a remark\n\nthat goes on -->".into(), "2:1 unclosed-html-comment"),
    ] {
        let faults = Folder::with_home(&lesson).faults();
        assert!(faults.contains(&format!("content/index.md:{fault}")), "{lesson}\n{faults:?}");
    }
}

#[test]
fn what_may_be_the_rest_of_a_solution_gets_a_warning() {
    let faults = |rest: &str| Folder::with_home(&format!("> [!SOLUTION]\n> text\n{rest}")).faults();
    assert_eq!(faults("\n> more"), ["content/index.md:4:1 after-solution"]);
    assert_eq!(faults(&block("", IDENTITY)), ["content/index.md:3:1 after-solution"]);
    let (worked, exercise) = (format!("\n{}", block("", IDENTITY)), block("exercise", IDENTITY));
    for rest in ["", "\nText", "# Next", "\n> [!NOTE]\n> text", &worked, &exercise] {
        assert_eq!(faults(rest), [""; 0], "{rest}");
    }
}

#[test]
fn writing_about_blocks_is_no_slip() {
    let lesson = format!(
        "````markdown\n{}> [!SOLUTION]\n````\n\n``minicalc`` blocks, `<!--`, \\[!SOLUTION] and [a solution](#).\n",
        block("exercise", IDENTITY)
    );
    assert_eq!(Folder::with_home(&lesson).faults(), [""; 0]);
    for prose in [
        "![Solution](data:,) [Answers](#) <b title=\"answer\">a</b>\n\n> [Solution](#)",
        "Write `::: solution`, or `draft: true`.\n\n```yaml\ndraft: true\n```",
        "{a, b} is the solution. What is the answer?? $\\text{answer}$",
        "::: exercise\nAnswer question 3.\n:::\n\n::: note Answer sets\n:::",
        "<!-- a remark --> So p --> q.\n\n```haskell\nanswer :: Int\nsolution = xs !! answer\nf :: Solution -> Answer\n```",
        "```cpp\nint Solution::answer() { return std::answer; }\n```",
    ] {
        assert_eq!(Folder::with_home(prose).faults(), [""; 0], "{prose}");
    }
}

#[test]
fn an_answer_in_no_box_gets_a_warning_unless_the_page_shows_its_solutions() {
    for (lesson, fault) in [
        ("# Sheet\n### Solution\n\n```\n42\n```", "2:1 published-answer"),
        ("**Answer.** 42", "1:1 published-answer"),
        ("> Solution: 42", "1:3 published-answer"),
        ("<details><summary>Answer</summary>42</details>", "1:1 withheld-answer"),
    ] {
        assert_eq!(Folder::with_home(lesson).faults(), [format!("content/index.md:{fault}")]);
        assert_has(&article(&format!("---\nsolutions: shown\n---\n{lesson}")), &["42"]);
    }
    let harmless = "## Answer sets\na\n## Solution\n\n> [!SOLUTION]\n> a\n\n## Answer\n## Next\nAnswer the question.";
    assert_eq!(Folder::with_home(harmless).faults(), [""; 0]);
}

#[test]
fn a_file_with_a_withheld_solution_cannot_be_published() {
    let linked = Folder::with(&[
        ("content/index.md", &(block("exercise file=a.mc", "") + "\n[Get it](a.mc)")),
        ("content/a.mc", IDENTITY),
    ]);
    assert_eq!(linked.faults(), ["content/index.md:1:22 solution-leak"]);
    assert!(linked.build_with("--solutions").has("a.mc"));
    let copied = Folder::with(&[
        ("content/index.md", &block("exercise file=../static/a.mc", "")),
        ("static/a.mc", IDENTITY),
    ]);
    assert_eq!(copied.faults(), ["content/index.md:1:22 solution-leak"]);
    let as_lesson = Folder::with(&[
        ("content/index.md", &block("exercise file=a.md", "")),
        ("content/a.md", IDENTITY),
    ]);
    assert_eq!(
        as_lesson.faults(),
        ["content/a.md:1:1 stray-fence", "content/index.md:1:22 solution-leak"]
    );
    #[cfg(unix)]
    assert_eq!(
        Folder::with_home("# A").link("static/a.txt", "../content/index.md").faults(),
        ["static/a.txt:1:1 solution-leak"]
    );
}

#[test]
fn what_only_withheld_text_uses_cannot_be_published_in_another_way() {
    let (exercise, figure) = (block("exercise file=a.mc", ""), "> [!SOLUTION]\n> ![](a.png)");
    let draft = |text: &str| format!("---\ndraft: true\n---\n{text}");
    let (proof, pixels) = (("content/a.mc", IDENTITY), ("content/a.png", "pixels"));
    for (lesson, others, fault) in [
        (&*exercise, &[proof, ("content/b.md", &block("file=a.mc", ""))][..], "content/a.md:1:22"),
        (
            &exercise,
            &[
                proof,
                ("content/b.md", &block("playground file=b.mc", "")),
                ("content/b.mc", IDENTITY),
            ],
            "content/a.md:1:22",
        ),
        (&exercise, &[proof, ("static/proofs/old.txt", IDENTITY)], "content/a.md:1:22"),
        (
            &draft(&exercise),
            &[proof, ("content/b.md", &block("file=a.mc", ""))],
            "content/a.md:4:22",
        ),
        (figure, &[("static/a.png", "pixels")], "content/a.md:2:3"),
        (figure, &[pixels, ("static/b.png", "pixels")], "content/a.md:2:3"),
        (&draft("![](a.png)"), &[("static/a.png", "pixels")], "content/a.md:4:1"),
        ("", &[("static/old.md", &block("exercise", IDENTITY))], "static/old.md:1:1"),
        ("", &[("static/old.md.txt", "??? answer\n    a")], "static/old.md.txt:1:1"),
        ("", &[("static/exam.md", &draft("a"))], "static/exam.md:1:1"),
        ("[a](a.qmd)", &[("content/a.qmd", "::: {.solution}\na\n:::")], "content/a.qmd:1:1"),
        (&block("playground file=b.md", ""), &[("content/b.md", "")], "content/a.md:1:1"),
    ] {
        let folder =
            Folder::with(&[others, &[("content/index.md", ""), ("content/a.md", lesson)]].concat());
        assert_eq!(folder.faults(), [format!("{fault} solution-leak")], "{lesson}");
    }
    let shown = format!(
        "---\nsolutions: shown\n---\n{}\n[a](old.md)",
        block("exercise id=b file=a.mc", "")
    );
    let meant = Folder::with(&[
        ("content/a.md", &format!("{exercise}\n![](a.png)\n\n{figure}")),
        ("content/b.md", &shown),
        proof,
        ("static/a.png", "pixels"),
        ("static/old.md", figure),
        ("static/README.md", "# Answer sets"),
    ]);
    assert_eq!(meant.faults(), [""; 0]);
}

#[test]
fn the_summary_counts_what_is_withheld() {
    assert_has(&course().run("build").out, &["Withheld 5 solutions and 1 page"]);
    assert_has(
        &course().run("build --solutions --drafts").out,
        &["Withheld 0 solutions and 0 pages"],
    );
}

#[test]
fn a_staff_copy_marks_each_part_that_students_will_not_get() {
    let sheet = format!(
        "Task[^a]\n\n{}\n> [!SOLUTION]\n> See[^a][^b]\n\n> [!HINT]\n> Try\n\n[^a]: Open\n\n[^b]: Secret",
        block("exercise", IDENTITY)
    );
    let folder = Folder::with(&[
        ("content/index.md", &sheet),
        ("content/shown.md", &format!("---\nsolutions: shown\n---\n{sheet}")),
        ("content/later.md", "---\nrelease: 2999-01-01\n---\nWords"),
        ("content/exam/index.md", "---\ndraft: true\n---\nWords"),
        ("content/exam/part.md", "Words"),
    ]);
    assert_eq!(folder.build().search("mc-withheld"), [""; 0]);
    let staff = folder.build_with("--solutions --drafts");
    let marked = |page: &str| -> Vec<String> {
        let parts = staff.page(page).split("<span class=\"mc-withheld\">").skip(1);
        parts.map(|it| text_of(it).split_whitespace().nth(3).unwrap().into()).collect()
    };
    assert_eq!(marked("index.html"), ["Imp", "See12", "Secret"]);
    assert_eq!(marked("shown.html"), [""; 0]);
    for page in ["later.html", "exam/index.html", "exam/part.html"] {
        assert_eq!(marked(page), ["Words"], "{page}");
    }
}

#[test]
fn the_closed_solution_of_an_either_exercise_does_not_say_which_answer_is_right() {
    for goal in ["p ⟶ p", "p ⟶ q"] {
        let exercise = block(&format!("exercise answer=either goal=\"{goal}\""), "");
        let html = article(&format!("---\nsolutions: shown\n---\n{exercise}"));
        assert_has(&html, &["<summary>Solution</summary>"]);
    }
}
