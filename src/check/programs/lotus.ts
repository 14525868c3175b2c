import { asVariable, COMMAS, HTTP_CLIENT, HTTP_SERVER, type Outline, type Program, type Slot } from './program.js'

// From github.com/filecoin-project/lotus 1.39.1: types.go and load.go in node/config, addrs.go and pubsub.go in
// node/modules/lp2p, lib/addrutil/parse.go, cli/util/apiinfo.go and node/repo/fsrepo.go.

const API_KEY = 'API.ListenAddress'

const KEYS: Record<string, Slot> = {
  [API_KEY]: { ...HTTP_SERVER, shape: 'string' },
  'Libp2p.ListenAddresses': { shape: 'list', role: 'listen' },
  'Libp2p.AnnounceAddresses': { shape: 'list', role: 'announce' },
  'Libp2p.NoAnnounceAddresses': { shape: 'list' }, // networks and whole addresses alike
  'Libp2p.BootstrapPeers': { shape: 'list', role: 'bootstrap', resolvesDnsaddr: true },
  'Pubsub.DirectPeers': { shape: 'list', role: 'bootstrap' },
  'Pubsub.RemoteTracer': { shape: 'string', role: 'bootstrap', empty: 'unset' },
}

// The sections of a node's config and of a miner's.
const OWN_SECTIONS = ['Libp2p', 'Chainstore', 'Fevm', 'ChainIndexer', 'Dealmaking', 'Proving', 'Sealing']
const PLAIN_SECTIONS = ['API', 'Backup', 'Logging', 'Pubsub', 'Wallet', 'Fees', 'Events']

function recognises({ has, topKeys }: Outline): boolean {
  if (Object.keys(KEYS).some((path) => path !== API_KEY && has(path))) return true
  // Other programs have an API with a ListenAddress too.
  return has(API_KEY) && (OWN_SECTIONS.some(has) || topKeys.every((key) => PLAIN_SECTIONS.includes(key)))
}

/** LOTUS_API_LISTENADDRESS for API.ListenAddress */
const variableOf = (path: string): string => `LOTUS_${path.replace('.', '_').toUpperCase()}`

const API_INFO: Slot = { ...HTTP_CLIENT, form: 'api-info', separator: COMMAS }

export const lotus: Program = {
  target: 'go',
  file: { recognises, keysInAnyCase: true, keys: KEYS },
  variables: {
    ...Object.fromEntries(Object.entries(KEYS).map(([path, slot]) => [variableOf(path), asVariable(slot)])),
    FULLNODE_API_INFO: API_INFO,
    MINER_API_INFO: API_INFO,
    STORAGE_API_INFO: API_INFO, // the old name of MINER_API_INFO
    WORKER_API_INFO: API_INFO,
    MARKETS_API_INFO: API_INFO, // from the releases that had a markets node
  },
}
