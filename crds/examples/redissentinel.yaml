apiVersion: kermes.io/v1alpha1
kind: RedisSentinel
metadata:
  name: cache
spec:
  replicas: 2
  resources:
    requests: {cpu: 50m, memory: 256Mi}
    limits: {memory: 512Mi}
  config:
    maxmemory-policy: allkeys-lru
