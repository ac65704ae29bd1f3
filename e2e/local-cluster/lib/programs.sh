# shellcheck shell=bash
# Gets the cluster's programs: the container runtime from Debian, the rest from the Go modules in go.mod.

install_programs() {
  need_packages containernetworking-plugins iproute2 iptables nftables socat busybox-static openssl procps
  need_program containerd containerd
  need_program runc runc
  if ! cmp -s "$SOURCE/go.sum" "$BIN/go.sum"; then
    step "Building Kubernetes, etcd, CoreDNS and Helm (once; 10 minutes on two cores)" go_build tool ./coredns
    mv "$BIN/server" "$BIN/etcd"
    cp -f "$SOURCE/go.sum" "$BIN/go.sum"
  fi
}

# Prints the path of kubectl or helm, and builds it alone if it is missing.
client_tool() {
  local package
  case $1 in
    kubectl) package=k8s.io/kubernetes/cmd/kubectl ;;
    helm) package=helm.sh/helm/v4/cmd/helm ;;
    *) die "the tools are kubectl and helm, not '$1'" ;;
  esac
  has "$1" || step "Building $1 (once; a few minutes)" go_build "$package"
  command -v "$1"
}

go_build() {
  local version=k8s.io/component-base/version release
  has go || die "install Go $(awk '$1 == "go" {print $2}' "$SOURCE/go.mod") or later"
  cd "$SOURCE" || return
  release=$(go list -m -f '{{.Version}}' k8s.io/kubernetes)
  CGO_ENABLED=0 go build -gcflags=all=-dwarf=false -o "$BIN/" \
    -ldflags="-s -w -X $version.gitVersion=$release -X $version.gitMajor=1 -X $version.gitMinor=$(cut -d. -f2 <<<"$release")" \
    "$@" 2>&1 | sed '/^go: downloading/d' >&2
}
