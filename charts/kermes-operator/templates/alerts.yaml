{{- if .Values.monitoring.alerts.enabled }}
{{- $rules := .Files.Get "files/alerts.yaml" | required "files/alerts.yaml is missing" }}
{{- /* Releases for different namespaces would otherwise each raise every alert. */}}
{{- with .Values.watchNamespace }}
{{- $rules = replace `job="kermes"` (printf `job="kermes", namespace=%q` .) $rules }}
{{- end }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata: {{- include "kermes.monitoringMetadata" (list . .Values.monitoring.alerts.labels) | nindent 2 }}
spec: {{- $rules | trim | nindent 2 }}
{{- end }}
