# shellcheck shell=bash
# Puts images on the nodes, which can pull none.

load_image() {
  local n
  [[ -f $1 ]] || die "there is no image archive at $1"
  for n in "${NODES[@]}"; do on_node "$n" ctr --namespace k8s.io images import - <"$1" >/dev/null; done
}

# Every pod starts with a sandbox container that only sleeps.
load_sandbox_image() {
  local dir=$STATE/sandbox applet
  mkdir -p "$dir/rootfs/bin"
  cp "$(command -v busybox)" "$dir/rootfs/bin/"
  for applet in $(busybox --list); do [[ $applet == busybox ]] || ln -s busybox "$dir/rootfs/bin/$applet"; done
  tar -C "$dir/rootfs" -cf "$dir/layer.tar" bin
  cat >"$dir/config.json" <<END
{"architecture": "$(dpkg --print-architecture)", "os": "linux", "config": {"Env": ["PATH=/bin"], "Cmd": ["sleep", "2147483647"]},
 "rootfs": {"type": "layers", "diff_ids": ["sha256:$(sha256sum <"$dir/layer.tar" | cut -d' ' -f1)"]}}
END
  cat >"$dir/manifest.json" <<END
[{"Config": "config.json", "RepoTags": ["$SANDBOX_IMAGE"], "Layers": ["layer.tar"]}]
END
  tar -C "$dir" -cf "$dir.tar" manifest.json config.json layer.tar
  load_image "$dir.tar"
}
