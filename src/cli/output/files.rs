use std::collections::BTreeMap;

use crate::site::Content;

/// A built site, by output path.
pub type Files = BTreeMap<String, Content>;
