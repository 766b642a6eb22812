# shellcheck shell=bash
# Installs tools in the background while Rust compiles. This file sets the traps, so a script that sources it must not.
# A job only saves time: after `wait_for`, the script calls the same `need_*` itself, which repeats whatever failed.

: "${tools:?is set by common.sh}"

# Usage: in_background NAME FUNCTION...
# Runs the functions in turn, with their output in .tools/NAME.log.
in_background() {
  local name=$1
  shift
  mkdir -p "$tools"
  # Job control gives the job its own process group, so that an interrupt can end all that the job has started.
  set -m
  (
    # shellcheck disable=SC2034 # apt_install reads it.
    is_background_job=yes
    for need; do "$need"; done
  ) </dev/null >"$tools/$name.log" 2>&1 &
  set +m
  printf -v "job_$name" %s $!
}

# Usage: wait_for NAME
# Returns at once if no job has that name.
wait_for() {
  local variable=job_$1
  local job=${!variable:-}
  [[ $job ]] || return 0
  unset "$variable"
  if kill -0 "$job" 2>/dev/null; then say "Waiting for the installation that is under way"; fi
  wait "$job" && return
  tail -n 20 "$tools/$1.log" >&2
  say "That installation failed in the background, and is tried again"
}

end_jobs() {
  local job
  for job in $(jobs -pr); do kill -- "-$job" 2>/dev/null || true; done
}

# Waits for the jobs even after a failed check, since a package manager that is stopped halfway needs repair.
finish_jobs() {
  [[ $(jobs -pr) ]] || return 0
  say "Waiting for the installation that is under way"
  wait
}

trap finish_jobs EXIT
trap 'end_jobs; trap - EXIT; exit 129' HUP
trap 'end_jobs; trap - EXIT; exit 130' INT
trap 'end_jobs; trap - EXIT; exit 143' TERM
