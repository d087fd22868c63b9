//! Prints the folder that build.rs generated, so that `ffht sim "$(cargo run -q)"` checks it.

fn main() {
    println!("{}", env!("CORE_DIR"));
}
