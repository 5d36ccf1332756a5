//! The two forms that keep de Bruijn indices: MiniCalc source, and the same with operators.

use std::fmt::Write;

use crate::logic::formula::{Formula, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Source,
    Operators,
}

pub fn write_formula(out: &mut String, formula: &Formula, notation: Notation) {
    if let Formula::Pre(name, arguments) = formula {
        return write_application(out, name, arguments);
    }
    let Some((connective, left, right)) = formula.split() else { return };
    let operand = |out: &mut String, operand: &Formula| {
        if let Formula::Pre(name, arguments) = operand {
            return write_application(out, name, arguments);
        }
        out.push('(');
        write_formula(out, operand, notation);
        out.push(')');
    };
    match (notation, right) {
        (Notation::Source, None) => out.push_str(connective.name()),
        (Notation::Operators, None) => out.push_str(connective.operator()),
        (Notation::Source, Some(_)) => {
            out.push_str(connective.name());
            out.push(' ');
            operand(out, left);
        }
        (Notation::Operators, Some(_)) => {
            operand(out, left);
            out.push(' ');
            out.push_str(connective.operator());
        }
    }
    out.push(' ');
    operand(out, right.unwrap_or(left));
}

pub fn write_term(out: &mut String, term: &Term) {
    match term {
        Term::Var(digit @ 0..10) => out.push(char::from(b'0' + *digit as u8)),
        Term::Var(index) => _ = write!(out, "{index}"),
        Term::Fun(name, arguments) => write_application(out, name, arguments),
    }
}

fn write_application(out: &mut String, name: &str, arguments: &[Term]) {
    out.push_str(name);
    for (position, argument) in arguments.iter().enumerate() {
        out.push_str(if position == 0 { "[" } else { ", " });
        write_term(out, argument);
    }
    if !arguments.is_empty() {
        out.push(']');
    }
}
