# shellcheck shell=bash
# Makes the keys, the admin token and two kubeconfigs: one for the host, one for the cluster's own programs.

make_credentials() {
  local token
  token=$(openssl rand -hex 24)
  echo "$token,admin,admin,system:masters" >"$STATE/tokens.csv"
  openssl genrsa -out "$STATE/accounts.key" 2048 2>/dev/null
  openssl req -x509 -newkey rsa:2048 -nodes -days 365 -subj /CN=kubernetes -keyout "$STATE/api.key" -out "$STATE/api.crt" \
    -addext "subjectAltName=IP:127.0.0.1,IP:$CONTROL_IP,IP:$API_SERVICE_IP,DNS:kubernetes.default.svc" 2>/dev/null
  kubeconfig_for "127.0.0.1:$API_PORT" "$token" >"$KUBECONFIG"
  kubeconfig_for "$CONTROL_IP:6443" "$token" >"$STATE/inner.kubeconfig"
}

kubeconfig_for() {
  cat <<END
apiVersion: v1
kind: Config
current-context: local
contexts: [{name: local, context: {cluster: local, user: admin}}]
clusters: [{name: local, cluster: {server: "https://$1", certificate-authority: "$STATE/api.crt"}}]
users: [{name: admin, user: {token: "$2"}}]
END
}
