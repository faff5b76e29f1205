//! Compiles the modules in `modules.txt` to bytecode. The whole library would more than double the download.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use rustpython_compiler::{CompileOpts, Mode};
use rustpython_compiler_core::frozen::{FrozenCodeObject, FrozenLib, FrozenModule};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    println!("cargo::rerun-if-changed=modules.txt");
    let list = fs::read_to_string("modules.txt")?;
    let names = list.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
    let modules = names.map(|name| Ok((name, compile(name)?))).collect::<Outcome<Vec<_>>>()?;
    let library = FrozenLib::encode(modules.iter().map(|(name, module)| {
        (*name, FrozenModule { code: FrozenCodeObject { bytes: &module.code.bytes }, package: module.package })
    }));
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("library.bin"), library.bytes)?)
}

fn compile(name: &str) -> Outcome<FrozenModule<Vec<u8>>> {
    let path = Path::new(rustpython_pylib::LIB_PATH).join(name.replace('.', "/"));
    let package = path.is_dir();
    let file = if package { path.join("__init__.py") } else { path.with_extension("py") };
    let source = fs::read_to_string(file).map_err(|error| format!("{name}: {error}"))?;
    // Programs get a 64-bit `sys.maxsize`, as on Spark, but in a browser no read can be that long.
    let source = source.replace("self.read(sys.maxsize)", "self.read(1 << 20)");
    // Level 2 drops docstrings.
    let options = CompileOpts { optimize: 2, ..CompileOpts::default() };
    let code = rustpython_compiler::compile(&source, Mode::Exec, &format!("<frozen {name}>"), options)?;
    Ok(FrozenModule { code: FrozenCodeObject::encode(&code), package })
}
