# shellcheck shell=bash disable=SC2034 # Read by the scripts that source this file.
# Where the cluster keeps its files, and its addresses.

SOURCE=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=../../../scripts/lib/common.sh
source "$SOURCE/../../scripts/lib/common.sh"

export CLUSTER_HOME=${CLUSTER_HOME:-$CACHE/local-cluster}
BIN=$CLUSTER_HOME/bin
STATE=$CLUSTER_HOME/state
export KUBECONFIG=$STATE/kubeconfig PATH=$BIN:$PATH:/usr/sbin:/sbin

NODES=(1 2 3)
API_PORT=${API_PORT:-6443}
CONTROL_IP=10.200.0.1
API_SERVICE_IP=10.96.0.1
SERVICE_RANGE=10.96.0.0/16
POD_RANGE=10.244.0.0/16
SANDBOX_IMAGE=local/busybox:1

node_ip() { echo "10.200.0.1$1"; }
node_pod_range() { echo "10.244.$1.0/24"; }
