apiVersion: kermes.io/v1alpha1
kind: RedisSentinel
metadata:
  name: payments
spec:
  replicas: 2
  durability: Replicated
  resources:
    requests: {cpu: 50m, memory: 256Mi}
    limits: {memory: 512Mi}
  storage:
    size: 2Gi
