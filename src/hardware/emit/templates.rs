//! The templates, built into the binary.

use std::sync::LazyLock;

use serde::Serialize;
use tera::{Context, Tera};

use crate::error::{Error, Result};

macro_rules! templates {
    ($($name:literal),+ $(,)?) => {
        [$(($name, include_str!(concat!("../../../templates/", $name, ".tera")))),+]
    };
}

static TEMPLATES: LazyLock<tera::TeraResult<Tera>> = LazyLock::new(|| {
    let mut tera = Tera::new();
    tera.add_raw_templates(templates![
        "components",
        "header.v",
        "proved.v",
        "timescale.v",
        "core.v",
        "stage.v",
        "datapath.v",
        "composite.v",
        "axis.v",
        "assembly/header.v",
        "cells/add.v",
        "cells/count.v",
        "cells/delay.v",
        "cells/delay_ram.v",
        "cells/modular.v",
        "cells/multiply_add.v",
        "cells/ram.v",
        "cells/reduce.v",
        "cells/registered_add.v",
        "cells/registered_ram.v",
        "ecp5_primitives.v",
        "xilinx7_primitives.v",
        "cells/rom.v",
        "cells/beat_sequencer.v",
        "cells/accumulate.v",
        "cells/signed_multiply_add.v",
        "cells/wait.v",
        "cells/shoup.v",
        "cells/table.v",
        "cells/total.v",
        "testbench.v",
        "example.v",
        "rust_hdl_cell.v",
        "rust_hdl_cell_module.v",
        "ports.v",
        "package.vhd",
        "rust_hdl_instance.v",
        "rust_hdl_modules.v",
        "fusesoc.core",
    ])?;
    Ok(tera)
});

fn failed(cause: &tera::Error) -> Error {
    Error::internal(format!("a template failed: {cause}"))
}

fn context(values: &impl Serialize) -> Result<Context> {
    Context::from_serialize(values).map_err(|cause| failed(&cause))
}

/// Renders a template of `templates/`.
pub(super) fn render_named(name: &str, values: &impl Serialize) -> Result<String> {
    TEMPLATES
        .as_ref()
        .map_err(failed)?
        .render(name, &context(values)?)
        .map_err(|cause| failed(&cause))
}

/// Renders the text of a template, which may include those of `templates/`.
pub(crate) fn render(source: &str, values: &impl Serialize) -> Result<String> {
    let templates = TEMPLATES.as_ref().map_err(failed)?;
    (templates.render_str(source, &context(values)?, false)).map_err(|cause| failed(&cause))
}
