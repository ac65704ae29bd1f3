# Drives the `shards` of rediscluster.yaml. It needs a metrics server; see docs/monitoring.md.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: demo
spec:
  scaleTargetRef: {apiVersion: kermes.io/v1alpha1, kind: RedisCluster, name: demo}
  minReplicas: 3
  maxReplicas: 12
  metrics:
    # One thread serves a shard, so a shard is full at about one core.
    - type: Resource
      resource:
        name: cpu
        target: {type: AverageValue, averageValue: 600m}
  # Moving slots takes CPU too, so each change has time to end before the next.
  behavior:
    scaleUp:
      stabilizationWindowSeconds: 180
      policies: [{type: Pods, value: 2, periodSeconds: 600}]
    scaleDown:
      stabilizationWindowSeconds: 1800
      policies: [{type: Pods, value: 1, periodSeconds: 1800}]
