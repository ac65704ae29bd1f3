# shellcheck shell=bash
# The network: a bridge in the namespace lc-control, which routes between the nodes. It has no default route, so
# nothing can leave.

in_network() { nsenter --net="/run/netns/lc-$1" "${@:2}"; }

make_network() {
  local n
  ip netns add lc-control
  ip -n lc-control -batch - <<END
link set lo up
link add lan type bridge
addr add $CONTROL_IP/24 dev lan
link set lan up
route add $SERVICE_RANGE via $(node_ip 1)
END
  in_network control sysctl -qw net.ipv4.ip_forward=1 net.ipv4.conf.{all,lan}.send_redirects=0
  for n in "${NODES[@]}"; do route_to_pods control "$n"; done
  cat >"$STATE/resolv.conf" <<END
nameserver $CONTROL_IP
search default.svc.cluster.local svc.cluster.local cluster.local
options ndots:5
END
}

remove_network() { ip netns del lc-control 2>/dev/null || true; }

route_to_pods() { ip -n "lc-$1" route add "$(node_pod_range "$2")" via "$(node_ip "$2")"; }

make_node_network() {
  local n=$1 peer
  ip netns add "lc-node$n"
  ip -n lc-control link add "node$n" type veth peer name eth0 netns "lc-node$n"
  ip -n lc-control link set "node$n" master lan up
  ip -n "lc-node$n" -batch - <<END
link set lo up
addr add $(node_ip "$n")/24 dev eth0
link set eth0 up
route add default via $CONTROL_IP
END
  for peer in "${NODES[@]}"; do
    [[ $peer == "$n" ]] || route_to_pods "node$n" "$peer"
  done
  in_network "node$n" sysctl -qw net.ipv4.ip_forward=1 net.bridge.bridge-nf-call-iptables=1
}

remove_node_network() {
  ip -n lc-control link del "node$1" 2>/dev/null || true
  ip netns del "lc-node$1" 2>/dev/null || true
}

cut_node() { ip -n lc-control link set "node$1" nomaster; }
heal_node() { ip -n lc-control link set "node$1" master lan; }

# The CNI plugin hands out the first free address after the one that it handed out last.
next_ip() {
  [[ ${2%.*}.0/24 == "$(node_pod_range "$1")" && ${2##*.} =~ ^[1-9][0-9]*$ ]] || die "'$2' is no address of a pod on node$1"
  printf %s "${2%.*}.$((${2##*.} - 1))" | on_node "$1" tee /run/cni-ipam/pods/last_reserved_ip.0 >/dev/null
}

# The API server is all that the host can reach.
forward_api() {
  [[ -z $(ss -Hltn "sport = :$API_PORT") ]] || die "port $API_PORT is in use; set API_PORT to a free one"
  spawn api-forward socat "TCP-LISTEN:$API_PORT,bind=127.0.0.1,reuseaddr,nodelay,fork" \
    "EXEC:nsenter --net=/run/netns/lc-control socat - TCP\\:127.0.0.1\\:6443\\,nodelay"
}

# Runs a program of this machine with the cluster's DNS and routes.
run_inside() {
  # shellcheck disable=SC2016 # The inner shell expands them.
  in_network control unshare --mount sh -c 'mount --bind "$0" /etc/resolv.conf && exec "$@"' "$STATE/resolv.conf" "$@"
}
