# shellcheck shell=bash
# Set-up that the scripts share. Each step does nothing if it has been done.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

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

install_test_tools() {
  local missing=()
  [ -n "${CHROMIUM:-}" ] || command -v chromium >/dev/null || missing+=(chromium)
  [ -n "${FIREFOX:-}" ] || command -v firefox-esr >/dev/null || command -v firefox >/dev/null || missing+=(firefox-esr)
  command -v pdftotext >/dev/null || missing+=(poppler-utils)
  command -v xvfb-run >/dev/null && command -v xauth >/dev/null || missing+=(xvfb xauth)
  "${WEBKIT_PYTHON:-/usr/bin/python3}" -c 'import gi; gi.require_version("WebKit2", "4.1")' 2>/dev/null ||
    missing+=(python3-gi gir1.2-webkit2-4.1)
  [ ${#missing[@]} = 0 ] || install_packages "${missing[@]}" fonts-dejavu-core
  install_node_packages
}

# node_tests FILE...: a file that hangs fails after ten minutes, far more than the slowest takes.
node_tests() {
  node --test --test-concurrency=1 --test-timeout=600000 --test-reporter=spec "$@"
}
