//! Generates a core whenever this file changes, and tells the crate about it.

use std::path::PathBuf;

use ffht::{Core, Interface, Request, Target, TransformSpec};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut request = Request::transform(TransformSpec::new(31, 16));
    request.name = Some("spectrum".to_owned());
    request.target = Target::Ecp5;
    request.lanes = Some(4);
    request.interface = Interface::Axis;
    let core = Core::generate(&request)?;

    let dir = PathBuf::from(std::env::var("OUT_DIR")?).join(core.name());
    core.write(&dir)?;
    println!("cargo::rustc-env=CORE_DIR={}", dir.display());
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
