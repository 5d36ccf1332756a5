//! Prints random models in every documented spelling, with lines, rows and columns shuffled, and
//! reads them back as the answer to a `countermodel` and to an `either` exercise.

use minicalc_site::exercise::{Asked, Question, assess};
use minicalc_site::logic::model::{Model, Symbol, Table};
use minicalc_site::logic::print;
use proptest::prelude::*;
use proptest::test_runner::TestRng;

use crate::formula;
use crate::formulas::cases;

const GOALS: [&str; 5] = [
    "p ⟶ q ∨ s",
    "q ⟶ p a ⟶ (∃x. r x (f x))",
    "R a b ∧ F a ⟶ G b",
    "∀x. between x (g x a) b ⟶ tall x",
    "∃x. p x",
];

const ELEMENTS: [[&str; 3]; 4] =
    [["1", "2", "3"], ["0", "1", "2"], ["ann", "bo", "Åse"], ["a", "b", "c"]];

const TRUTHS: [[&str; 2]; 4] = [["false", "true"], ["F", "T"], ["0", "1"], ["⊥", "⊤"]];

struct Writer {
    random: TestRng,
    model: Model,
}

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        items.sort_by_cached_key(|_| self.random.next_u32());
        items
    }

    /// If elements are called `a` and `b`, those constants name them, and may be left out.
    fn choose_model(&mut self, vocabulary: &[Symbol]) {
        if vocabulary.iter().any(|symbol| symbol.arity > 0) {
            let (names, size) = (self.pick(&ELEMENTS), 1 + self.below(3));
            self.model.elements = names[..size].iter().map(|name| name.to_string()).collect();
        }
        for symbol in vocabulary {
            let (size, own) = (self.model.size(), self.own_element(symbol));
            let bound = if symbol.is_function { size } else { 2 };
            let values =
                (0..symbol.entries(size)).map(|_| own.or(Some(self.below(bound)))).collect();
            self.model.tables.push(Table { symbol: symbol.clone(), values });
        }
    }

    fn own_element(&self, symbol: &Symbol) -> Option<usize> {
        self.model.elements.iter().position(|element| **element == *symbol.name)
    }

    fn text(&mut self) -> String {
        let mut tables = self.shuffled(self.model.tables.clone());
        let mut pieces = Vec::from_iter(self.model.domain().map(|_| self.domain()));
        while let Some(table) = tables.pop() {
            let (arity, is_self_named) =
                (table.symbol.arity, self.own_element(&table.symbol).is_some());
            match self.below(5) {
                0 | 1 if is_self_named => {}
                0 | 1 if arity > 0 => pieces.push(self.set(&table)),
                2 if arity == 2 => pieces.push(self.grid(&table)),
                3 => {
                    let alike = tables.extract_if(.., |other| other.symbol.arity == arity);
                    let alike: Vec<Table> = alike.chain([table]).collect();
                    pieces.push(self.list(&alike));
                }
                _ => pieces.extend(self.entries(&table)),
            }
        }
        let mut text = String::new();
        for piece in self.shuffled(pieces) {
            if piece.contains('|') {
                text += &format!("\n{piece}\n");
            } else {
                text +=
                    &(piece + self.pick(&["\n", "\n", "\r\n", "; ", ", ", " (* note: p = 1 *)\n"]));
            }
        }
        text
    }

    fn domain(&mut self) -> String {
        let (start, elements) =
            (self.pick(&["Domain: ", "D = ", "UD: ", "U = "]), self.model.elements.clone());
        let (first, last) = (&elements[0], &elements[elements.len() - 1]);
        match self.below(4) {
            0 if first.parse::<u8>().is_ok() => format!("{start}{first}..{last}"),
            1 if first.parse::<u8>().is_ok() && first != last => {
                format!("{start}{{{first}, ..., {last}}}")
            }
            2 => format!("{start}{}", elements.join(", ")),
            _ => format!("{start}{{{}}}", elements.join(", ")),
        }
    }

    /// An element's name, or that of a constant which stands for it.
    fn element(&mut self, element: usize) -> String {
        let names_it = |it: &&Table| it.symbol.is_constant() && it.values[0] == Some(element);
        let constants =
            self.model.tables.iter().filter(names_it).map(|it| it.symbol.name.to_string());
        let names: Vec<String> =
            constants.chain(vec![self.model.elements[element].clone(); 3]).collect();
        self.pick(&names)
    }

    fn arguments(&mut self, symbol: &Symbol, row: usize) -> Vec<String> {
        self.model.arguments(symbol, row).into_iter().map(|it| self.element(it)).collect()
    }

    fn value(&mut self, Table { symbol, values }: &Table, row: usize) -> String {
        match values[row].unwrap() {
            element if symbol.is_constant() => self.model.elements[element].clone(),
            element if symbol.is_function => self.element(element),
            truth => self.pick(&TRUTHS)[truth].into(),
        }
    }

    fn name(&mut self, symbol: &Symbol) -> String {
        self.pick(&["#", "#", "I(#)", "v(#)", "#^M"]).replace('#', &symbol.name)
    }

    fn applied(&mut self, symbol: &Symbol, arguments: &[String]) -> String {
        let glued = format!("{}{}", symbol.name, arguments.concat());
        match self.below(3) {
            _ if arguments.is_empty() => self.name(symbol),
            0 if glued.chars().count() == 1 + arguments.len() => glued,
            1 => format!("{} {}", symbol.name, arguments.join(" ")),
            _ => symbol.applied_to(arguments),
        }
    }

    fn entries(&mut self, table: &Table) -> Vec<String> {
        let entry = |row| {
            let arguments = self.arguments(&table.symbol, row);
            let sign = self.pick(&[" = ", " ↦ ", " -> ", ": ", " ＝ "]);
            self.applied(&table.symbol, &arguments) + sign + &self.value(table, row)
        };
        (0..table.values.len()).map(entry).collect()
    }

    fn set(&mut self, table: &Table) -> String {
        let (symbol, brackets) = (&table.symbol, self.pick(&["(#)", "<#>", "[#]", "⟨#⟩"]));
        let mut members = Vec::new();
        for row in self.shuffled(0..table.values.len()) {
            let arguments = self.arguments(symbol, row).join(", ");
            let tuple =
                if symbol.arity == 1 { arguments } else { brackets.replace('#', &arguments) };
            if symbol.is_function {
                members.push(tuple + self.pick(&[" -> ", " ↦ "]) + &self.value(table, row));
            } else if table.values[row] == Some(1) {
                members.push(tuple);
            }
        }
        let blanks = symbol.applied_to(&vec!["_".into(); symbol.arity]);
        match self.below(5) {
            0 if members.is_empty() => format!("{} = ∅", self.name(symbol)),
            0 if !symbol.is_function => format!("{}: {}", self.name(symbol), members.join(", ")),
            1 if !symbol.is_function && !members.is_empty() => {
                format!("{blanks}: {}", members.join(", "))
            }
            2 => format!("{} = {{\n  {}\n}}", self.name(symbol), members.join(",\n  ")),
            _ => format!("{} = {{{}}}", self.name(symbol), members.join(", ")),
        }
    }

    fn list(&mut self, tables: &[Table]) -> String {
        let (first, variables) = (&tables[0], tables[0].symbol.variables());
        let mut rows = vec![variables.clone()];
        rows[0].extend(tables.iter().map(|table| self.applied(&table.symbol, &variables)));
        for row in self.shuffled(0..first.values.len()) {
            let mut cells = self.arguments(&first.symbol, row);
            cells.extend(tables.iter().map(|table| self.value(table, row)));
            rows.push(cells);
        }
        let columns = self.shuffled(0..rows[0].len());
        self.drawn(
            rows.iter().map(|row| columns.iter().map(|it| row[*it].clone()).collect()).collect(),
        )
    }

    fn grid(&mut self, table: &Table) -> String {
        let (size, symbol) = (self.model.size(), &table.symbol);
        let (down, across) = self.pick(&[("x = ", "y = "), ("y = ", "x = "), ("", "")]);
        let is_bare = down.is_empty() && self.below(2) == 0;
        let corner =
            if is_bare { self.name(symbol) } else { self.applied(symbol, &symbol.variables()) };
        let columns = self.shuffled(0..size);
        let mut rows = vec![vec![corner]];
        rows[0].extend(columns.iter().map(|it| format!("{across}{}", self.element(*it))));
        for own in self.shuffled(0..size) {
            let mut cells = vec![format!("{down}{}", self.element(own))];
            let entry = |other: &usize| {
                if down == "y = " { other * size + own } else { own * size + other }
            };
            cells.extend(columns.iter().map(|column| self.value(table, entry(column))));
            rows.push(cells);
        }
        self.drawn(rows)
    }

    /// As `prove` prints a table, or as in Markdown, which a table of one column needs.
    fn drawn(&mut self, mut rows: Vec<Vec<String>>) -> String {
        let is_markdown = rows[0].len() == 1 || self.below(2) == 0;
        if is_markdown {
            rows.insert(1, vec![self.pick(&["---", ":-:"]).into(); rows[0].len()]);
        }
        let line = if is_markdown { "| # |\n" } else { "#\n" };
        rows.iter().map(|row| line.replace('#', &row.join(" | "))).collect()
    }
}

proptest! {
    #![proptest_config(cases(3_000))]

    #[test]
    fn every_documented_spelling_is_read_back_under_both_kinds(
        goal in prop::sample::select(&GOALS[..]),
        random in Just(()).prop_perturb(|(), random| random),
    ) {
        let goal = formula(goal);
        let mut writer = Writer { random, model: Model::numbered(1, Vec::new()) };
        writer.choose_model(&Symbol::all_in(std::slice::from_ref(&goal)));
        let (text, stub) = (writer.text(), print::source(&goal));
        for (asked, text) in [
            (Asked::Countermodel(goal.clone()), text.clone()),
            (Asked::Either(goal.clone()), text.clone()),
            (Asked::Either(goal.clone()), format!("{stub}\n\n{text}")),
            (Asked::Either(goal.clone()), format!("{text}\n{stub}\nExt\n  {stub}")),
        ] {
            let found = assess(&Question::new(asked, String::new()), None, &text);
            prop_assert_eq!(&found.diagnostics, &[], "{}", text);
            prop_assert_eq!(found.view.evaluation().map(|it| &it.model), Some(&writer.model), "{}", text);
        }
    }
}
