#![no_main]

use minicalc_fuzz::assert_points_into;
use minicalc_site::logic::print;
use minicalc_site::logic::syntax::{parse_formula, parse_usual, read_as_textbook, read_formula};
use minicalc_site::tutor::{Budget, Outcome, refute, solve};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for reading in [read_formula(text), read_as_textbook(text)] {
        match reading {
            Err(error) => assert_points_into(text, &error),
            Ok(reading) => {
                for warning in &reading.warnings {
                    assert_points_into(text, warning);
                }
                assert_eq!(parse_formula(&print::source(&reading.formula)), Ok(reading.formula));
            }
        }
    }
    match parse_usual(text) {
        Err(error) => assert_points_into(text, &error),
        Ok(formula) => {
            assert_eq!(read_formula(text).map(|it| it.formula).as_ref(), Ok(&formula));
            assert_eq!(parse_usual(&print::usual(&formula)).as_ref(), Ok(&formula));
            assert_eq!(parse_formula(&print::source(&formula)).as_ref(), Ok(&formula));
            if let Outcome::Proved(_) = solve(&formula, &mut Budget::steps(3_000)) {
                assert!(refute(&formula, &mut Budget::steps(3_000)).is_none());
            }
        }
    }
});
