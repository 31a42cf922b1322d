# shellcheck shell=bash
# How the scripts in this folder install what they need. A script sources this, after it has defined `step`.

# Installs those of the named packages that are missing.
install() {
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    step "Installing ${missing[*]}"
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
}

# Gets Rust's standard library for the target $1: from rustup, or else as source, with Debian's compiler.
install_rust_for() {
    if [[ -d $(rustc --print target-libdir --target "$1") ]]; then return; fi
    if [[ ! -d /usr/lib/rustlib/src/rust/library ]] && rustup target add "$1"; then return; fi
    install rustc-web cargo-web rust-web-src
    # That compiler has no linker of its own for WebAssembly, and needs the one of its version of LLVM.
    [[ $1 != wasm32-* ]] || install "lld-$(/usr/bin/rustc -vV | sed -nE 's/^LLVM version: ([0-9]+).*/\1/p')"
}
