# A pod to run clients of the example cluster in: redis-cli, and the tests' workload.
apiVersion: v1
kind: Pod
metadata:
  name: client
spec:
  automountServiceAccountToken: false
  terminationGracePeriodSeconds: 1
  securityContext:
    runAsNonRoot: true
    seccompProfile: {type: RuntimeDefault}
  containers:
    - name: client
      image: kermes/client:local
      env:
        - name: REDISCLI_AUTH
          valueFrom:
            secretKeyRef: {name: demo-auth, key: password}
      securityContext:
        allowPrivilegeEscalation: false
        capabilities: {drop: [ALL]}
