#![no_main]

use minicalc_site::grade::exported;
use minicalc_site::input::read_text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut faults = Vec::new();
    match read_text("work.json".as_ref(), bytes.into(), &mut faults) {
        Some(file) => {
            assert!(exported::parse(&file.text).is_err() || file.text.contains(['{', '[']))
        }
        None => assert!(faults.iter().any(|fault| fault.is_error())),
    }
    assert!(
        faults.iter().all(|fault| fault.file.text.get(fault.diagnostic.span.range()).is_some())
    );
});
