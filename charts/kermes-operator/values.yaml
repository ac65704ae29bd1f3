# The operator's own image.
image: kermes/operator:0.1.0
imagePullPolicy: IfNotPresent

# One leads, and the others stand by.
replicas: 1

# The one namespace to serve, with a Role there. Empty: all, with a ClusterRole.
watchNamespace: ""

# The image of each new resource that names none.
serverImage: kermes/server:0.1.0

resources:
  requests: {cpu: 50m, memory: 256Mi}
  limits: {memory: 512Mi}

# Each has `labels`, by which Prometheus or Grafana picks it up. The first two need the Prometheus Operator's CRDs.
monitoring:
  podMonitor:
    enabled: false
    interval: 30s
    labels: {}
  alerts:
    enabled: false
    labels: {}
  dashboard:
    enabled: false
    labels: {grafana_dashboard: "1"}
