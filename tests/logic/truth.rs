//! The evaluator, against the definition and against a second one that shares no code with it.

use minicalc_site::logic::limits::MAX_EVALUATION_STEPS;
use minicalc_site::logic::model::{Evaluator, Model, Symbol, Table, read};
use minicalc_site::logic::syntax::parse_formula;
use minicalc_site::logic::{Formula, Term};
use proptest::prelude::*;

use crate::formula;
use crate::formulas::{any_formula, cases};
use crate::semantics::RandomModel;

fn model(text: &str, of: &Formula) -> Model {
    let reading = read(text, &Symbol::all_in(std::slice::from_ref(of)));
    assert!(reading.error.is_none(), "{text}: {reading:?}");
    reading.model.unwrap()
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn agrees_with_an_independent_evaluator(goal in any_formula(), seed in 0..1000_u64) {
        let other = RandomModel { seed, size: 1 + seed % 4 };
        let mut model = Model::numbered(other.size as usize, Vec::new());
        for symbol in Symbol::all_in(std::slice::from_ref(&goal)) {
            let value = |row| {
                let elements = model.arguments(&symbol, row).into_iter().map(|it| it as u64);
                Some(other.value(symbol.is_function, &symbol.name, elements.collect()) as usize)
            };
            let values = (0..symbol.entries(model.size())).map(value).collect();
            model.tables.push(Table { symbol, values });
        }
        prop_assert_eq!(model.truth(&goal), Some(other.holds(&goal, &[])));
    }
}

#[test]
fn what_the_model_leaves_open_has_no_value() {
    let goal = formula("∀x. p (f x)");
    let whole = model("Domain: {1, 2}; p = {1, 2}; f = {1 -> 1, 2 -> 1}", &goal);
    assert_eq!(whole.truth(&goal), Some(true));
    assert_eq!(model("Domain: {1, 2}; p = {1, 2}; f(1) = 1", &goal).truth(&goal), None);
    for foreign in ["q", "p", "f", "∀x. f x", "∀x. p (p x)"] {
        assert_eq!(whole.truth(&formula(foreign)), None, "{foreign}");
    }
    let open = Formula::Pre("p".into(), [Term::Var(0)].into());
    assert_eq!(whole.truth(&open), None);
}

#[test]
fn it_counts_its_steps_and_stops_at_the_limit() {
    let goal = formula("∀x. p x");
    let two = model("Domain: 1..2; p = {1, 2}", &goal);
    let mut evaluator = Evaluator::new(&two);
    assert_eq!((evaluator.truth(&goal, &mut Vec::new()), evaluator.steps()), (Some(true), 5));

    let deep = parse_formula(&format!("{}p[0]", "Uni ".repeat(60))).unwrap();
    let mut evaluator = Evaluator::new(&two);
    assert_eq!(evaluator.truth(&deep, &mut Vec::new()), None);
    assert_eq!(evaluator.steps(), MAX_EVALUATION_STEPS);
}
