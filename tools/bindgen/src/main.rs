//! `bindgen INPUT.wasm FOLDER` writes wasm-bindgen's `web` package.

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, folder] = arguments.as_slice() else {
        anyhow::bail!("usage: bindgen INPUT.wasm FOLDER");
    };
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(input)
        .web(true)?
        .typescript(true)
        // Without the default path, `init()` cannot find the module in a browser.
        .omit_default_module_path(false)
        .generate(folder)
}
