apiVersion: v2
name: kermes-operator
description: Runs Redis-compatible clusters on Kubernetes
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.29.0-0"
