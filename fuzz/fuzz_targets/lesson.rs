#![no_main]

use minicalc_fuzz::lessons::{compile_in, is_self_contained};
use minicalc_site::input::{decode, read_text};
use minicalc_site::site::Sources;
use minicalc_site::site::format::format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = "content/a.md";
    let Some(file) = read_text(path.as_ref(), bytes.into(), &mut Vec::new()) else { return };
    if !is_self_contained(&file.text) {
        return;
    }
    compile_in(&Sources::default(), &file.text);
    if !decode(path.as_ref(), bytes.into()).unwrap().is_faithful(bytes) {
        return;
    }
    let formatted =
        |bytes: &[u8]| format(&decode(path.as_ref(), bytes.into()).unwrap(), true).unwrap();
    let once = formatted(bytes);
    assert_eq!(formatted(&once), once);
});
