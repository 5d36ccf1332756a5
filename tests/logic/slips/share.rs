//! Makes one slip at a time in the course's proofs, and counts how often the first error is placed
//! at it and names it. `cargo test --test logic slips::share -- --nocapture` prints the counts.

use minicalc_site::diagnostic::Diagnostic;
use minicalc_site::logic::{Rule, Verdict};

use super::course::{self, Layout};
use super::first_error;
use super::kinds::{KINDS, Kind, LINE_REMARK, rule};
use crate::verdict;

const SLIPS_OF_A_KIND: usize = 600;

struct Slip {
    text: String,
    /// The line of the standard layout that has the slip, or the two beside a lost one. It is
    /// the same stretch of text in a layout that joins lines.
    place: std::ops::Range<usize>,
    rule: Option<Rule>,
}

/// Xorshift, so that the slips are the same on every machine.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }
}

fn slip(kind: &Kind, proof: &[String], layout: Layout, random: &mut Random) -> Option<Slip> {
    let number = if kind.name == "qed" { proof.len() - 1 } else { random.below(proof.len()) };
    let ways = (kind.make)(&proof[number]);
    let changed = ways.get(random.below(ways.len().max(1)))?;
    let mut lines = proof.to_vec();
    let (first, after) = if changed.is_empty() {
        lines.remove(number);
        (number - 1, number + 1)
    } else {
        lines[number] = changed.clone();
        (number, number + 1)
    };
    let (text, starts) = layout.apply(&lines, (kind.name == LINE_REMARK).then_some(number));
    let place = starts[first]..starts.get(after).copied().unwrap_or(text.len());
    // Some slips leave a proof right.
    (verdict(&text) != Verdict::Proved).then_some(Slip { text, place, rule: rule(&proof[number]) })
}

fn slips(kind: &Kind, proofs: &[Vec<String>]) -> Vec<Slip> {
    let (mut random, mut slips) = (Random(0x5eed_5119), Vec::new());
    while slips.len() < SLIPS_OF_A_KIND {
        let layout = Layout::ALL[slips.len() % Layout::ALL.len()];
        slips.extend(slip(kind, &proofs[random.below(proofs.len())], layout, &mut random));
    }
    slips
}

fn is_named_in_place(kind: &Kind, slip: &Slip, error: &Diagnostic) -> bool {
    let said = format!("{} {}", error.message, error.help.as_deref().unwrap_or_default());
    let is_said =
        |words: &&str| said.contains(&words.replace("RULE", slip.rule.map_or("", Rule::name)));
    slip.place.contains(&(error.span.start as usize)) && kind.words.iter().any(is_said)
}

#[test]
fn the_first_error_names_the_slip_at_its_place() {
    let proofs = course::proofs();
    assert!(proofs.len() > 80);
    let mut short = Vec::new();
    for kind in KINDS {
        let mut named = 0;
        for slip in slips(kind, &proofs) {
            let error = first_error(&slip.text).unwrap();
            if is_named_in_place(kind, &slip, &error) {
                named += 1;
            } else if std::env::var_os("SHOW_MISSES").is_some() {
                let (slipped, blamed) = (&slip.text[slip.place], &slip.text[error.span.range()]);
                println!(
                    "{}: {slipped:?}, but {blamed:?}: {}\n    {:?}",
                    kind.name, error.message, slip.text
                );
            }
        }
        println!("{named:>4} of {SLIPS_OF_A_KIND}  {}", kind.name);
        if named * 100 < SLIPS_OF_A_KIND * 95 {
            short.push(kind.name);
        }
    }
    assert!(short.is_empty(), "under 95%: {short:?}");
}

#[test]
fn the_fix_for_a_named_slip_restores_the_proof() {
    let proofs = course::proofs();
    for kind in KINDS {
        let (mut fixes, mut restored) = (0, 0);
        for mut slip in slips(kind, &proofs) {
            let error = first_error(&slip.text).filter(|it| is_named_in_place(kind, &slip, it));
            if let Some(fix) = error.and_then(|error| error.fix) {
                slip.text.replace_range(fix.span.range(), &fix.replacement);
                fixes += 1;
                restored += usize::from(verdict(&slip.text) == Verdict::Proved);
            }
        }
        assert!(fixes > SLIPS_OF_A_KIND / 4, "{}: {fixes} fixes", kind.name);
        assert!(restored * 100 >= fixes * 99, "{}: {restored} of {fixes}", kind.name);
    }
}

#[test]
fn a_slip_has_an_error_just_when_its_proof_is_wrong() {
    let proofs = course::proofs();
    for slip in KINDS.iter().flat_map(|kind| slips(kind, &proofs)) {
        for checked in minicalc_site::logic::check_source(&slip.text).proofs {
            let is_wrong = checked.verdict == Verdict::Wrong;
            assert_eq!(is_wrong, checked.first_error().is_some(), "{}", slip.text);
        }
    }
}

/// The editor hides an error in the step that is being typed, and only there.
#[test]
fn a_text_that_ends_early_has_its_errors_in_the_last_step() {
    for proof in &course::proofs() {
        let (text, starts) = Layout::Standard.apply(proof, None);
        let mut step_start = 0;
        for (line, start) in proof.iter().zip(starts) {
            if rule(line).is_some() {
                step_start = start;
            }
            for end in start + 1..=start + line.len() {
                let checked = minicalc_site::logic::check_source(&text[..end]);
                let error = checked.proofs[0].first_error();
                let is_in_step = |error: &Diagnostic| error.span.start as usize >= step_start;
                assert!(error.is_none_or(is_in_step), "{}\n{error:#?}", &text[..end]);
            }
        }
    }
}
