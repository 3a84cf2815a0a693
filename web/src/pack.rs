//! Prints the live page, with the engine of the WebAssembly file that it is given.

use std::io::{Write, stdout};

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let path = std::env::args_os().nth(1).context("usage: pack ENGINE.wasm")?;
    let mut bindgen = Bindgen::new();
    bindgen.input_path(path).no_modules(true)?.omit_default_module_path(true);
    let mut output =
        bindgen.remove_name_section(true).remove_producers_section(true).generate_output()?;
    let mut engine = GzEncoder::new(Vec::new(), Compression::best());
    engine.write_all(&output.wasm_mut().emit_wasm())?;
    Ok(hmstep::unstable::live_page(&mut stdout().lock(), &engine.finish()?, output.js())?)
}
