import { findingsFor } from '../diagnose.js'
import { settingsOf } from '../options.js'
import { holesIn } from '../readers/holes.js'
import { wholeOf } from '../rule.js'
import type { Outline, Program, Reading } from './program.js'

// From github.com/ipfs/kubo: docs/config.md, config/addresses.go, core/node/libp2p/addrs.go, and the help texts of
// core/commands.

const SECTIONS = ['Addresses', 'Bootstrap', 'Swarm', 'Peering', 'Identity.PeerID', 'Datastore']
const OWN_KEYS = ['Addresses.Swarm', 'Swarm.AddrFilters', 'Swarm.ResourceMgr', 'Swarm.RelayClient', 'Peering.Peers']
const ADDRESS_KEYS = ['Addresses.API', 'Addresses.Gateway', 'Addresses.Announce']

// js-ipfs has the same keys and these besides, and reads transports that Go does not.
const JS_IPFS_KEYS = ['Addresses.Delegates', 'Addresses.RPC', 'Discovery.webRTCStar']

function recognises({ has, hasInAnyCase }: Outline): boolean {
  if (JS_IPFS_KEYS.some(has)) return false
  if (OWN_KEYS.some(hasInAnyCase)) return true
  // In lower case, "addresses" and "bootstrap" could be any program's.
  const sections = SECTIONS.filter(ADDRESS_KEYS.some(hasInAnyCase) ? hasInAnyCase : has)
  return sections.length > 1 || ADDRESS_KEYS.filter(has).length > 1
}

/** A host or a network, with or without a peer id: go-libp2p's p2p/host/resource-manager/allowlist.go. */
function readAllowed(value: string): Reading {
  const isCidr = /^[^/]+\/\d+$/.test(value)
  if (isCidr) return { role: 'filter' }
  const lacksIp = /^\/(dns\w*|p2p|ipfs)\//.test(value) && !/\/ip[46]\//.test(value)
  if (lacksIp) {
    const message = 'the allowlist takes an IP address or a network, with or without a peer id'
    return { fault: { severity: 'error', rule: 'not-a-network', message, span: wholeOf(value) } }
  }
  // Nothing is dialled here, so a valid peer id needs no port before it.
  const peer = /\/(?:p2p|ipfs)\/([^/]+)$/.exec(value)
  const hasValidId = peer?.[1] !== undefined && !readPeerId(peer[1])
  return hasValidId ? { span: { start: 0, end: peer.index } } : {}
}

function readPeerId(id: string): Reading | undefined {
  const [finding] = findingsFor(`/p2p/${id}`, settingsOf({ target: 'go' }))
  if ((!finding && !id.includes('/')) || holesIn(id).length > 0) return undefined
  const reason = id.includes('/') || !finding ? 'it takes the id alone, with no "/"' : finding.message
  const message = `this is not a peer id: ${reason}`.slice(0, 390)
  return { fault: { severity: 'error', rule: 'peering-id', message, span: wholeOf(id) } }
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
      'Addresses.API': { role: 'listen', alsoValid: /^$/, server: 'the API' },
      'Addresses.Gateway': { role: 'listen', alsoValid: /^$/, server: 'the gateway' },
      'Addresses.Swarm': { role: 'listen', server: 'the swarm' },
      'Addresses.Announce': { role: 'announce' },
      'Addresses.AppendAnnounce': { role: 'announce' },
      'Addresses.NoAnnounce': {}, // networks and whole addresses alike
      Bootstrap: { role: 'bootstrap', alsoValid: /^auto$/ },
      'Peering.Peers.ID': { read: readPeerId },
      // Dialled, with the peer id under another key, and perhaps on the same machine.
      'Peering.Peers.Addrs': { role: 'announce', waives: ['unreachable'], belongsToId: true },
      'Swarm.AddrFilters': { role: 'filter' },
      'Swarm.RelayClient.StaticRelays': { role: 'bootstrap' },
      'Swarm.ResourceMgr.Allowlist': { read: readAllowed },
    },
  },
  flags: { '--api': {} },
  subcommands: {
    'bootstrap add': { role: 'bootstrap' },
    'swarm connect': {}, // it also takes a lone peer id, or a dnsaddr without one
    'swarm peering add': { role: 'bootstrap' },
    'swarm filters add': { role: 'filter' },
  },
}
