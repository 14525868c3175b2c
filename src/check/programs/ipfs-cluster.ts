import { BOOTSTRAP_OR_DNSADDR, COMMAS, type Program, type Slot } from './program.js'

// From github.com/ipfs-cluster/ipfs-cluster: cluster_config.go, the config.go of api/, ipfsconn/ and observations/,
// pstoremgr/pstoremgr.go, cmd/ipfs-cluster-service/main.go and docker-compose.yml.

const LISTEN: Slot = { role: 'listen' }
const LISTEN_OR_OFF: Slot = { role: 'listen', alsoValid: /^$/ }

// Often a daemon on the same machine, for which 0.0.0.0 and 127.0.0.1 will do.
const DAEMON: Slot = {}

/** Each key of service.json, and the variable that sets it too. */
const SETTINGS: [path: string, slot: Slot, variable?: string][] = [
  ['cluster.listen_multiaddress', LISTEN, 'CLUSTER_LISTENMULTIADDRESS'],
  ['cluster.announce_multiaddress', { role: 'announce' }, 'CLUSTER_ANNOUNCEMULTIADDRESS'],
  ['cluster.no_announce_multiaddress', {}, 'CLUSTER_NOANNOUNCEMULTIADDRESS'],
  ['cluster.peer_addresses', BOOTSTRAP_OR_DNSADDR, 'CLUSTER_PEERADDRESSES'],
  ['api.restapi.http_listen_multiaddress', LISTEN_OR_OFF, 'CLUSTER_RESTAPI_HTTPLISTENMULTIADDRESS'],
  ['api.restapi.libp2p_listen_multiaddress', LISTEN_OR_OFF, 'CLUSTER_RESTAPI_LIBP2PLISTENMULTIADDRESS'],
  ['api.pinsvcapi.http_listen_multiaddress', LISTEN_OR_OFF, 'CLUSTER_PINSVCAPI_HTTPLISTENMULTIADDRESS'],
  ['api.pinsvcapi.libp2p_listen_multiaddress', LISTEN_OR_OFF, 'CLUSTER_PINSVCAPI_LIBP2PLISTENMULTIADDRESS'],
  ['api.ipfsproxy.listen_multiaddress', LISTEN_OR_OFF, 'CLUSTER_IPFSPROXY_LISTENMULTIADDRESS'],
  ['api.ipfsproxy.node_multiaddress', DAEMON, 'CLUSTER_IPFSPROXY_NODEMULTIADDRESS'],
  ['ipfs_connector.ipfshttp.node_multiaddress', DAEMON, 'CLUSTER_IPFSHTTP_NODEMULTIADDRESS'],
  ['observations.metrics.prometheus_endpoint', LISTEN],
  ['observations.tracing.jaeger_agent_endpoint', DAEMON],
]

const OWN_KEYS = [
  ...SETTINGS.map(([path]) => path).filter((path) => path.endsWith('_multiaddress')),
  'cluster.replication_factor_min',
]

export const ipfsCluster: Program = {
  target: 'go',
  commands: ['ipfs-cluster-service'],
  images: ['ipfs/ipfs-cluster'],
  file: {
    recognises: ({ has }) => OWN_KEYS.some(has) || (has('cluster.peer_addresses') && has('cluster.secret')),
    keysInAnyCase: true, // as Go's encoding/json reads them
    keys: Object.fromEntries(SETTINGS.map(([path, slot]) => [path, slot])),
  },
  flags: {
    '--bootstrap': { ...BOOTSTRAP_OR_DNSADDR, separator: COMMAS },
    '--peers': { ...BOOTSTRAP_OR_DNSADDR, separator: COMMAS },
  },
  variables: Object.fromEntries(
    SETTINGS.flatMap(([, slot, variable]) => (variable ? [[variable, { ...slot, separator: COMMAS }]] : [])),
  ),
}
