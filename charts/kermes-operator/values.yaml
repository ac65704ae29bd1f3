# The operator's own image.
image: kermes/operator:0.1.0
imagePullPolicy: IfNotPresent

# The image of each RedisCluster that names none.
serverImage: kermes/server:0.1.0

resources:
  requests: {cpu: 50m, memory: 256Mi}
  limits: {memory: 512Mi}
