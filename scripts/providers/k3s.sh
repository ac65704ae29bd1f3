# shellcheck shell=bash
# k3s in a Docker container, started by Testcontainers.

K3S_CONTAINER=kermes-k3s

provider_kubeconfig() { echo "$CACHE/k3s/kubeconfig"; }

provider_running() { [[ $(docker inspect --format '{{.State.Running}}' $K3S_CONTAINER 2>/dev/null) == true ]]; }

provider_start() {
  docker_answers || die "k3s needs a Docker engine, and none answers"
  provider_stop
  install --directory --mode 700 "$CACHE/k3s"
  step "Building the k3s starter" maven --quiet --projects e2e/k3s --also-make -Dmaven.test.skip package
  # Reuse keeps the container running after the starter exits.
  TESTCONTAINERS_REUSE_ENABLE=true step "Starting k3s" "$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED \
    -cp "$ROOT/e2e/k3s/target/classes:$ROOT/e2e/k3s/target/lib/*" io.kermes.e2e.k3s.StartK3s $K3S_CONTAINER "$KUBECONFIG"
}

provider_load() { docker exec --interactive $K3S_CONTAINER ctr --namespace k8s.io images import - <"$1" >/dev/null; }

provider_stop() {
  if docker inspect $K3S_CONTAINER >/dev/null 2>&1; then docker rm --force --volumes $K3S_CONTAINER >/dev/null; fi
  rm -rf "$CACHE/k3s"
}
