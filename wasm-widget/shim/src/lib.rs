//! The boundary between the widget and the library. The widget writes a `Request` into a buffer as
//! JSON, and reads back a `Result` of a `Reply` or a `Failure`. `src/checker/wasm.ts` is the other
//! side, and `src/checker/types.ts` is generated from the types here. Positions count UTF-16 units.
//!
//! The crate is built twice, as the checker's module and as the tutor's. Each answers only its own
//! requests, so the linker leaves the prover out of the checker.

mod assessment;
mod checker;
mod diagnostics;
mod editing;
mod files;
mod highlighting;
mod incomplete;
#[cfg(target_family = "wasm")]
mod memory;
mod models;
mod positions;
mod proofs;
mod protocol;
mod tutor;
#[cfg(test)]
mod typescript;

use std::cell::RefCell;

use protocol::respond;

thread_local! {
    /// Holds the request, and then the reply.
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes the buffer `length` bytes long, and returns its address.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the request by its reply, and returns the reply's length. Any bytes after the JSON are
/// a file that the request is about.
#[unsafe(no_mangle)]
pub extern "C" fn call(json_length: usize) -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        let (json, file) = buffer.split_at(json_length);
        *buffer = if cfg!(feature = "tutor") {
            respond(json, tutor::answer)
        } else {
            respond(json, |request| checker::answer(request, file))
        };
        buffer.len()
    })
}
