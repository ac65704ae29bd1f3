# shellcheck shell=sh
# Sourced by the launchers in bin/: `launch FOLDER CLASS [argument ...]` becomes the JVM.
# FOLDER holds the launcher. KERMES_JAVA_OPTS adds JVM flags, and wins over those in jvm.options.
# The image has a shell and no other tool, so only a start through a link calls one.
set -eu

launch() {
  home=$(CDPATH='' cd -P -- "$1/.." && pwd)
  main=io.kermes.dataplane.cli.$2
  shift 2

  # In any other locale the JVM loses or changes the non-ASCII bytes of arguments and paths.
  export LC_ALL=C.UTF-8

  # glibc trims the top of its first arena only, so each further one would keep its peak of buffers and compiler scratch.
  export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-1}"

  # The cache fits only the jars it was made from, in their order, which Java's own wildcard does not keep, and with their
  # times, which are the cache's too. A JVM that refuses it would also go without the runtime's own archive.
  cache=$home/lib/classes.aot
  classpath=
  for jar in "$home"/lib/*.jar; do
    classpath=${classpath:+$classpath:}$jar
    # shellcheck disable=SC3013 # dash, bash and BusyBox all have them.
    if [ "$jar" -nt "$cache" ] || [ "$jar" -ot "$cache" ]; then cache=; fi
  done
  set -- -cp "$classpath" "$main" "$@"
  if [ -f "$cache" ]; then set -- "-XX:AOTCache=$cache" "$@"; fi

  set -f
  # shellcheck disable=SC2086 # The flags are split at spaces on purpose.
  exec "$home/runtime/bin/java" "@$home/lib/jvm.options" ${KERMES_JAVA_OPTS:-} "$@"
}
