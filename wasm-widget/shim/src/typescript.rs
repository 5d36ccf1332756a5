//! Generates the TypeScript declarations of all requests and replies.

use std::collections::BTreeMap;
use std::{env, fs};

use ts_rs::{Config, TS, TypeVisitor};

use crate::{checker, protocol, tutor};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../src/checker/types.ts");
const HEADER: &str = "// Generated from wasm-widget/shim by its test. Do not edit.\n";

/// By the names of their types.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::new();
        // Primitives and containers have no declaration of their own.
        if T::output_path().is_some() && !self.0.contains_key(&T::ident(&config)) {
            let text = format!("\n{}export {}\n", T::docs().unwrap_or_default(), T::decl(&config));
            self.0.insert(T::ident(&config), text.replace(" \n", "\n"));
            T::visit_dependencies(self);
        }
    }
}

#[test]
fn the_typescript_types_are_current() {
    let mut all = Declarations::default();
    all.visit::<checker::Request>();
    all.visit::<checker::Reply>();
    all.visit::<tutor::Request>();
    all.visit::<tutor::Reply>();
    all.visit::<protocol::Failure>();
    let generated = HEADER.to_string() + &all.0.into_values().collect::<String>();
    if env::var_os("UPDATE_TYPES").is_some() {
        fs::write(PATH, &generated).unwrap();
    }
    let committed = fs::read_to_string(PATH).unwrap().replace("\r\n", "\n");
    assert!(committed == generated, "types.ts is out of date: run this test with UPDATE_TYPES=1");
}
