//! `py_freeze!` reads the Python sources without telling Cargo.

fn main() {
    println!("cargo::rerun-if-changed=python");
}
