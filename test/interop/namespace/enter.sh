#!/bin/sh
# Runs a command in the namespaces that unshare has just made: only loopback exists, and only 127.0.0.1:53 resolves names.
set -eu
ip link set lo up
for file in resolv.conf hosts nsswitch.conf; do
  mount --bind "$(dirname "$0")/$file" "/etc/$file"
done
# glibc would first ask the machine's name cache, through a socket in this folder.
if [ -d /var/run/nscd ]; then mount -t tmpfs none /var/run/nscd; fi
# Do not use exec: as process 1, this shell reaps orphans, and every program ends when it exits.
"$@"
exit
