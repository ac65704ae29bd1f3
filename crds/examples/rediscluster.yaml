apiVersion: kermes.io/v1alpha1
kind: RedisCluster
metadata:
  name: demo
spec:
  shards: 3
  resources:
    requests: {cpu: 50m, memory: 256Mi}
    limits: {memory: 512Mi}
