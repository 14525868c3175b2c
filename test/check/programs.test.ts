// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the placeholders of other languages
import { describe, expect, test } from 'vitest'
import { found, GOOD } from '../support/configs.ts'
import { ED25519, RSA } from '../support/helpers.ts'
import { checkConfig } from '../support/kit.ts'

const ANY = '/ip4/0.0.0.0/tcp/1'
const [ONE, OTHER] = [`${GOOD}/p2p/${ED25519}`, `${GOOD}/p2p/${RSA}`]
const json = (value) => JSON.stringify(value, null, 1)

describe('a flag', () => {
  test.each([
    `polkadot --bootnodes ${GOOD}`,
    `sudo -u dot ./target/release/polkadot --validator --bootnodes=${GOOD}`,
    `polkadot --bootnodes ${ONE} ${GOOD} $MORE_FLAGS > log`,
    `docker run --rm docker.io/parity/polkadot:v1 --bootnodes ${GOOD}`,
    `[Service]\nExecStart=-/usr/bin/polkadot \\\n# a comment\n  --bootnodes ${GOOD}`,
    `FROM parity/polkadot\nCMD ["--bootnodes", "${GOOD}"]`,
    `ENTRYPOINT ["polkadot", "--bootnodes", "${GOOD}"]`,
    `node:\n  image: parity/polkadot@sha256:00\n  command:\n    - --bootnodes\n    - ${GOOD}`,
    `node:\n  image: parity/polkadot\n  command: >\n    --name a\n    --bootnodes\n    ${GOOD}`,
    `- command: [polkadot]\n  args: ["--bootnodes=${GOOD}"]`,
    `image:\n  repository: parity/polkadot\nflags:\n  - --bootnodes ${GOOD}`,
    `image: "parity/polkadot:{{ .tag }}"\nargs:\n  {{- if .a }}\n  - --bootnodes\n  - ${GOOD}\n  {{- end }}`,
    `command: [sh, -c, "exec polkadot --bootnodes '${GOOD}'"]`,
    `cat > a.service <<EOF\n[Service]\nExecStart=polkadot --bootnodes ${GOOD}\nEOF`,
    `node --p2p.static=${ONE},${GOOD}`,
    `bee start --bootnode ${GOOD}`,
    `ipfs-cluster-service daemon --bootstrap ${GOOD}`,
    `docker exec node ipfs bootstrap add ${GOOD}`,
  ])('has its role and target in %j', (source) => {
    expect(checkConfig(source).findings).toMatchObject([{ severity: 'error', rule: 'missing-peer-id', address: GOOD }])
  })

  test.each([
    `node --bootnodes ${GOOD}`,
    `ARGS="--bootnodes ${GOOD}"`,
    `gossamer --chain polkadot --bootnodes ${GOOD}`,
    `polkadot --version; node --bootnodes ${GOOD}`,
    `image: parity/polkadot\nentrypoint: [relay]\ncommand: [--bootnodes, ${GOOD}]`,
    `a: [\n\t--bootnodes=${GOOD}`,
  ])('that several programs share has only its role in %j', (source) => {
    expect(checkConfig(source).findings).toMatchObject([{ severity: 'warning', rule: 'missing-peer-id' }])
  })

  test.each([
    'proxy --listen-addr :8080 --public-addr example.com:443',
    `nox --bootstrap ${GOOD}`,
    `node --bootnodes a --listen ${ANY}`,
    'echo "give polkadot --bootnodes and its address, or run ipfs bootstrap add first"',
    'image: parity/polkadot\ncommand: proxy --listen-addr :8080',
    'polkadot --telemetry-url "wss://example.com/submit/ 0" --bootnodes "$NODES"',
    'ipfs bootstrap add --default',
    'bee start --bootnode /dnsaddr/example.com --p2p-addr :1634',
  ])('gives no finding in %j', (source) => {
    expect(found(source)).toEqual([])
  })
})

test.each([
  'export OP_NODE_P2P_STATIC="192.0.2.1:1"',
  'docker run -e OP_NODE_P2P_STATIC=192.0.2.1:1 node',
  'ENV BEE_BOOTNODE=192.0.2.1:1',
  'ENV BEE_BOOTNODE 192.0.2.1:1',
  '[Service]\nEnvironment="A=b" "LOTUS_API_LISTENADDRESS=192.0.2.1:1"',
  '[Service]\nEnvironment=CLUSTER_IPFSHTTP_NODEMULTIADDRESS=192.0.2.1:1',
  `environment:\n  - OP_NODE_P2P_STATIC=${ONE}, 192.0.2.1:1`,
  `environment:\n  LOTUS_LIBP2P_LISTENADDRESSES: ${ANY},192.0.2.1:1`,
  'env:\n  - name: CLUSTER_PEERADDRESSES\n    value: 192.0.2.1:1',
  'run: FULLNODE_API_INFO=a.b.c:192.0.2.1:1 lotus sync',
  'polkadot --listen-addr 192.0.2.1:1',
  'ipfs config Addresses.API 192.0.2.1:1',
  `ipfs config --json Addresses.Swarm '["${ANY}", "192.0.2.1:1"]'`,
  'ipfs config Addresses "{\\"Gateway\\": \\"192.0.2.1:1\\"}" --json',
  'data:\n  config.toml: |\n    [Libp2p]\n    ListenAddresses = ["192.0.2.1:1"]',
  'data:\n  config: |\n    { "Addresses": { "Swarm": ["192.0.2.1:1"] } }',
  'Libp2p.ListenAddresses = ["192.0.2.1:1"]',
  '{ "Addresses": { "Swarm": [{% if a %}"192.0.2.1:1"{% endif %}], "API": {{ api }} } }',
  '{ "api": { "restapi": { "http_listen_multiaddress": "192.0.2.1:1", "libp2p_listen_multiaddress": "" } } }',
  '{ "cluster": { "secret": "", "peer_addresses": ["192.0.2.1:1"] } }',
  'full-node: true\nbootnode: 192.0.2.1:1',
  'swap-enable: true\napi-addr: 127.0.0.1:1633\nbootnode: [192.0.2.1:1]',
])('knows that %j takes a multiaddr', (source) => {
  expect(checkConfig(source).findings).toMatchObject([{ rule: 'host-port', address: '192.0.2.1:1' }])
})

test.each([
  'OP_NODE_P2P_STATIC=',
  'OP_NODE_P2P_STATIC=${PEERS:-}',
  'FULLNODE_API_INFO=wss://example.com',
  'FULLNODE_API_INFO=a.b.c:ws://127.0.0.1:1234',
  `FULLNODE_API_INFO="$(cat token):${GOOD}/http"`,
  `FULLNODE_API_INFO=\${TOKEN}${GOOD}/http`,
  'FULLNODE_API_INFO=`lotus auth api-info | cut -f2 -d=`',
  'CLUSTER_PEERADDRESSES=/dnsaddr/example.com',
  `CLUSTER_IPFSHTTP_NODEMULTIADDRESS=${ANY}`,
  '[API]\nListenAddress = "127.0.0.1:1"\n[Database]',
  'bootnode: enode://ab@192.0.2.1:1',
  json({ addresses: ['a'], bootstrap: ['192.0.2.1:1'] }),
  json({ name: 'a', bootNodes: ['enode://ab@192.0.2.1:1'] }),
  json({ Addresses: { Swarm: ['/webrtc', ''], Delegates: [] } }),
  json({ Addresses: { Swarm: [], Gateway: '' }, Bootstrap: ['auto', 'BOOTSTRAP_PEER'] }),
  json({ Peering: { Peers: [{ ID: '{{ id }}', Addrs: ['/ip4/127.0.0.1/tcp/1'] }] } }),
  json({ Swarm: { ResourceMgr: { Allowlist: ['/ip4/192.0.2.1', `/ip4/192.0.2.0/ipcidr/24/p2p/${RSA}`] } } }),
])('gives no finding in %j', (source) => {
  expect(found(source)).toEqual([])
})

test("Bee's config is recognised by its file name", () => {
  expect(found('bootnode: 192.0.2.1:1', { filename: 'etc/bee.yaml' })).toEqual(['1 error host-port'])
})

test("Kubo's allowlist needs an IP address", () => {
  const Allowlist = [`/p2p/${RSA}`, '/dns/example.com', '/ip4/192.0.2.1/p2p/Qm0']
  expect(found(json({ Swarm: { ResourceMgr: { Allowlist } } }))).toEqual([
    '5 error not-a-network',
    '6 error not-a-network',
    '7 error peer-id',
  ])
})

test("Substrate's telemetry is fixed to a WebSocket URL", () => {
  expect(checkConfig('polkadot --telemetry-url "https://example.com/submit 0"').findings).toMatchObject([
    { rule: 'telemetry-url', fix: 'wss://example.com/submit' },
  ])
})

describe('one endpoint under two peer ids', () => {
  test.each([
    [`polkadot --bootnodes ${ONE} \\\n --bootnodes ${OTHER}`, 'error'],
    [`{ "id": "a", "bootNodes": ["${ONE}",\n"${OTHER.replace('p2p', 'ipfs')}"] }`, 'error'],
    [`node --bootnodes ${ONE} \\\n ${OTHER}`, 'warning'],
    [`polkadot --reserved-nodes ${ONE} \\\n ${OTHER}`, 'warning'],
    [`- ${ONE}\n- ${OTHER}`, 'warning'],
    [`${ONE}\n${OTHER}`, 'warning'],
    [`PEERS="${ONE},\n${OTHER}"`, 'warning'],
  ])('in %j is the %s that names the other line', (source, severity) => {
    expect(checkConfig(source).findings).toMatchObject([
      { line: 2, severity, rule: 'conflicting-peer-ids', message: expect.stringMatching(/line 1$/) },
    ])
  })

  test.each([
    `a: [${ONE}]\nb: [${OTHER}]`,
    `A=${ONE}\nB=${OTHER}`,
    `- ${ONE}\n- ${ONE}`,
    `- /dnsaddr/example.com/p2p/${RSA}\n- /dnsaddr/example.com/p2p/${ED25519}`,
    `- ${ONE}/p2p-circuit/p2p/${RSA}\n- ${ONE}/p2p-circuit/p2p/${ED25519}`,
    `- /dns/$HOST/tcp/1/p2p/${RSA}\n- /dns/$HOST/tcp/1/p2p/${ED25519}`,
    `polkadot-parachain --bootnodes ${ONE} -- --bootnodes ${OTHER}`,
    `{{ if .a }}\n- ${ONE}\n{{ else }}\n- ${OTHER}\n{{ end }}`,
  ])('is not reported in %j', (source) => {
    expect(found(source)).toEqual([])
  })
})

test.each([
  ['/ip4/0.0.0.0/tcp/1', '/ip4/127.0.0.1/tcp/1/http', true],
  ['/ip6/::1/tcp/1/ws', '/ip6/0::1/tcp/1', true],
  ['/ip4/127.0.0.2/tcp/1', '/ip4/127.0.0.1/tcp/1', false],
  ['/ip6/::/tcp/1', '/ip4/127.0.0.1/tcp/1', false],
  ['/ip4/0.0.0.0/udp/1/quic-v1', '/ip4/0.0.0.0/tcp/1', false],
  ['/ip4/0.0.0.0/tcp/0', '/ip4/0.0.0.0/tcp/0', false],
])("Kubo's swarm on %s and its API on %s conflict: %s", (swarm, API, isConflict) => {
  const conflict = { rule: 'port-conflict', line: 7, message: expect.stringMatching(/swarm on line 4$/) }
  const { findings } = checkConfig(json({ Addresses: { Swarm: [swarm, swarm], API } }))
  expect(findings).toMatchObject(isConflict ? [conflict] : [])
})

test("a Peering address has its ID's peer id, or none", () => {
  const Addrs = [GOOD, OTHER, `${ONE}/p2p-circuit`, ONE]
  expect(checkConfig(json({ peering: { peers: [{ id: RSA, Addrs }] } })).findings).toMatchObject([
    { rule: 'peering-id', line: 10, message: expect.stringMatching(/line 5$/) },
  ])
})
