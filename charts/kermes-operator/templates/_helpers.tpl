{{/* The name is fixed, so that a second release, whose operator would compete with the first, fails to install. */}}
{{- define "kermes.name" -}}
kermes-operator
{{- end }}

{{- define "kermes.selector" -}}
app.kubernetes.io/name: {{ include "kermes.name" . }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "kermes.labels" -}}
{{ include "kermes.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}
