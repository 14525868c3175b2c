import { HTTP_CLIENT, HTTP_SERVER, type Outline, type Program } from './program.js'

// From github.com/ipfs/kubo: config/, core/node/libp2p/, and bootstrap.go and swarm.go in core/commands.
// test/interop/kubo.test.ts checks each row against the program.

const SECTIONS = ['Addresses', 'Bootstrap', 'Swarm', 'Peering', 'Identity.PeerID', 'Datastore']
const OWN_KEYS = ['Addresses.Swarm', 'Swarm.AddrFilters', 'Swarm.ResourceMgr', 'Swarm.RelayClient', 'Peering.Peers']
const ADDRESS_KEYS = ['Addresses.API', 'Addresses.Gateway', 'Addresses.Announce']

// js-ipfs has Kubo's keys and these too, and accepts transports that Go does not.
const JS_IPFS_KEYS = ['Addresses.Delegates', 'Addresses.RPC', 'Discovery.webRTCStar']

function recognises({ has, hasInAnyCase }: Outline): boolean {
  if (JS_IPFS_KEYS.some(has)) return false
  if (OWN_KEYS.some(hasInAnyCase)) return true
  // In lower case, "addresses" and "bootstrap" could be any program's.
  const sections = SECTIONS.filter(ADDRESS_KEYS.some(hasInAnyCase) ? hasInAnyCase : has)
  return sections.length > 1 || ADDRESS_KEYS.filter(has).length > 1
}

export const kubo: Program = {
  target: 'go',
  commands: ['ipfs', 'kubo'],
  images: ['ipfs/kubo', 'ipfs/go-ipfs'],
  file: {
    recognises,
    keysInAnyCase: true, // as Go's encoding/json reads them
    setter: 'config',
    keys: {
      'Addresses.API': { ...HTTP_SERVER, empty: 'unset', server: 'the API' },
      'Addresses.Gateway': { ...HTTP_SERVER, empty: 'unset', server: 'the gateway' },
      'Addresses.Swarm': { shape: 'list', role: 'listen', server: 'the swarm' },
      'Addresses.Announce': { shape: 'list', role: 'announce' },
      'Addresses.AppendAnnounce': { shape: 'list', role: 'announce' },
      'Addresses.NoAnnounce': { shape: 'list' }, // networks and whole addresses alike
      Bootstrap: { shape: 'list', role: 'bootstrap', keywords: ['auto'] },
      'Peering.Peers.ID': { shape: 'string', form: 'peer-id' },
      // Kubo dials these. The peer id is under another key, and the peer may be on the same machine.
      'Peering.Peers.Addrs': { shape: 'list', role: 'announce', waives: ['unreachable'], belongsToId: true },
      'Swarm.AddrFilters': { shape: 'list', role: 'filter' },
      'Swarm.RelayClient.StaticRelays': { shape: 'list', role: 'bootstrap' },
      'Swarm.ResourceMgr.Allowlist': { shape: 'list', form: 'allowlist' },
    },
  },
  flags: { '--api': HTTP_CLIENT },
  subcommands: {
    'bootstrap add': { role: 'bootstrap', refuses: ['only-peer-id'] },
    // A running node can look a peer up by its id.
    'swarm connect': { role: 'bootstrap', resolvesDnsaddr: true, waives: ['only-peer-id'] },
    'swarm peering add': { role: 'bootstrap', waives: ['only-peer-id'] },
    'swarm filters add': { role: 'filter' },
  },
}
