//! Bounds on input, far above what a course needs. Below them, time and memory are linear in it.

/// Bytes in one source text.
pub const MAX_SOURCE_BYTES: usize = 8 << 20;

/// Proofs in one source text.
pub const MAX_PROOFS: usize = 100_000;

/// Levels of connectives, quantifiers and function symbols. It keeps recursion within a
/// browser's stack.
pub const MAX_DEPTH: usize = 1_000;

/// Sequents listed after one rule.
pub const MAX_BRANCHES: usize = 20_000;

/// Symbols in a formula in usual notation, once each `⟷` has doubled its two sides.
pub const MAX_EXPANDED_SIZE: usize = 200_000;

/// Comparisons that pairing a step's sequents with the open ones may take, per symbol in them.
pub const MATCHING_EFFORT: usize = 1_000;

/// Elements in the domain of a typed model.
pub const MAX_ELEMENTS: usize = 100;

/// Entries in all the tables of a typed model.
pub const MAX_MODEL_ENTRIES: usize = 50_000;

/// Bytes in the name of an element or a symbol in a typed model.
pub const MAX_MODEL_NAME_BYTES: usize = 200;

/// Subformulas and subterms that are visited to evaluate a formula in one model.
pub const MAX_EVALUATION_STEPS: u64 = 2_000_000;

/// Symbols in the formula that an exercise asks for, and in a student's answer to it.
pub const MAX_WANTED_SYMBOLS: usize = 200;
pub const MAX_ANSWER_SYMBOLS: usize = 2_000;

/// Errors reported for one proof. Warnings have the same limit, counted separately.
pub const MAX_DIAGNOSTICS: usize = 20;
