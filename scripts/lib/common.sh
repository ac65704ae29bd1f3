# shellcheck shell=bash
# What every script shares: where things are, progress, errors and prerequisites.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034 # Read by the scripts that source this file.
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/kermes
HEARTBEAT_SECONDS=30

say() { echo "==> $*" >&2; }

die() {
  echo "error: $*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

maven() { (cd "$ROOT" && JAVA_HOME=$(scripts/find-jdk) mvn --batch-mode --no-transfer-progress "$@"); }

# step TITLE COMMAND...: runs a command that may be long and silent, and shows that it is still alive.
step() (
  say "$1"
  heartbeat </dev/null >/dev/null &
  trap 'kill $! 2>/dev/null' EXIT
  ("${@:2}")
)

heartbeat() {
  local started=$SECONDS tick=0
  # Short sleeps, so that none outlives the step for long.
  while sleep 1; do
    ((++tick % HEARTBEAT_SECONDS)) || echo "    ... $((SECONDS - started)) s" >&2
  done
}

# need_packages PACKAGE...: installs the Debian packages that are missing, or names them if it may not.
need_packages() {
  local package missing=()
  has dpkg-query || die "install what these Debian packages hold: $*"
  for package; do
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || die "packages are missing; run: sudo apt-get install ${missing[*]}"
  step "Installing ${missing[*]}" install_packages "${missing[@]}"
}

install_packages() {
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need_program PROGRAM PACKAGE: a copy on PATH will do, wherever it came from.
need_program() { has "$1" || need_packages "$2"; }
