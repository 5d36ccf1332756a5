//! The file that a site's Export button saves. `docs/saved-work.md` describes it.

use std::collections::BTreeMap;

use serde::Deserialize;

const FORMAT: &str = "minicalc-work";
const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
struct Work {
    work: BTreeMap<String, Draft>,
}

#[derive(Deserialize)]
pub struct Draft {
    pub text: String,
    /// Texts that this one replaced in an import or from another tab.
    #[serde(default)]
    pub others: Vec<String>,
}

/// The drafts by the ids of their editors.
pub fn parse(json: &str) -> Result<BTreeMap<String, Draft>, String> {
    let corrupt =
        |error: serde_json::Error| format!("it is not exported work, or is corrupt: {error}");
    match serde_json::from_str(json).map_err(corrupt)? {
        Header { format, .. } if format != FORMAT => {
            Err("it is JSON, but not exported work".into())
        }
        Header { version: VERSION, .. } => {
            Ok(serde_json::from_str::<Work>(json).map_err(corrupt)?.work)
        }
        Header { version, .. } => Err(format!(
            "it is exported work of version {version}, which needs a newer minicalc-site"
        )),
    }
}
