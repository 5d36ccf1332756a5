//! The door between the widget and the logic. A request is fields with NUL between them, the first
//! naming the call and the last being any text. The reply is JSON, whose shapes are declared in
//! `src/checker/types.ts` and `src/guided/types.ts`. Its positions count UTF-16 units.

mod json;
mod positions;

#[cfg(not(feature = "tutor"))]
mod analysis;
#[cfg(not(feature = "tutor"))]
mod checker;
#[cfg(feature = "tutor")]
mod tutor;

use std::cell::RefCell;

#[cfg(not(feature = "tutor"))]
use checker::answer;
use json::Json;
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
        let mut reply = Json::default();
        if answer(Request(std::str::from_utf8(buffer).unwrap_or_default()), &mut reply).is_none() {
            reply = Json::null();
        }
        *buffer = reply.into_bytes();
        buffer.len()
    })
}

/// What is left of a request.
struct Request<'a>(&'a str);

impl<'a> Request<'a> {
    fn field(&mut self) -> Option<&'a str> {
        let field;
        (field, self.0) = self.0.split_once('\0')?;
        Some(field)
    }

    fn number(&mut self) -> Option<usize> {
        self.field()?.parse::<u32>().ok().map(|number| number as usize)
    }

    fn text(self) -> &'a str {
        self.0
    }
}

/// It is smaller and faster than the standard library's.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
