# shellcheck shell=bash
# Picks a provider of Kubernetes, and installs the operator on it. Every kubectl and helm call after this file uses
# that provider's kubeconfig, never the one in the environment.

source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

LOCAL_CLUSTER=$ROOT/e2e/local-cluster/local-cluster
# Names that no real installation is likely to have, since `make stop` removes them.
RELEASE=kermes-dev
OPERATOR_NAMESPACE=kermes-dev
# shellcheck disable=SC2034 # Read by the scripts that source this file.
EXAMPLE_NAMESPACE=kermes-demo

kubectl() { "$("$LOCAL_CLUSTER" tool kubectl)" "$@"; }
helm() { "$("$LOCAL_CLUSTER" tool helm)" "$@"; }

docker_answers() { has docker && timeout 10 docker info >/dev/null 2>&1; }

choose_provider() {
  if [[ -n ${GIVEN_KUBECONFIG:-} ]]; then
    echo given
  elif [[ -n ${PROVIDER:-} ]]; then
    [[ $PROVIDER == local || $PROVIDER == k3s ]] || die "PROVIDER is local or k3s, not '$PROVIDER'"
    echo "$PROVIDER"
  elif ! "$LOCAL_CLUSTER" running && docker_answers; then
    echo k3s
  else
    echo local
  fi
}

PROVIDER=$(choose_provider)
# shellcheck source=/dev/null
source "$ROOT/scripts/providers/$PROVIDER.sh"
KUBECONFIG=$(provider_kubeconfig)
export KUBECONFIG
# Helm lets these override the kubeconfig.
unset "${!HELM_KUBE@}"

start_kubernetes() {
  say "Kubernetes: $PROVIDER"
  provider_running || provider_start
}

load_images() {
  local archive
  for archive in "$ROOT"/dist/images/*.tar "$ROOT/images/target/client.tar"; do provider_load "$archive"; done
}

make_restricted_namespace() {
  kubectl apply --filename - >/dev/null <<END
apiVersion: v1
kind: Namespace
metadata: {name: $1, labels: {pod-security.kubernetes.io/enforce: restricted}}
END
}

install_operator() {
  local chart
  chart=$("$ROOT/scripts/package-chart")
  step "Loading the images" load_images
  make_restricted_namespace "$OPERATOR_NAMESPACE"
  # The tag stays the same from build to build, so only a new pod runs the new image.
  kubectl delete pods --all --namespace "$OPERATOR_NAMESPACE" >/dev/null
  # Helm installs CRDs, but never upgrades them.
  if helm status "$RELEASE" --namespace "$OPERATOR_NAMESPACE" >/dev/null 2>&1; then
    kubectl apply --filename "$ROOT/crds" >/dev/null
  fi
  step "Installing the chart" helm upgrade --install "$RELEASE" "$chart" \
    --namespace "$OPERATOR_NAMESPACE" --wait --timeout 5m >/dev/null || fail_in "$OPERATOR_NAMESPACE" "the operator did not start"
}

# fail_in NAMESPACE MESSAGE: shows what is there, then fails.
fail_in() {
  kubectl get pods,events --namespace "$1" >&2
  kubectl logs --namespace "$OPERATOR_NAMESPACE" --selector "app.kubernetes.io/instance=$RELEASE" --tail 40 >&2
  die "$2"
}
