apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "kermes.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "kermes.labels" . | nindent 4 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "kermes.name" . }}
  labels: {{- include "kermes.labels" . | nindent 4 }}
rules:
  - apiGroups: [kermes.io]
    resources: [redisclusters]
    verbs: [get, list, watch]
  - apiGroups: [kermes.io]
    resources: [redisclusters/status]
    verbs: [patch]
  - apiGroups: [apps]
    resources: [statefulsets]
    verbs: [get, list, watch, create, patch, delete]
  # Labels a pod into the client Service, and deletes one that never started.
  - apiGroups: [""]
    resources: [pods]
    verbs: [get, list, watch, patch, delete]
  - apiGroups: [""]
    resources: [services, configmaps]
    verbs: [get, create, patch]
  - apiGroups: [""]
    resources: [secrets]
    verbs: [get, create]
  - apiGroups: [""]
    resources: [events]
    verbs: [get, create, update]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: {{ include "kermes.name" . }}
  labels: {{- include "kermes.labels" . | nindent 4 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: {{ include "kermes.name" . }}
subjects:
  - kind: ServiceAccount
    name: {{ include "kermes.name" . }}
    namespace: {{ .Release.Namespace | quote }}
