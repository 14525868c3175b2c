import { asVariable, COMMAS, HTTP_CLIENT, HTTP_SERVER, type Program, type Slot } from './program.js'

// From github.com/ipfs-cluster/ipfs-cluster: cluster_config.go, the config.go of api/, ipfsconn/ and observations/,
// pstoremgr/ and cmd/ipfs-cluster-service/. test/interop/ipfs-cluster.test.ts checks each row against the program.

const HTTP_API: Slot = { ...HTTP_SERVER, empty: 'unset' }
const LIBP2P_API: Slot = { role: 'listen', empty: 'unset' }

// Often a daemon on the same machine, for which 0.0.0.0 and 127.0.0.1 will do.
const DAEMON: Slot = { ...HTTP_CLIENT, shape: 'string' }

const KEYS: Record<string, Slot> = {
  'cluster.listen_multiaddress': { role: 'listen' },
  'cluster.announce_multiaddress': { role: 'announce', empty: 'unset' },
  'cluster.no_announce_multiaddress': { empty: 'unset' }, // networks and whole addresses alike
  'cluster.peer_addresses': { shape: 'list', role: 'bootstrap', resolvesDnsaddr: true },
  'api.restapi.http_listen_multiaddress': HTTP_API,
  'api.restapi.libp2p_listen_multiaddress': LIBP2P_API,
  'api.pinsvcapi.http_listen_multiaddress': HTTP_API,
  'api.pinsvcapi.libp2p_listen_multiaddress': LIBP2P_API,
  'api.ipfsproxy.listen_multiaddress': HTTP_API,
  'api.ipfsproxy.node_multiaddress': { ...DAEMON, empty: 'unset' },
  'ipfs_connector.ipfshttp.node_multiaddress': DAEMON,
  // This server listens on TCP, whichever kind of port is written.
  'observations.metrics.prometheus_endpoint': {
    ...HTTP_SERVER,
    shape: 'string',
    waives: ['listen-suffix', 'listen-on-name', 'bare-udp', 'no-transport'],
  },
  'observations.tracing.jaeger_agent_endpoint': { shape: 'string' },
}

const OWN_KEYS = [
  ...Object.keys(KEYS).filter((path) => path.endsWith('_multiaddress')),
  'cluster.replication_factor_min',
]

/** CLUSTER_PEERADDRESSES for cluster.peer_addresses, and CLUSTER_IPFSPROXY_… for api.ipfsproxy.… */
function variableOf(path: string): string {
  const [, ...names] = path.replaceAll('_', '').toUpperCase().split('.')
  return ['CLUSTER', ...names].join('_')
}

const PEERS: Slot = { role: 'bootstrap', separator: COMMAS, trims: true, empty: 'unset' }

export const ipfsCluster: Program = {
  target: 'go',
  commands: ['ipfs-cluster-service'],
  images: ['ipfs/ipfs-cluster'],
  file: {
    recognises: ({ has }) => OWN_KEYS.some(has) || (has('cluster.peer_addresses') && has('cluster.secret')),
    keysInAnyCase: true, // as Go's encoding/json reads them
    keys: KEYS,
  },
  flags: {
    '--bootstrap': { ...PEERS, resolvesDnsaddr: true },
    '-j': { ...PEERS, resolvesDnsaddr: true },
    '--peers': PEERS,
  },
  variables: Object.fromEntries(Object.entries(KEYS).map(([path, slot]) => [variableOf(path), asVariable(slot)])),
}
