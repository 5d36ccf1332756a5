//! The module's allocator. A failed allocation and a panic both end in the same trap, so it records
//! a failure, and the widget asks afterwards which of the two it was.

use std::alloc::{GlobalAlloc, Layout};
use std::sync::atomic::{AtomicBool, Ordering};

use talc::wasm::{WasmDynamicTalc, new_wasm_dynamic_allocator};

static IS_EXHAUSTED: AtomicBool = AtomicBool::new(false);

#[unsafe(no_mangle)]
pub extern "C" fn is_out_of_memory() -> bool {
    IS_EXHAUSTED.load(Ordering::Relaxed)
}

/// Talc is smaller and faster than the standard library's allocator.
struct Watched(WasmDynamicTalc);

#[global_allocator]
static ALLOCATOR: Watched = Watched(new_wasm_dynamic_allocator());

fn recorded(pointer: *mut u8) -> *mut u8 {
    if pointer.is_null() {
        IS_EXHAUSTED.store(true, Ordering::Relaxed);
    }
    pointer
}

// SAFETY: every call goes to Talc unchanged, and its result is returned unchanged.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        recorded(unsafe { self.0.alloc(layout) })
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        recorded(unsafe { self.0.realloc(pointer, layout, size) })
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { self.0.dealloc(pointer, layout) }
    }
}
