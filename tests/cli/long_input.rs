//! Long inputs of which a part is read once, and its result used many times.

use crate::class::*;
use crate::support::*;

#[test]
fn a_mark_is_told_from_code_at_the_end_of_a_long_line() {
    let line = "`a` ".repeat(5_000);
    assert_eq!(Folder::with_home(&format!("{line}`::: solution`")).faults(), [""; 0]);
    let faults = Folder::with_home(&format!("{line}::: solution")).faults();
    assert!(matches!(&faults[..], [fault] if fault.ends_with("bad-alert")), "{faults:?}");
}

#[test]
fn each_stray_line_is_judged_by_all_the_text_since_the_last_solution() {
    let solution = "::: solution\na\n:::\n";
    let lesson = format!("{solution}:::\nb\n:::\n:::\n{solution}::: note\nc\n:::\n:::\nd\n:::\n");
    let expected = [
        "4:1 unclosed-box",
        "6:1 bad-alert",
        "7:1 bad-alert",
        "14:1 unclosed-box",
        "16:1 unclosed-box",
    ];
    let mut faults = Folder::with_home(&lesson).faults();
    faults.sort_by_key(|fault| fault.split(':').nth(1).unwrap().parse::<u32>().unwrap());
    assert_eq!(faults, expected.map(|fault| format!("content/index.md:{fault}")));
}

#[test]
fn a_column_of_numbers_names_groups_only_if_its_heading_says_so() {
    let folder = course_with(&[("520-7730 - Group 2 - Mar 1, 2027 800 AM/a.mc", 5)]);
    let heading = format!("Name,{},Group,Week\n", "Q".repeat(2_000));
    folder.write("export.csv", format!("{heading}Bo Holm,2,1,\nCy Dahl,1,2,,,\n"));
    folder.run("grade . in.zip --gradebook export.csv --column Week --csv out.csv").expect(0);
    assert_eq!(folder.read("out.csv"), format!("{heading}Bo Holm,2,1,\nCy Dahl,1,2,5,,\n"));
}
