//! Reads a request, and writes its reply or its failure.

use serde::Serialize;
use serde::de::DeserializeOwned;
use ts_rs::TS;

/// Why a request got no reply. A fault in a student's text is no failure: it is in the reply.
#[derive(Serialize, TS)]
#[serde(tag = "kind", content = "message", rename_all = "kebab-case")]
pub enum Failure {
    /// The request is not one of this module's, or names a part that the text does not have.
    BadRequest(String),
    /// The exercise's attributes in the page cannot be read.
    BadQuestion(String),
}

pub fn respond<Request: DeserializeOwned, Reply: Serialize>(
    json: &[u8],
    answer: impl FnOnce(Request) -> Result<Reply, Failure>,
) -> Vec<u8> {
    let request = serde_json::from_slice(json).map_err(|it| Failure::BadRequest(it.to_string()));
    serde_json::to_vec(&request.and_then(answer)).expect("a reply has only plain data")
}
