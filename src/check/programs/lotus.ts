import { matchIn } from '../rule.js'
import { STARTERS } from '../vocabulary.js'
import { COMMAS, type Outline, type Program, type Reading, type Slot } from './program.js'

// From github.com/filecoin-project/lotus: documentation/en/default-lotus-config.toml, node/builder.go,
// addrs.go and pubsub.go in node/modules/lp2p, and apiinfo.go and api.go in cli/util.

const API_KEY = 'API.ListenAddress'

const KEYS: Record<string, Slot> = {
  [API_KEY]: { role: 'listen' },
  'Libp2p.ListenAddresses': { role: 'listen' },
  'Libp2p.AnnounceAddresses': { role: 'announce' },
  'Libp2p.NoAnnounceAddresses': {}, // networks and whole addresses alike
  'Libp2p.BootstrapPeers': { role: 'bootstrap' },
  'Pubsub.DirectPeers': { role: 'bootstrap' },
  'Pubsub.RemoteTracer': { role: 'bootstrap', alsoValid: /^$/ },
}

const SECTIONS = ['API', 'Backup', 'Logging', 'Libp2p', 'Pubsub', 'Wallet', 'Fees', 'Chainstore', 'Fevm', 'Events']

function recognises({ has, topKeys }: Outline): boolean {
  if (Object.keys(KEYS).some((path) => path !== API_KEY && has(path))) return true
  // Other programs have an API with a ListenAddress too.
  return has(API_KEY) && (has('Libp2p') || topKeys.every((key) => SECTIONS.includes(key)))
}

const ADDRESS_START = new RegExp(`/${STARTERS}/`, 'i')

/** `TOKEN:ADDRESS`, or the address alone, which may also be a URL. The token is no part of what is checked. */
function readApiInfo(value: string): Reading | undefined {
  if (value.includes('://')) return undefined
  const afterToken = /^[^/]*?:(?=\/|[\w.-]+:\d+$)/.exec(value)?.[0].length
  if (afterToken) return { span: { start: afterToken, end: value.length } }
  if (/^(\/|(localhost|[\d.]+):\d+$)/.test(value)) return {}

  const start = matchIn(value, ADDRESS_START)?.start
  if (start === undefined) return undefined
  const span = { start, end: value.length }
  // A placeholder may hold the colon.
  if (!/^[\w.-]+$/.test(value.slice(0, start))) return { span }
  const message = 'a ":" goes between the token and the address'
  return { span, fault: { severity: 'error', rule: 'api-info', message, span: { start: 0, end: 1 } } }
}

const API_INFO: Slot = { read: readApiInfo, separator: COMMAS }

/** Each key can be set by a variable, such as LOTUS_API_LISTENADDRESS. */
const KEYS_AS_VARIABLES = Object.entries(KEYS).map(([path, slot]) => [
  `LOTUS_${path.replace('.', '_').toUpperCase()}`,
  { ...slot, separator: COMMAS },
])

export const lotus: Program = {
  target: 'go',
  commands: ['lotus', 'lotus-miner', 'lotus-worker'],
  images: ['filecoin/lotus', 'filecoin/lotus-all-in-one'],
  file: { recognises, keysInAnyCase: true, keys: KEYS },
  variables: {
    ...Object.fromEntries(KEYS_AS_VARIABLES),
    FULLNODE_API_INFO: API_INFO,
    MINER_API_INFO: API_INFO,
    WORKER_API_INFO: API_INFO,
  },
}
