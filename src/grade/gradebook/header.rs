//! Finds a gradebook's header, its platform, and the columns that say who a student is.

use super::names::words;
use crate::grade::platforms::{Layout, is_number};
use crate::grade::sheet::{Record, Sheet};

/// How far down the header may be. Excel's `sep=;` line, or a title, may come before it.
const MOST_ROWS_ABOVE: usize = 10;
const MOST_COLUMNS: usize = 2_000;

/// Known headings in several languages, in lower case and without spaces or punctuation.
const LOGINS: &str = "orgdefinedid username id idnumber studentid sisuserid sisloginid \
    studentnumber email emailaddress mail brugernavn brukernavn användarnamn benutzername \
    anmeldename gebruikersnaam nomdutilisateur nombredeusuario studienummer matrikelnummer \
    idnummer emailadresse mailadresse epost epostadress epostadresse emailadres courriel \
    adressedecourriel correoelectrónico githubusername";
const FULL_NAMES: &str = "student name fullname studentname navn fuldenavn fuldtnavn fulltnavn \
    namn vollständigername naam volledigenaam nomcomplet nombrecompleto nomecompleto";
const FIRST_NAMES: &str = "firstname givenname fornavn förnamn vorname voornaam prénom nombre nome";
const LAST_NAMES: &str = "lastname surname familyname efternavn etternavn efternamn nachname \
    achternaam nom nomdefamille apellido apellidos cognome sobrenome";

pub struct Header {
    /// The header's index among the records.
    pub row: usize,
    /// `Plain` if the list of students comes from no known platform.
    pub platform: Layout,
    /// The column of the user ids that also appear in the platform's file names.
    pub id: Option<usize>,
    pub logins: Vec<usize>,
    /// The full name's column, or those of the last and the first name.
    pub names: Vec<usize>,
}

impl Header {
    pub fn find(sheet: &Sheet) -> Option<Header> {
        let rows = 0..sheet.records.len().min(MOST_ROWS_ABOVE);
        rows.into_iter().find_map(|row| Header::at(row, &sheet.records))
    }

    fn at(row: usize, records: &[Record]) -> Option<Header> {
        let cells = &records[row].cells;
        if !(2..=MOST_COLUMNS).contains(&cells.len()) {
            return None;
        }
        let headings: Vec<String> = cells.iter().map(|cell| words(&cell.text).concat()).collect();
        let columns = |known: &str| -> Vec<usize> {
            let is_known = |column: &usize| known.split(' ').any(|it| it == headings[*column]);
            (0..headings.len()).filter(is_known).collect()
        };
        let has = |test: &dyn Fn(&str) -> bool| cells.iter().any(|cell| test(&cell.text));
        let names = match (columns(LAST_NAMES).first(), columns(FIRST_NAMES).first()) {
            (Some(last), Some(first)) => vec![*last, *first],
            _ => columns(FULL_NAMES).into_iter().take(1).collect(),
        };
        let (platform, logins) = (Layout::Plain, columns(LOGINS));
        let mut header = Header { row, platform, id: None, logins, names };
        let canvas_id = columns("id").first().copied();
        let first_row = records.get(row + 1);
        if !columns("endoflineindicator orgdefinedid").is_empty()
            || has(&|it| it.contains("MaxPoints:"))
        {
            header.platform = Layout::Brightspace;
            let is_key =
                |column: &usize| first_row.is_some_and(|it| it.get(*column).starts_with('#'));
            header.logins.extend((0..cells.len() - 1).filter(is_key));
        } else if has(&is_blackboard_item) {
            header.platform = Layout::Blackboard;
            // In every language, Blackboard's first columns are the two names and the username.
            if columns("username").is_empty()
                && cells.len() > 3
                && !cells[..3].iter().any(|it| is_blackboard_item(&it.text))
            {
                header.names = vec![0, 1];
                header.logins.push(2);
            }
        } else if canvas_id.is_some()
            && (!columns("sisuserid sisloginid").is_empty() || has(&is_canvas_item))
        {
            (header.platform, header.id) = (Layout::Canvas, canvas_id);
            if header.names.is_empty() && canvas_id == Some(1) {
                header.names = vec![0];
            }
        } else if let Some(id) = moodle_id(&headings, &records[row + 1..])
            && (canvas_id == Some(id) || !header.identifies_student(id))
        {
            (header.platform, header.id) = (Layout::Moodle, Some(id));
            // The name comes next, unless marking is anonymous.
            let has_words =
                first_row.is_some_and(|row| row.get(id + 1).contains(char::is_alphabetic));
            let is_status =
                headings.get(id + 1).is_some_and(|it| it.starts_with("stat") || it == "estado");
            if header.names.is_empty() && has_words && !is_status {
                header.names = vec![id + 1];
            }
        }
        let is_known = header.id.is_some() || !header.logins.is_empty() || !header.names.is_empty();
        is_known.then_some(header)
    }

    pub fn identifies_student(&self, column: usize) -> bool {
        self.id == Some(column) || self.logins.contains(&column) || self.names.contains(&column)
    }
}

/// `Title [Total Pts: 7] |NUMBER`
pub fn is_blackboard_item(heading: &str) -> bool {
    heading.rsplit_once('|').is_some_and(|(_, number)| is_number(number))
}

/// `Title (NUMBER)`
pub fn is_canvas_item(heading: &str) -> bool {
    let number = heading.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    number.is_some_and(|(_, number)| is_number(number))
}

/// The column whose cells are all `Participant N`, in some language.
fn moodle_id(headings: &[String], rows: &[Record]) -> Option<usize> {
    let named = headings.iter().position(|heading| heading == "identifier");
    let column = named.unwrap_or(0);
    if participant(&headings[column]).is_some() {
        return None;
    }
    let mut cells = rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty());
    let (word, _) = participant(cells.next()?)?;
    // A student number such as `s123456` also has letters and digits, but too few letters.
    let is_word = word.chars().count() > 3 || !word.is_ascii() || named.is_some();
    let is_same = |cell: &str| participant(cell).is_some_and(|(other, _)| other == word);
    (is_word && (named.is_some() || cells.all(is_same))).then_some(column)
}

/// The word and the number of `Participant 12` or `Teilnehmer/in12`.
pub fn participant(cell: &str) -> Option<(&str, &str)> {
    let word = cell.trim_end_matches(|it: char| it.is_ascii_digit());
    (!word.is_empty() && word.len() < cell.len()).then(|| (word.trim(), &cell[word.len()..]))
}
