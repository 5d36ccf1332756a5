//! What every thread that may parse needs.

/// Parsers recurse to the limit on nesting, and some systems give a thread only 1 MiB.
pub const STACK_BYTES: usize = 32 << 20;
