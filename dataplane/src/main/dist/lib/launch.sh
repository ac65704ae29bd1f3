# shellcheck shell=sh
# Sourced by the launchers in bin/: `launch FOLDER CLASS [argument ...]` becomes the JVM.
# FOLDER holds the launcher. KERMES_JAVA_OPTS adds JVM flags, and wins over those in jvm.options.
# The image has a shell and no other tool, so only a start through a link calls one.
set -euf

launch() {
  home=$(CDPATH='' cd -P -- "$1/.." && pwd)
  main=io.kermes.dataplane.cli.$2
  shift 2

  # In any other locale the JVM loses or changes the non-ASCII bytes of arguments and paths.
  export LC_ALL=C.UTF-8

  # shellcheck disable=SC2086 # The flags are split at spaces on purpose.
  exec "$home/runtime/bin/java" "@$home/lib/jvm.options" ${KERMES_JAVA_OPTS:-} -cp "$home/lib/*" "$main" "$@"
}
