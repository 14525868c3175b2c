#!/bin/sh
ARGS=(
  --listen-addr /ip4/0.0.0.0:1 "${A:-/ip4/192.0.2.1/TCP/1}"
)
sh -c "ipfs config --json Addresses.Swarm '[\"/ip4/0.0.0.0/tpc/1\"]'" | grep /ip4/1
node /ipv4/"$(ip "a")"/tcp/`port` \
  '/ip4/192.0.2.1/tpc/1,/ip4/192.0.2.1/tcp/1'
cat <<E
{ "a": ["\/ip4\/192.0.2.1\/1"] }
