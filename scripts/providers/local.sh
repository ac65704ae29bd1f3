# shellcheck shell=bash
# The project's own cluster, in Linux namespaces.

provider_kubeconfig() { "$LOCAL_CLUSTER" kubeconfig; }
provider_running() { "$LOCAL_CLUSTER" running; }
provider_start() { "$LOCAL_CLUSTER" up; }
provider_load() { "$LOCAL_CLUSTER" load "$1"; }
provider_stop() { "$LOCAL_CLUSTER" down; }
