# shellcheck shell=bash
# A cluster that the user named on make's command line. Starting and stopping touch only what we install on it.

provider_kubeconfig() {
  [[ -f ${GIVEN_KUBECONFIG:-} ]] || die "KUBECONFIG on make's command line must name one file, not '${GIVEN_KUBECONFIG:-}'"
  realpath "$GIVEN_KUBECONFIG"
}

provider_running() { kubectl get namespace "$OPERATOR_NAMESPACE" >/dev/null 2>&1; }

provider_start() { kubectl get --raw /readyz >/dev/null || die "the cluster in $KUBECONFIG does not answer"; }

provider_load() {
  if [[ -n ${LOAD_IMAGE:-} ]]; then
    bash -c "$LOAD_IMAGE \"\$1\"" load-image "$1"
  else
    say "Not loading $1: the nodes must have it already. Or set LOAD_IMAGE, as in LOAD_IMAGE='kind load image-archive'"
  fi
}

provider_stop() {
  kubectl delete namespace "$EXAMPLE_NAMESPACE" --ignore-not-found
  helm uninstall "$RELEASE" --namespace "$OPERATOR_NAMESPACE" --ignore-not-found
  kubectl delete namespace "$OPERATOR_NAMESPACE" --ignore-not-found
}
