apiVersion: kermes.io/v1alpha1
kind: RedisCluster
metadata:
  name: orders
spec:
  shards: 3
  replicasPerShard: 1
  resources:
    requests: {cpu: 50m, memory: 256Mi}
    limits: {memory: 512Mi}
  storage:
    size: 2Gi
