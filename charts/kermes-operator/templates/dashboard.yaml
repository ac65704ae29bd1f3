{{- if .Values.monitoring.dashboard.enabled }}
apiVersion: v1
kind: ConfigMap
metadata: {{- include "kermes.monitoringMetadata" (list . .Values.monitoring.dashboard.labels) | nindent 2 }}
data:
  kermes.json: | {{- .Files.Get "files/dashboard.json" | required "files/dashboard.json is missing" | trim | nindent 4 }}
{{- end }}
