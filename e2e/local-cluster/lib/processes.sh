# shellcheck shell=bash
# Starts, finds and ends the cluster's background processes, each by its name.

WAIT_LIMIT_SECONDS=180

# wait_for WHAT COMMAND...
wait_for() {
  local deadline=$((SECONDS + WAIT_LIMIT_SECONDS))
  until ("${@:2}") >/dev/null 2>&1; do
    ((SECONDS < deadline)) || die "timed out waiting for $1; the logs are in $STATE"
    sleep 0.3
  done
}

# The start time is kept with the id, so that a reused id is never signalled.
started_at() { awk '{print $22}' "/proc/$1/stat" 2>/dev/null; }

# spawn NAME COMMAND...
spawn() {
  setsid env -i PATH="$PATH" HOME="$STATE" CLUSTER_HOME="$CLUSTER_HOME" "${@:2}" </dev/null >>"$STATE/$1.log" 2>&1 &
  echo "$! $(started_at $!)" >"$STATE/$1.pid"
}

pid_of() {
  local pid start
  [[ -f $STATE/$1.pid ]] && read -r pid start <"$STATE/$1.pid" && [[ $(started_at "$pid") == "$start" ]] && echo "$pid"
}

halt() {
  local pid
  if pid=$(pid_of "$1"); then kill -KILL -- "-$pid"; fi
}
