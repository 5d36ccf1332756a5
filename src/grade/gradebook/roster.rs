//! Finds the gradebook's rows for a hand-in. If several could be meant, it refuses and says why.

use std::collections::{BTreeMap, BTreeSet};

use super::header::{Header, participant};
use super::names::{
    group_key, is_like_login, key, login, may_be_same_person, mentions_group, pattern, words,
};
use crate::grade::platforms::{Identity, Layout};
use crate::grade::sheet::{Record, number};

/// Indices into the students' rows.
type Rows = BTreeSet<usize>;

pub struct Match {
    pub rows: Rows,
    /// Set if Canvas's id matched, but the hand-in does not have that student's name.
    pub stand_in: Option<StandIn>,
}

/// Canvas names a group's files after the group, and gives them the id of one member.
pub enum StandIn {
    Group,
    /// A group's name that does not show it, or a student who has changed name.
    OtherName,
}

impl From<Rows> for Match {
    fn from(rows: Rows) -> Match {
        Match { rows, stand_in: None }
    }
}

pub struct Roster<'a> {
    header: &'a Header,
    headings: &'a Record,
    rows: &'a [Record],
    by_id: BTreeMap<String, Rows>,
    by_login: BTreeMap<String, Rows>,
    by_name: BTreeMap<String, Rows>,
    /// Cell text, then column, to rows. Only the columns that could name a group are included.
    by_group: BTreeMap<String, BTreeMap<usize, Rows>>,
}

impl<'a> Roster<'a> {
    pub fn new(header: &'a Header, headings: &'a Record, rows: &'a [Record]) -> Self {
        let (by_id, by_login, by_name, by_group) = Default::default();
        let mut roster = Roster { header, headings, rows, by_id, by_login, by_name, by_group };
        let has_marks = |heading: &str| heading.contains(' ') || !mentions_group(heading);
        let have_marks: Vec<bool> = headings.cells.iter().map(|it| has_marks(&it.text)).collect();
        for (position, row) in rows.iter().enumerate() {
            let add = |index: &mut BTreeMap<String, Rows>, key: String| {
                if !key.is_empty() {
                    index.entry(key).or_default().insert(position);
                }
            };
            if let Some(cell) = header.id.map(|column| row.get(column)) {
                let numbered = participant(cell).filter(|_| header.platform == Layout::Moodle);
                add(&mut roster.by_id, login(numbered.map_or(cell, |(_, id)| id)));
            }
            for cell in header.logins.iter().map(|column| row.get(*column)) {
                add(&mut roster.by_login, login(cell));
                add(&mut roster.by_login, login(cell.split('@').next().unwrap_or_default()));
            }
            let name = roster.name(position);
            add(&mut roster.by_name, key(&name));
            // Canvas and many scripts write a name without spaces.
            let (last, first) = name.split_once(',').unwrap_or((&name, ""));
            add(&mut roster.by_name, [words(last), words(first)].concat().concat());
            add(&mut roster.by_name, [words(first), words(last)].concat().concat());
            for (column, cell) in row.cells.iter().enumerate().take(have_marks.len()) {
                let heading = headings.get(column);
                let is_mark = number(&cell.text).is_some() && have_marks[column];
                let is_section = heading.starts_with("Section");
                if !cell.text.is_empty()
                    && !is_mark
                    && !is_section
                    && !header.identifies_student(column)
                {
                    let columns = roster.by_group.entry(group_key(&cell.text)).or_default();
                    columns.entry(column).or_default().insert(position);
                }
            }
        }
        roster
    }

    fn name(&self, row: usize) -> String {
        let parts = self.header.names.iter().map(|column| self.rows[row].get(*column));
        parts.collect::<Vec<_>>().join(", ")
    }

    pub fn find(&self, who: &Identity) -> Result<Match, String> {
        let id = who.id.as_ref().filter(|_| who.layout == self.header.platform);
        if let Some(id) = id.filter(|_| self.header.id.is_some()) {
            return self.by_platform_id(id, who);
        }
        let mut logins = who.names.clone();
        if let (Layout::Blackboard, Some(title)) = (who.layout, &who.assignment) {
            // In `Title_user`, both parts may have a `_`, so every split is tried as a username.
            let both = format!("{title}_{}", who.names.concat());
            logins = both.match_indices('_').map(|(offset, _)| both[offset + 1..].into()).collect();
            logins.retain(|name| name.ends_with(&who.names.concat()));
        }
        let by_login = lookup(&self.by_login, logins.iter().map(|name| login(name)));
        let whole = who.names.join(" ");
        let by_whole = lookup(&self.by_name, [key(&whole)].into_iter());
        let by_part = lookup(&self.by_name, who.names.iter().map(|name| key(name)));
        // A lone word may be one student's name and another's username.
        let is_login =
            who.layout == Layout::Blackboard || who.names.len() > 1 || is_like_login(&whole);
        let people = if by_login.is_empty() || !is_login {
            &(&by_whole | &by_part) | &by_login
        } else if who.names.len() > 1 && !by_whole.is_empty() {
            by_whole
        } else {
            by_login
        };
        if let Some(members) = self.group(who, &people)? {
            return Ok(members.into());
        }
        let row = self.only(&people, "no row has this name or id")?;
        match who.names.iter().find(|name| who.names.len() > 1 && !self.fits(name, row)) {
            Some(other) => Err(self.mismatch(other, row)),
            None => Ok(people.into()),
        }
    }

    /// Matches by id, and checks the name, since a group's id may also be some student's.
    fn by_platform_id(&self, id: &str, who: &Identity) -> Result<Match, String> {
        let rows = lookup(&self.by_id, [login(id)].into_iter());
        let name = who.names.first().map_or("", String::as_str);
        if who.layout == Layout::Canvas && name == "anon" {
            return Err("the gradebook does not have Canvas's anonymous codes".into());
        }
        let is_named = !rows.is_disjoint(&lookup(&self.by_name, [key(name)].into_iter()));
        let member = if who.layout == Layout::Canvas { rows.clone() } else { Rows::new() };
        if !is_named && let Some(members) = self.group(who, &member)? {
            return Ok(members.into());
        }
        let row = self.only(&rows, &format!("no row has the id {id}"))?;
        let cell = self.header.id.map_or("", |column| self.rows[row].get(column));
        let is_anonymous = name.is_empty()
            || name == "Participant"
            || participant(cell).is_some_and(|(word, _)| may_be_same_person(name, word));
        let has_no_name = self.name(row).is_empty() && !mentions_group(name);
        let is_canvas = who.layout == Layout::Canvas;
        if is_canvas && !is_named && mentions_group(name) {
            Ok(Match { rows, stand_in: Some(StandIn::Group) })
        } else if is_anonymous || has_no_name || may_be_same_person(name, &self.name(row)) {
            Ok(rows.into())
        } else if is_canvas {
            // Canvas's id is this student's even in a group, where Moodle's may be anyone's.
            Ok(Match { rows, stand_in: Some(StandIn::OtherName) })
        } else {
            Err(self.mismatch(name, row))
        }
    }

    /// The group's members, if a column has one of `who`'s names as a group. `people` are the rows
    /// that its other names match.
    fn group(&self, who: &Identity, people: &Rows) -> Result<Option<Rows>, String> {
        let mut groups = BTreeSet::new();
        let is_person = |name: &str| {
            self.by_name.contains_key(&key(name)) || self.by_login.contains_key(&login(name))
        };
        for name in who.names.iter().filter(|name| !is_person(name)) {
            let bare = name.trim_start_matches(|it: char| !it.is_ascii_digit());
            let spellings = [Some(name.as_str()), mentions_group(name).then_some(bare)];
            let columns =
                spellings.into_iter().flatten().filter_map(|it| self.by_group.get(&group_key(it)));
            for (column, members) in columns.flatten() {
                let is_group = if people.is_empty() {
                    mentions_group(name) || mentions_group(self.headings.get(*column))
                } else {
                    !people.is_disjoint(members)
                };
                if is_group {
                    groups.insert(members);
                }
            }
        }
        if groups.len() > 1 {
            return Err("several columns have this group, with different members".into());
        }
        Ok(groups.pop_first().cloned())
    }

    fn only(&self, rows: &Rows, if_none: &str) -> Result<usize, String> {
        match (rows.first(), rows.len()) {
            (None, _) => Err(if_none.into()),
            (Some(row), 1) => Ok(*row),
            _ => {
                let lines = rows.iter().take(5).map(|row| self.rows[*row].line.to_string());
                Err(format!("it fits several rows, at lines {}", Vec::from_iter(lines).join(", ")))
            }
        }
    }

    /// Whether a further name of the hand-in is consistent with the row that matched.
    fn fits(&self, name: &str, row: usize) -> bool {
        let wanted = login(name);
        let logins = || self.header.logins.iter().map(|column| login(self.rows[row].get(*column)));
        if self.by_login.get(&wanted).is_some_and(|rows| rows.contains(&row)) {
            true
        } else if is_like_login(name) {
            !logins().any(|other| pattern(&other) == pattern(&wanted))
        } else if self.header.names.is_empty() {
            !mentions_group(name)
        } else {
            key(name) == key(&self.name(row))
                || may_be_same_person(name, &self.name(row)) && !mentions_group(name)
        }
    }

    fn mismatch(&self, name: &str, row: usize) -> String {
        format!(
            "`{name}` does not fit the row at line {}. If it is a group, the gradebook needs a \
             column that names it",
            self.rows[row].line
        )
    }
}

fn lookup(index: &BTreeMap<String, Rows>, keys: impl Iterator<Item = String>) -> Rows {
    keys.filter_map(|key| index.get(&key)).flatten().copied().collect()
}
