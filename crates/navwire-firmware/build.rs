//! Tells the linker about the board's memory, about defmt's tables, and to fold the bridge's identical functions.

fn main() {
    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    // This one is only linked, and has all the protocols and the model at once.
    println!("cargo::rustc-link-arg-bin=no-panic=--defsym=FLASH_LEN=0x200000");
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    println!("cargo::rustc-link-arg-bin=bridge=-Tdefmt.x");
    println!("cargo::rustc-link-arg-bin=bridge=--icf=all");
    println!("cargo::rerun-if-changed=memory.x");
}
