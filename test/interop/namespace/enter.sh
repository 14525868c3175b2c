#!/bin/sh
# Runs a command in the namespaces that unshare has just made: loopback alone, and names from 127.0.0.1:53 alone.
set -eu
ip link set lo up
for file in resolv.conf hosts nsswitch.conf; do
  mount --bind "$(dirname "$0")/$file" "/etc/$file"
done
# glibc would ask the machine's cache of names first, by a socket in this folder.
if [ -d /var/run/nscd ]; then mount -t tmpfs none /var/run/nscd; fi
# No exec: this shell is process 1, which reaps orphans, and whose end is the end of every program.
"$@"
exit
