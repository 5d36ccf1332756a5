//! The door between the widget and the logic. A request is fields with NUL between them, the first
//! naming the call and the last being any text. The reply is JSON, whose shapes are declared in
//! `src/checker/types.ts` and `src/guided/types.ts`. Its positions count UTF-16 units.

mod drawing;
mod positions;

#[cfg(not(feature = "tutor"))]
mod analysis;
#[cfg(not(feature = "tutor"))]
mod checker;
#[cfg(not(feature = "tutor"))]
mod editing;
#[cfg(not(feature = "tutor"))]
mod files;
#[cfg(not(feature = "tutor"))]
mod highlighting;
#[cfg(not(feature = "tutor"))]
mod questions;
#[cfg(feature = "tutor")]
mod tutor;

use std::cell::RefCell;

#[cfg(not(feature = "tutor"))]
use checker::answer;
use serde::Serialize;
#[cfg(feature = "tutor")]
use tutor::answer;

thread_local! {
    /// Holds the request, and then the reply.
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes the buffer `length` bytes long, and returns where it is.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the request by its reply, and returns the reply's length.
#[unsafe(no_mangle)]
pub extern "C" fn call() -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = answer(Request(buffer)).unwrap_or_else(|| b"null".to_vec());
        buffer.len()
    })
}

/// What is left of a request.
struct Request<'a>(&'a [u8]);

impl<'a> Request<'a> {
    fn field(&mut self) -> Option<&'a str> {
        let (field, rest) = self.0.split_at(self.0.iter().position(|byte| *byte == 0)?);
        self.0 = &rest[1..];
        std::str::from_utf8(field).ok()
    }

    fn number(&mut self) -> Option<usize> {
        self.field()?.parse().ok()
    }

    fn text(self) -> Option<&'a str> {
        std::str::from_utf8(self.0).ok()
    }
}

fn reply(value: &impl Serialize) -> Option<Vec<u8>> {
    serde_json::to_vec(value).ok()
}

/// It is smaller and faster than the standard library's.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
