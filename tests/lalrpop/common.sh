# shellcheck shell=bash
# What the scripts here share: the crates that use LALRPOP, and the two lines that change.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
declare -A versions=(
  [candid_parser]=0.4.1
  [cedar-policy-core]=4.16.0
  [gluon_parser]=0.18.4
  [partiql-parser]=0.15.0
  [polar-core]=0.27.3
  [rustpython-parser]=0.4.0
  [solang-parser]=0.3.5
)

if [[ -n ${SCRATCH:-} ]]; then
  mkdir -p "$SCRATCH"
  scratch=$(cd "$SCRATCH" && pwd)
else
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
fi

# unpack NAME: enters a fresh copy of the crate from the registry.
unpack() {
  local version=${versions[$1]:?is not one of: ${!versions[*]}}
  cd "$scratch" || exit
  cargo info -q "$1@$version" >/dev/null
  local archives=("${CARGO_HOME:-$HOME/.cargo}"/registry/cache/*/"$1-$version.crate")
  rm -rf "$1-$version"
  tar -xzf "${archives[0]}"
  cd "$1-$version" || exit
}

# Changes the two lines of the manifest here.
use_muskox() {
  sed -i "/^\[build-dependencies.lalrpop\]/,/^version/ s|^version.*|package = 'muskox-lalrpop'\npath = '$root/generator/lalrpop'|" Cargo.toml
  printf "\n[dependencies.muskox-runtime]\npath = '%s/runtime'\n" "$root" >>Cargo.toml
  if cargo tree -q --all-features -e build --depth 1 | grep ' lalrpop v'; then
    echo "the manifest still has LALRPOP" >&2
    exit 1
  fi
}
