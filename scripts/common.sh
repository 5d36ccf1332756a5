# shellcheck shell=bash
# Set-up that the scripts share. Each step does nothing if it has been done.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# The shim and the fuzzers get the main crate's profile, and so can reuse its compiled dependencies.
export CARGO_PROFILE_DEV_DEBUG=false

# install_packages PACKAGE...: from Debian's archive, or says what to install by hand.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "error: please install these with your package manager: $*" >&2
    exit 2
  fi
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends "$@"
}

# need_packages PACKAGE...: installs them unless all are there.
need_packages() {
  dpkg -s "$@" >/dev/null 2>&1 || install_packages "$@"
}

install_node_packages() {
  if ! cmp -s wasm-widget/package-lock.json wasm-widget/node_modules/installed.json; then
    (cd wasm-widget && npm ci --ignore-scripts --no-audit --no-fund)
    cp wasm-widget/package-lock.json wasm-widget/node_modules/installed.json
  fi
}

has_wasm_target() {
  rustup target list --installed 2>/dev/null | grep -x wasm32-unknown-unknown >/dev/null
}

# Without rustup's wasm target, Debian's compiler builds the standard library for wasm itself.
install_wasm_compiler() {
  has_wasm_target || need_packages rustc-web cargo-web rust-web-src
}

# install_browsers NAME...: those of chromium, firefox and webkit, with the tools that their tests use.
install_browsers() {
  local missing=() browser
  for browser; do
    case $browser in
    chromium) [ -n "${CHROMIUM:-}" ] || command -v chromium >/dev/null || missing+=(chromium) ;;
    firefox) [ -n "${FIREFOX:-}" ] || command -v firefox-esr firefox >/dev/null || missing+=(firefox-esr) ;;
    webkit)
      command -v xvfb-run >/dev/null && command -v xauth >/dev/null || missing+=(xvfb xauth)
      "${WEBKIT_PYTHON:-/usr/bin/python3}" -c 'import gi; gi.require_version("WebKit2", "4.1")' 2>/dev/null ||
        missing+=(python3-gi gir1.2-webkit2-4.1)
      ;;
    *)
      echo "error: unknown browser \`$browser\`. There are chromium, firefox and webkit" >&2
      exit 2
      ;;
    esac
  done
  command -v pdftotext >/dev/null || missing+=(poppler-utils)
  [ ${#missing[@]} = 0 ] || install_packages "${missing[@]}" fonts-dejavu-core
  install_node_packages
}

# step TITLE COMMAND...: runs the command, and then prints how long it took.
step() {
  local TIMEFORMAT="==> $1: %0R s (CPU: %0U s user, %0S s system)"
  time "${@:2}"
}

# node_tests FILE...: two files at a time, unless NODE_TEST_JOBS says otherwise. A file that hangs
# fails after ten minutes, far more than the slowest takes.
node_tests() {
  node --test --test-concurrency="${NODE_TEST_JOBS:-2}" --test-timeout=600000 --test-reporter=spec "$@"
}
