{{/* The name is fixed, so that a second release for the same scope fails to install, rather than compete. */}}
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

{{/* For the role that covers what the operator watches, and for its binding. */}}
{{- define "kermes.watchMetadata" -}}
name: {{ include "kermes.name" . }}
{{- with .Values.watchNamespace }}
namespace: {{ . | quote }}
{{- end }}
labels: {{- include "kermes.labels" . | nindent 2 }}
{{- end }}

{{- define "kermes.subject" -}}
- kind: ServiceAccount
  name: {{ include "kermes.name" . }}
  namespace: {{ .Release.Namespace | quote }}
{{- end }}

{{/* For an object of `monitoring`. It takes a list: the root, and the object's own labels. */}}
{{- define "kermes.monitoringMetadata" -}}
{{- $root := first . -}}
name: {{ include "kermes.name" $root }}
namespace: {{ $root.Release.Namespace | quote }}
labels: {{- merge (dict) (last . | default dict) (include "kermes.labels" $root | fromYaml) | toYaml | nindent 2 }}
{{- end }}
