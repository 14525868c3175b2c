import { BOOTSTRAP_OR_DNSADDR, COMMAS, type Program, type Slot } from './program.js'

// From github.com/ipfs-cluster/ipfs-cluster: cluster_config.go, api/common/config.go, api/ipfsproxy/config.go,
// ipfsconn/ipfshttp/config.go, observations/config.go, pstoremgr/pstoremgr.go and cmd/.

const LISTEN: Slot = { role: 'listen' }
const LISTEN_OR_OFF: Slot = { role: 'listen', alsoValid: /^$/ }

// A daemon on the same machine, for which 0.0.0.0 and 127.0.0.1 will do.
const NEIGHBOUR: Slot = {}

/** Each key of service.json, and the variable that sets it too. */
const SETTINGS: [string, string, Slot][] = [
  ['cluster.listen_multiaddress', 'CLUSTER_LISTENMULTIADDRESS', LISTEN],
  ['cluster.announce_multiaddress', 'CLUSTER_ANNOUNCEMULTIADDRESS', { role: 'announce' }],
  ['cluster.no_announce_multiaddress', 'CLUSTER_NOANNOUNCEMULTIADDRESS', {}],
  ['cluster.peer_addresses', 'CLUSTER_PEERADDRESSES', BOOTSTRAP_OR_DNSADDR],
  ['api.restapi.http_listen_multiaddress', 'CLUSTER_RESTAPI_HTTPLISTENMULTIADDRESS', LISTEN_OR_OFF],
  ['api.restapi.libp2p_listen_multiaddress', 'CLUSTER_RESTAPI_LIBP2PLISTENMULTIADDRESS', LISTEN_OR_OFF],
  ['api.pinsvcapi.http_listen_multiaddress', 'CLUSTER_PINSVCAPI_HTTPLISTENMULTIADDRESS', LISTEN_OR_OFF],
  ['api.pinsvcapi.libp2p_listen_multiaddress', 'CLUSTER_PINSVCAPI_LIBP2PLISTENMULTIADDRESS', LISTEN_OR_OFF],
  ['api.ipfsproxy.listen_multiaddress', 'CLUSTER_IPFSPROXY_LISTENMULTIADDRESS', LISTEN_OR_OFF],
  ['api.ipfsproxy.node_multiaddress', 'CLUSTER_IPFSPROXY_NODEMULTIADDRESS', NEIGHBOUR],
  ['ipfs_connector.ipfshttp.node_multiaddress', 'CLUSTER_IPFSHTTP_NODEMULTIADDRESS', NEIGHBOUR],
  ['observations.metrics.prometheus_endpoint', 'CLUSTER_METRICS_PROMETHEUSENDPOINT', LISTEN],
  ['observations.tracing.jaeger_agent_endpoint', 'CLUSTER_TRACING_JAEGERAGENTENDPOINT', NEIGHBOUR],
]

const OWN_KEYS = SETTINGS.map(([path]) => path).filter((path) => path.endsWith('_multiaddress'))

export const ipfsCluster: Program = {
  target: 'go',
  commands: ['ipfs-cluster-service', 'ipfs-cluster-ctl', 'ipfs-cluster-follow'],
  images: ['ipfs/ipfs-cluster'],
  file: {
    recognises: ({ has }) => OWN_KEYS.some(has),
    keysInAnyCase: true, // as Go's encoding/json reads them
    keys: Object.fromEntries(SETTINGS.map(([path, , slot]) => [path, slot])),
  },
  flags: {
    '--bootstrap': { ...BOOTSTRAP_OR_DNSADDR, separator: COMMAS },
    '--peers': { ...BOOTSTRAP_OR_DNSADDR, separator: COMMAS },
  },
  variables: Object.fromEntries(SETTINGS.map(([, name, slot]) => [name, { ...slot, separator: COMMAS }])),
}
