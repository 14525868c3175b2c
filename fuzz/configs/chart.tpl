{{- $seed := printf "/dns4/%s/tcp/1" .name }}
image: parity/polkadot
args:
  {{- if .boot }}
  - --bootnodes
  - &a '/ip4/192.0.2.1/tpc/1/p2p/{{ .id }}'
  {{- end }}
  - "--public-addr=/ipv4/$(POD_IP)/tcp/1" # multiaddr-ignore: wildcard
env:
  - name: OP_NODE_P2P_STATIC
    value: /ip4/192.0.2.1/udp/1/quic,192.0.2.1:1
run: >
  node --a /ip4/192.0.2.1/tpc/1
  --b /ip4/192.0.2.1/tcp/1/grpc
config.toml: |
  [Libp2p]
  ListenAddresses = ['0.0.0.0:1', """/ip6/[::]/tcp/1"""]
