# shellcheck shell=bash
# The default storage class: static local volumes, which honour fsGroup and tie a pod to its node as real disks do.

VOLUMES_PER_NODE=20

make_volumes() {
  local n volume
  {
    storage_class
    for n in "${NODES[@]}"; do
      for volume in $(seq $VOLUMES_PER_NODE); do
        mkdir -p "$STATE/node$n/lib/volumes/$volume"
        persistent_volume "node$n" "$volume"
      done
    done
  } | kubectl create --filename - >/dev/null
}

storage_class() {
  cat <<END
apiVersion: storage.k8s.io/v1
kind: StorageClass
metadata: {name: local, annotations: {storageclass.kubernetes.io/is-default-class: "true"}}
provisioner: kubernetes.io/no-provisioner
volumeBindingMode: WaitForFirstConsumer
allowVolumeExpansion: true
END
}

persistent_volume() {
  cat <<END
---
apiVersion: v1
kind: PersistentVolume
metadata: {name: $1-$2}
spec:
  storageClassName: local
  capacity: {storage: 10Gi}
  accessModes: [ReadWriteOnce]
  local: {path: /var/lib/volumes/$2}
  nodeAffinity: {required: {nodeSelectorTerms: [{matchExpressions: [{key: kubernetes.io/hostname, operator: In, values: [$1]}]}]}}
END
}
