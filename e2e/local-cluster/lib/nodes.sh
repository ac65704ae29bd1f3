# shellcheck shell=bash
# Starts and stops nodes, and runs commands on them.

start_node() {
  make_node_network "$1"
  spawn "node$1" "$SOURCE/init/enter-node" "$1"
  wait_for "containerd on node$1" on_node "$1" ctr version
}

# As pulling the plug: the node's init dies, and with it every process of its pods.
stop_node() {
  local cgroup
  halt "node$1"
  if [[ -f $STATE/node$1.cgroups ]]; then
    while read -r cgroup; do wait_for "$cgroup to empty" remove_cgroup "$cgroup"; done <"$STATE/node$1.cgroups"
  fi
  remove_node_network "$1"
}

remove_cgroup() { [[ ! -d $1 ]] || find "$1" -depth -type d -exec rmdir {} +; }

on_node() {
  local pid
  pid=$(pid_of "node$1") || die "node$1 is not running"
  nsenter --target "$(pgrep -P "$pid")" --all "${@:2}"
}
