// Each row of the programs' tables, written a second time from the programs' source.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the placeholders of other languages
import { describe, expect, test } from 'vitest'
import { GOOD } from '../support/configs.ts'
import { ED25519, RSA } from '../support/helpers.ts'
import { checkConfig, fixConfig } from '../support/kit.ts'
import { withSettings } from '../support/settings.js'

const ANY = '/ip4/0.0.0.0/tcp/1'
const NETWORK = '/ip4/192.0.2.0/ipcidr/24'
const DNSADDR = '/dnsaddr/example.com'
const PEER = `${GOOD}/p2p/${ED25519}`
const OTHER = `/ip4/192.0.2.2/tcp/1/p2p/${RSA}`

/** What is found in a file: the rule of each error, and of each warning with a "?" after it. */
const rulesIn = ({ source, filename }) =>
  checkConfig(source, { filename }).findings.map(({ rule, severity }) => (severity === 'error' ? rule : `${rule}?`))

const SERVER = {
  [`${ANY}/p2p/${RSA}`]: '',
  [`${ANY}/tls`]: '',
  [`${ANY}/http/http`]: 'repeated?',
  '/dns/localhost/tcp/1': '',
}

// For each kind of row, the values that distinguish it from the other kinds, and the rule that each of them breaks.
const KINDS = {
  listen: { [ANY]: '', [`${ANY}/p2p/${RSA}`]: 'listen-suffix', '/ip4/0.0.0.0/udp/1': 'bare-udp' },
  http: { ...SERVER, '/ip4/0.0.0.0/udp/1': 'bare-udp', '/ip4/0.0.0.0/udp/1/http': 'wrong-transport' },
  metrics: { ...SERVER, '/ip4/0.0.0.0/udp/1': '', [DNSADDR]: 'not-an-endpoint' },
  client: { [ANY]: '', [`${ANY}/http/tls`]: 'wrong-order?', [`${ANY}/htp`]: 'misspelt-protocol' },
  rustListen: { [ANY]: '', '/dns4/example.com/tcp/1': 'listen-on-name' },
  announce: { [GOOD]: '', [ANY]: 'wildcard', '/ip4/127.0.0.1/tcp/1': 'unreachable?' },
  nearby: { '/ip4/127.0.0.1/tcp/1': '', [ANY]: 'wildcard' },
  peer: { [PEER]: '', [GOOD]: 'missing-peer-id', [DNSADDR]: 'missing-peer-id' },
  peerOrDnsaddr: { [PEER]: '', [GOOD]: 'missing-peer-id', [DNSADDR]: '' },
  filter: { [NETWORK]: '', '/ip4/192.0.2.1': 'not-a-network' },
  any: { [ANY]: '', [NETWORK]: '', '192.0.2.1:1': 'host-port' },
  allowlist: { '/ip4/192.0.2.1': '', [`${NETWORK}/p2p/${RSA}`]: '', [`/p2p/${RSA}`]: 'not-a-network' },
  apiInfo: {
    [`a.b.c:${GOOD}/http`]: '',
    'a.b.c:wss://example.com': '',
    '': '', // a secret, left for each user to fill in
    [`a.b.c:${GOOD}/ws/tls`]: 'wrong-order?',
    [`a.b.c${GOOD}`]: 'api-info',
    [`a.b.c: ${GOOD}`]: 'whitespace',
    [`:${GOOD}`]: 'missing-slash',
  },
}

const goodOf = (kind) => Object.keys(KINDS[kind])[0]

function expectKind(kind, fileWith) {
  const found = Object.keys(KINDS[kind]).map((value) => [value, rulesIn(fileWith(value)).join()])
  expect(Object.fromEntries(found)).toEqual(KINDS[kind])
}

const json = (settings) => ({ source: JSON.stringify(withSettings({}, settings)), filename: 'config.json' })
const toml = (settings) => ({
  source: Object.entries(settings)
    .map(([path, value]) => `${path} = ${JSON.stringify(value)}\n`)
    .join(''),
  filename: 'config.toml',
})
const script = (source) => ({ source, filename: 'run.sh' })
const variable = (name, value) => ({ source: `${name}="${value}"\n`, filename: 'node.env' })

// Each config has other keys too, by which its program is recognised.
const FILES = {
  kubo: (path, value) => json({ Datastore: {}, 'Identity.PeerID': RSA, [path]: value }),
  cluster: (path, value) => json({ 'cluster.replication_factor_min': -1, [path]: value }),
  lotus: (path, value) => toml({ 'API.ListenAddress': ANY, 'Libp2p.ConnMgrLow': 1, [path]: value }),
  substrate: (path, value) => json({ chainType: 'Live', bootNodes: [], [path]: value }),
  bee: (path, value) => ({ source: `${path}: ${JSON.stringify(value)}\n`, filename: 'bee.yaml' }),
}

// The shape that a key takes, and the rule that each other shape breaks.
const SHAPES = {
  string: { string: '', list: 'list', empty: 'empty' },
  'string or none': { string: '', list: 'list', empty: '' },
  list: { string: 'list', list: '', empty: 'list' },
  either: { string: '', list: '', empty: 'empty' },
  'either or none': { string: '', list: '', empty: '' },
}

test.each([
  ['kubo', 'Addresses.API', 'http', 'either or none'],
  ['kubo', 'Addresses.Gateway', 'http', 'either or none'],
  ['kubo', 'Addresses.Swarm', 'listen', 'list'],
  ['kubo', 'Addresses.Announce', 'announce', 'list'],
  ['kubo', 'Addresses.AppendAnnounce', 'announce', 'list'],
  ['kubo', 'Addresses.NoAnnounce', 'any', 'list'],
  ['kubo', 'Bootstrap', 'peer', 'list'],
  ['kubo', 'Peering.Peers.Addrs', 'nearby', 'list'],
  ['kubo', 'Swarm.AddrFilters', 'filter', 'list'],
  ['kubo', 'Swarm.RelayClient.StaticRelays', 'peer', 'list'],
  ['kubo', 'Swarm.ResourceMgr.Allowlist', 'allowlist', 'list'],
  ['cluster', 'cluster.listen_multiaddress', 'listen', 'either'],
  ['cluster', 'cluster.announce_multiaddress', 'announce', 'either or none'],
  ['cluster', 'cluster.no_announce_multiaddress', 'any', 'either or none'],
  ['cluster', 'cluster.peer_addresses', 'peerOrDnsaddr', 'list'],
  ['cluster', 'api.restapi.http_listen_multiaddress', 'http', 'either or none'],
  ['cluster', 'api.restapi.libp2p_listen_multiaddress', 'listen', 'either or none'],
  ['cluster', 'api.pinsvcapi.http_listen_multiaddress', 'http', 'either or none'],
  ['cluster', 'api.pinsvcapi.libp2p_listen_multiaddress', 'listen', 'either or none'],
  ['cluster', 'api.ipfsproxy.listen_multiaddress', 'http', 'either or none'],
  ['cluster', 'api.ipfsproxy.node_multiaddress', 'client', 'string or none'],
  ['cluster', 'ipfs_connector.ipfshttp.node_multiaddress', 'client', 'string'],
  ['cluster', 'observations.metrics.prometheus_endpoint', 'metrics', 'string'],
  ['cluster', 'observations.tracing.jaeger_agent_endpoint', 'any', 'string'],
  ['lotus', 'API.ListenAddress', 'http', 'string'],
  ['lotus', 'Libp2p.ListenAddresses', 'listen', 'list'],
  ['lotus', 'Libp2p.AnnounceAddresses', 'announce', 'list'],
  ['lotus', 'Libp2p.NoAnnounceAddresses', 'any', 'list'],
  ['lotus', 'Libp2p.BootstrapPeers', 'peerOrDnsaddr', 'list'],
  ['lotus', 'Pubsub.DirectPeers', 'peer', 'list'],
  ['lotus', 'Pubsub.RemoteTracer', 'peer', 'string or none'],
  ['substrate', 'bootNodes', 'peer', 'list'],
  ['bee', 'bootnode', 'peerOrDnsaddr', 'either or none'],
])('the key of %s, %s, is of the kind %s and takes: %s', (program, path, kind, shape) => {
  const fileWith = (value) => FILES[program](path, value)
  const rulesWith = (value) => rulesIn(fileWith(value)).join()
  expectKind(kind, (value) => fileWith(shape === 'list' ? [value] : value))
  const good = goodOf(kind)
  expect({ string: rulesWith(good), list: rulesWith([good]), empty: rulesWith('') }).toEqual(SHAPES[shape])
})

// How a string holds two addresses, and the rule that each other way breaks.
const LISTS = {
  one: { 'A,A': 'list', 'A, A': 'list', 'A A': 'list', 'A,': 'stray-punctuation' },
  commas: { 'A,A': '', 'A, A': 'whitespace', 'A A': 'list', 'A,': 'stray-punctuation' },
  'trimmed commas': { 'A,A': '', 'A, A': '', 'A A': 'list', 'A,': 'stray-punctuation' },
  'commas with gaps': { 'A,A': '', 'A, A': 'whitespace', 'A A': 'list', 'A,': '' },
  'trimmed commas with gaps': { 'A,A': '', 'A, A': '', 'A A': 'list', 'A,': '' },
  spaces: { 'A,A': 'list', 'A, A': 'stray-punctuation', 'A A': '', 'A,': 'stray-punctuation' },
}

function expectList(list, kind, fileWith) {
  const rulesWith = (form) => rulesIn(fileWith(form.replaceAll('A', goodOf(kind)))).join()
  expect(Object.fromEntries(Object.keys(LISTS[list]).map((form) => [form, rulesWith(form)]))).toEqual(LISTS[list])
}

const NEVER_EMPTY = [
  'CLUSTER_LISTENMULTIADDRESS',
  'CLUSTER_IPFSHTTP_NODEMULTIADDRESS',
  'CLUSTER_METRICS_PROMETHEUSENDPOINT',
  'CLUSTER_TRACING_JAEGERAGENTENDPOINT',
  'LOTUS_API_LISTENADDRESS',
]

test.each([
  ['CLUSTER_LISTENMULTIADDRESS', 'listen', 'commas'],
  ['CLUSTER_ANNOUNCEMULTIADDRESS', 'announce', 'commas'],
  ['CLUSTER_NOANNOUNCEMULTIADDRESS', 'any', 'commas'],
  ['CLUSTER_PEERADDRESSES', 'peerOrDnsaddr', 'commas'],
  ['CLUSTER_RESTAPI_HTTPLISTENMULTIADDRESS', 'http', 'commas'],
  ['CLUSTER_RESTAPI_LIBP2PLISTENMULTIADDRESS', 'listen', 'commas'],
  ['CLUSTER_PINSVCAPI_HTTPLISTENMULTIADDRESS', 'http', 'commas'],
  ['CLUSTER_PINSVCAPI_LIBP2PLISTENMULTIADDRESS', 'listen', 'commas'],
  ['CLUSTER_IPFSPROXY_LISTENMULTIADDRESS', 'http', 'commas'],
  ['CLUSTER_IPFSPROXY_NODEMULTIADDRESS', 'client', 'one'],
  ['CLUSTER_IPFSHTTP_NODEMULTIADDRESS', 'client', 'one'],
  ['CLUSTER_METRICS_PROMETHEUSENDPOINT', 'metrics', 'one'],
  ['CLUSTER_TRACING_JAEGERAGENTENDPOINT', 'any', 'one'],
  ['LOTUS_API_LISTENADDRESS', 'http', 'one'],
  ['LOTUS_LIBP2P_LISTENADDRESSES', 'listen', 'commas'],
  ['LOTUS_LIBP2P_ANNOUNCEADDRESSES', 'announce', 'commas'],
  ['LOTUS_LIBP2P_NOANNOUNCEADDRESSES', 'any', 'commas'],
  ['LOTUS_LIBP2P_BOOTSTRAPPEERS', 'peerOrDnsaddr', 'commas'],
  ['LOTUS_PUBSUB_DIRECTPEERS', 'peer', 'commas'],
  ['LOTUS_PUBSUB_REMOTETRACER', 'peer', 'one'],
  ['OP_NODE_P2P_STATIC', 'peer', 'trimmed commas with gaps'],
  ['BEE_BOOTNODE', 'peerOrDnsaddr', 'spaces'],
])('the variable %s is of the kind %s, and separates addresses by: %s', (name, kind, list) => {
  const fileWith = (value) => variable(name, value)
  expectKind(kind, fileWith)
  expectList(list, kind, fileWith)
  expect(rulesIn(fileWith(''))).toEqual(NEVER_EMPTY.includes(name) ? ['empty'] : [])
  // Compose then passes on the host's variable.
  expect(rulesIn({ source: `environment:\n  ${name}:\n`, filename: 'compose.yaml' })).toEqual([])
})

test.each(['FULLNODE', 'MINER', 'STORAGE', 'WORKER', 'MARKETS'])('%s_API_INFO has tokens', (node) => {
  const name = `${node}_API_INFO`
  expectKind('apiInfo', (value) => variable(name, value))
  expect(checkConfig(`${name}=a.b.c:${GOOD},d.e.f:192.0.2.1:1`).findings).toMatchObject([{ address: '192.0.2.1:1' }])
})

test.each([
  ['ipfs id --api', 'client', 'one'],
  ['ipfs bootstrap add', 'peer', 'one'],
  ['ipfs swarm connect', 'peerOrDnsaddr', 'one'],
  ['ipfs swarm peering add', 'peer', 'one'],
  ['ipfs swarm filters add', 'filter', 'one'],
  ['ipfs-cluster-service daemon --bootstrap', 'peerOrDnsaddr', 'trimmed commas'],
  ['ipfs-cluster-service daemon -j', 'peerOrDnsaddr', 'trimmed commas'],
  ['ipfs-cluster-service init --peers', 'peer', 'trimmed commas'],
  ['polkadot --bootnodes', 'peer', 'one'],
  ['polkadot --reserved-nodes', 'peer', 'one'],
  ['polkadot --ipfs-bootnodes', 'peer', 'one'],
  ['polkadot --listen-addr', 'rustListen', 'one'],
  ['polkadot --public-addr', 'announce', 'one'],
  ['op-node --p2p.static', 'peer', 'trimmed commas with gaps'],
  ['bee start --bootnode', 'peerOrDnsaddr', 'commas with gaps'],
])('the argument of `%s` is of the kind %s, and separates addresses by: %s', (command, kind, list) => {
  const fileWith = (value) => script(`${command} '${value}'`)
  expectKind(kind, fileWith)
  expectList(list, kind, fileWith)
  expect(rulesIn(fileWith(''))).toEqual(list === 'one' ? ['empty'] : [])
})

describe('Kubo', () => {
  test.each([
    ['Bootstrap', ['auto', PEER], ''],
    ['Bootstrap', [''], 'empty'],
    ['Bootstrap', [`/p2p/${RSA}`], 'only-peer-id?'],
    ['Swarm.RelayClient.StaticRelays', ['auto'], 'missing-slash'],
    ['Addresses.API', [''], 'empty'],
    ['Addresses.Swarm', null, ''],
    ['Addresses.Swarm', '{{ swarm | to_json }}', ''],
    ['Addresses.Swarm', '/ip4/${IP}/tcp/1', 'list'],
    ['Peering.Peers', [{ ID: RSA, Addrs: [GOOD] }], ''],
    ['Peering.Peers', [{ ID: '' }], 'peering-id'],
    ['Peering.Peers', [{ ID: `/p2p/${RSA}` }], 'peering-id'],
    ['Peering.Peers', [{ ID: [RSA] }], 'list'],
    ['Peering.Peers', [{ ID: RSA, Addrs: [PEER] }], 'peering-id'],
    ['Addresses', { API: ANY, Gateway: ANY }, 'port-conflict'],
    ['Addresses', { Swarm: [ANY], Gateway: ANY }, 'port-conflict'],
  ])('%s set to %j gives the finding: %s', (path, value, rule) => {
    expect(rulesIn(FILES.kubo(path, value)).join()).toBe(rule)
  })

  test.each([
    [`bootstrap add /p2p/${RSA}`, 'only-peer-id'],
    [`bootstrap add auto default ${PEER}`, ''],
    [`--repo-dir here swarm connect --timeout 5s ${PEER} ${GOOD}`, 'missing-peer-id'],
    [`swarm connect /p2p/${RSA}`, ''],
    [`swarm peering add /p2p/${RSA}`, ''],
    [`config Addresses.API ${ANY}`, ''],
    [`config Addresses.Swarm ${ANY}`, 'list'],
    [`config Addresses.Swarm '["${ANY}"]'`, 'list'],
    [`config Addresses.Swarm '["${ANY}"]' --json`, ''],
    [`config --json Addresses.Swarm '"${ANY}"'`, 'list'],
    ['config --json Addresses.Swarm "$SWARM"', ''],
    [`config --json Addresses.API ${ANY}`, 'invalid-input'],
    [`config Addresses '{"Swarm": ["${ANY}"]}'`, 'list'],
    [`config Peering.Peers '[{"ID": "${RSA}", "Addrs": ["${GOOD}"]}]'`, 'list'],
    [`config Peering.Peers '[{"ID": "${RSA}", "Addrs": ["${GOOD}"]}]' --json`, ''],
  ])('`ipfs %s` gives the finding: %s', (words, rule) => {
    expect(rulesIn(script(`ipfs ${words}`)).join()).toBe(rule)
  })
})

test('no fix moves an HTTP server that works to UDP', () => {
  const source = `LOTUS_API_LISTENADDRESS=${ANY}/quic-v1\n`
  expect(fixConfig(source, { strict: true })).toMatchObject({ output: source, findings: [{ severity: 'warning' }] })
})

describe('Substrate', () => {
  test.each([
    ['wss://example.com/submit/', ''],
    ['/dns/example.com/tcp/443/x-parity-wss/%2Fsubmit%2F', ''],
    ['wss://{{ host | default("a?") }}/submit', ''],
    ['https://example.com/submit', 'telemetry-url'],
    ['wss://example.com/submit?key=1', 'telemetry-url'],
    ['wss://example.com/submit#a', 'telemetry-url'],
    ['wss://user:password@example.com/submit', 'telemetry-url'],
    ['/dns/example.com/tpc/443/wss', 'misspelt-protocol'],
  ])('the telemetry endpoint %s gives the finding: %s', (url, rule) => {
    expect(rulesIn(FILES.substrate('telemetryEndpoints', [[url, 0]])).join()).toBe(rule)
    expect(rulesIn(script(`polkadot --telemetry-url '${url} 0'`)).join()).toBe(rule)
  })

  test.each([
    [null, ''],
    [[[' wss://example.com', 0]], ''],
    ['{{ endpoints }}', ''],
    ['wss://example.com', 'list'],
    [['wss://example.com'], 'list'],
    [[['wss://example.com']], 'list'],
  ])('telemetryEndpoints set to %j gives the finding: %s', (value, rule) => {
    expect(rulesIn(FILES.substrate('telemetryEndpoints', value)).join()).toBe(rule)
  })

  test.each([
    ['wss://example.com/submit', 'telemetry-url'],
    ['wss://example.com/submit 0', 'telemetry-url'],
    ['"wss://example.com/submit  0"', 'telemetry-url'],
    ['"wss://example.com/submit 256"', 'telemetry-url'],
    ['"wss://example.com/submit $LEVEL"', ''],
    ['"wss://example.com/$REST"', ''],
    ['"$TELEMETRY"', ''],
  ])('--telemetry-url %s gives the finding: %s', (words, rule) => {
    expect(rulesIn(script(`polkadot --telemetry-url ${words}`)).join()).toBe(rule)
  })

  test.each([
    ['--bootnodes', `${GOOD}/tls/ws/p2p/${RSA}`],
    ['--reserved-nodes', `${GOOD}/tls/ws/p2p/${RSA}`],
    ['--ipfs-bootnodes', `${GOOD}/tls/ws/p2p/${RSA}`],
    ['--listen-addr', `${GOOD}/tls/ws`],
    ['--public-addr', `${GOOD}/tls/ws`],
  ])('%s takes many words, and /wss for /tls/ws', (flag, address) => {
    const source = `polkadot ${flag} ${address.replace('/tls', '')} ${address}`
    expect(rulesIn(script(source))).toEqual(['tls-ws?'])
    expect(fixConfig(source, { strict: true }).output).toBe(source.replace('/tls/ws', '/wss'))
  })

  test.each([
    '--listen-addr /ip4/0.0.0.0/udp/1/webrtc-direct',
    `--listen-addr ${ANY}/ws/p2p/${RSA}`,
    '--public-addr /ip4/192.0.2.1/udp/1/webrtc-direct',
  ])('takes %s', (words) => {
    expect(rulesIn(script(`polkadot ${words}`))).toEqual([])
  })

  test('/wss is only suggested for /tls/sni/…/ws', () => {
    const { findings } = checkConfig(`polkadot --public-addr ${GOOD}/tls/sni/example.com/ws`)
    expect(findings).toMatchObject([{ rule: 'tls-ws', fix: `${GOOD}/wss`, safe: false }])
  })

  test('/tls/ws hides no error', () => {
    expect(rulesIn(FILES.substrate('bootNodes', [`${GOOD}/tls/ws/p2p/${RSA}`]))).toEqual(['tls-ws?'])
    expect(rulesIn(FILES.substrate('bootNodes', [`${GOOD}/tls/ws`]))).toEqual(['missing-peer-id'])
  })

  test.each(['--bootnodes', '--reserved-nodes', '--ipfs-bootnodes'])('%s requires the peer id last', (flag) => {
    expect(checkConfig(`polkadot ${flag} ${PEER}/ws`).findings).toMatchObject([{ severity: 'error' }])
    expect(rulesIn(script(`polkadot ${flag} ${PEER}/p2p-circuit/p2p/${RSA}/webrtc`))).toEqual(['after-peer-id'])
  })
})

test.each([
  [[''], ''],
  [`${PEER} ${OTHER}`, ''],
  [`${PEER},${OTHER}`, 'list'],
  [[`${PEER} ${OTHER}`], 'list'],
])("Bee's bootnode set to %j gives the finding: %s", (value, rule) => {
  expect(rulesIn(FILES.bee('bootnode', value)).join()).toBe(rule)
})

test.each([`${PEER}, ${OTHER}`, `${PEER},${OTHER},`, `,${PEER},${OTHER}`, `${PEER},,${OTHER}`])(
  'what envconfig would keep in %s is taken out',
  (value) => {
    const { source, filename } = variable('CLUSTER_PEERADDRESSES', value)
    expect(fixConfig(source, { filename }).output).toBe(`CLUSTER_PEERADDRESSES="${PEER},${OTHER}"\n`)
  },
)

// No program accepts this value, and only a row of a table makes it a finding.
const HOST_PORT = '192.0.2.1:1'

describe('a program is recognised', () => {
  test.each([
    ['ipfs', '--api'],
    ['kubo', '--api'],
    ['ipfs-cluster-service', 'daemon --bootstrap'],
    ['bee', 'start --bootnode'],
    ['polkadot', '--bootnodes'],
    ['polkadot-parachain', '--bootnodes'],
    ['polkadot-collator', '--bootnodes'],
    ['polkadot-omni-node', '--bootnodes'],
    ['substrate', '--bootnodes'],
    ['substrate-node', '--bootnodes'],
    ['solochain-template-node', '--bootnodes'],
    ['parachain-template-node', '--bootnodes'],
    ['node-template', '--bootnodes'],
  ])('by the command %s', (command, flag) => {
    expect(rulesIn(script(`${command} ${flag} ${HOST_PORT}`))).toEqual(['host-port'])
    expect(rulesIn(script(`other ${flag} ${HOST_PORT}`))).toEqual([])
  })

  test.each([
    ['ipfs/kubo', 'daemon --api'],
    ['ipfs/go-ipfs', 'daemon --api'],
    ['ipfs/ipfs-cluster', 'daemon --bootstrap'],
    ['quay.io/ethersphere/bee', 'start --bootnode'],
    ['parity/polkadot', '--bootnodes'],
    ['parity/polkadot-parachain', '--bootnodes'],
    ['parity/polkadot-omni-node', '--bootnodes'],
    ['parity/substrate', '--bootnodes'],
  ])('by the image %s', (image, flag) => {
    const source = `image: ${image}:latest\ncommand: ${flag} ${HOST_PORT}\n`
    expect(rulesIn({ source, filename: 'compose.yaml' })).toEqual(['host-port'])
  })

  // The key alone could be any program's. Each of the other keys identifies the program.
  test.each([
    ['Bootstrap', ['Addresses', 'Swarm', 'Peering', 'Identity.PeerID', 'Datastore']],
    ['bootstrap', ['addresses.swarm', 'swarm.addrfilters', 'swarm.resourcemgr', 'swarm.relayclient', 'peering.peers']],
    ['bootstrap', ['addresses.api', 'addresses.gateway', 'addresses.announce']],
    ['Addresses.Announce', ['Addresses.API', 'Addresses.Gateway']],
    ['cluster.peer_addresses', ['cluster.secret', 'cluster.replication_factor_min', 'cluster.listen_multiaddress']],
    ['bootNodes', ['name', 'id', 'chainType', 'genesis', 'protocolId', 'telemetryEndpoints']],
    ['bootnode', ['swap-enable', 'swap-initial-deposit', 'p2p-ws-enable', 'bootnode-mode', 'full-node', 'nat-addr']],
    ['bootnode', ['blockchain-rpc-endpoint']],
  ])('by %s beside any of %j', (path, others) => {
    const rulesBeside = (paths) => rulesIn(json({ [path]: [HOST_PORT], ...paths }))
    expect(rulesBeside({})).toEqual([])
    for (const other of others) expect(rulesBeside({ [other]: [] }), other).toEqual(['host-port'])
  })

  test.each(['Addresses.Delegates', 'Addresses.RPC', 'Discovery.webRTCStar'])('as js-ipfs by %s', (path) => {
    expect(rulesIn(json({ 'Addresses.Swarm': [HOST_PORT], [path]: [] }))).toEqual([])
  })

  const withSections = (...sections) => ({
    source: `[API]\nListenAddress = "${HOST_PORT}"\n${sections.map((name) => `[${name}]\n`).join('')}`,
    filename: 'config.toml',
  })

  test.each(['Libp2p', 'Chainstore', 'Fevm', 'ChainIndexer', 'Dealmaking', 'Proving', 'Sealing'])(
    'as Lotus by the section %s',
    (section) => expect(rulesIn(withSections(section, 'Storage'))).toEqual(['host-port']),
  )

  test('as Lotus by having no section that Lotus lacks', () => {
    const sections = ['Backup', 'Logging', 'Pubsub', 'Wallet', 'Fees', 'Events']
    expect(rulesIn(withSections(...sections))).toEqual(['host-port'])
    expect(rulesIn(withSections(...sections, 'Database'))).toEqual([])
  })
})

test.each([
  ['kubo', 'addresses.gateway'],
  ['cluster', 'API.RESTAPI.HTTP_LISTEN_MULTIADDRESS'],
  ['lotus', 'Pubsub.remotetracer'],
  ['bee', 'BootNode'],
])('%s reads %s in that letter case too', (program, path) => {
  expect(rulesIn(FILES[program](path, HOST_PORT))).toEqual(['host-port'])
})

test.each([
  ['--bootnodes', 'missing-peer-id?'],
  ['--reserved-nodes', 'missing-peer-id?'],
  ['--ipfs-bootnodes', 'missing-peer-id?'],
  ['--bootnode', 'missing-peer-id?'],
  ['--p2p.static', 'missing-peer-id'],
  ['--bootstrap', ''],
])('in an unknown command, a bare address after %s gives the finding: %s', (flag, rule) => {
  expect(rulesIn(script(`other ${flag} ${GOOD}`)).join()).toBe(rule)
})
