//! What several fuzz targets share.

pub mod class;
pub mod lessons;

use minicalc_site::diagnostic::Diagnostic;

/// Every span is in `text`, and on the boundaries of its characters.
pub fn assert_points_into(text: &str, diagnostic: &Diagnostic) {
    let labels = diagnostic.labels.iter().map(|label| label.span);
    let fix = diagnostic.fix.iter().map(|fix| fix.span);
    for span in labels.chain(fix).chain([diagnostic.span]) {
        assert!(text.get(span.range()).is_some(), "{diagnostic:?}");
    }
}
