# What the checks that need a real server share. They source this from the repository's root.

scratch=$(mktemp -d)
server=
trap 'stop_server; rm -rf "$scratch"' EXIT

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# install_packages PACKAGE... installs Debian's packages, and does nothing without any.
install_packages() {
  [ $# -gt 0 ] || return 0
  # The lock timeout does not cover the lock that update takes.
  for attempt in {1..6}; do
    apt-get update -qq && break
    [ "$attempt" -lt 6 ] || fail "cannot update the package lists to install $*"
    sleep 10
  done
  DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "$@"
}

stop_server() {
  if [ -n "$server" ]; then
    kill "$server" 2>/dev/null || true
    wait "$server" || true
  fi
}

# start_server KEY FLAG... replaces the server with a new $scratch/graphseam on loopback. It leaves in
# $address what the log has under KEY: "address" for the gRPC port, or "http".
start_server() {
  local key=$1
  shift
  stop_server
  : >"$scratch/server.log"
  "$scratch/graphseam" serve --listen 127.0.0.1:0 "$@" 2>>"$scratch/server.log" &
  server=$!
  for _ in {1..300}; do
    address=$(sed -n '/"'"$key"'":"/{s/.*"'"$key"'":"\([^"]*\)".*/\1/p;q}' "$scratch/server.log")
    if [ -n "$address" ] || ! kill -0 "$server" 2>/dev/null; then break; fi
    sleep 0.1
  done
  [ -n "$address" ] || fail "the server did not start: $(cat "$scratch/server.log")"
}
