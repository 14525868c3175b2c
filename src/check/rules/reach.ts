import { Multiaddr } from '../../multiaddr.js'
import { scopeOf } from '../../net/scope.js'
import { type ParsedDraft, partNamed, type Rules, wholeOf } from '../rule.js'
import { HOSTS, IPS, PORTS } from '../vocabulary.js'

type DialledDraft = ParsedDraft & { role: 'announce' | 'bootstrap' }

/** Why a peer would not get through to the address's first host, if it would not. */
function obstacleTo({ text, registry, parts, role }: DialledDraft): string | undefined {
  switch (scopeOf(Multiaddr.from(text, registry))) {
    case 'loopback':
      // A node may well bootstrap from another on its own machine.
      return role === 'announce' ? 'is a loopback address, which other machines cannot reach' : undefined
    case 'link-local':
      if (role === 'bootstrap' && partNamed(parts, 'ip6zone')) return undefined
      return 'is a link-local address, which is reached only on its own link, and in IPv6 only with a zone'
    case 'multicast':
      return 'is a multicast address, which is no one peer'
    default:
      return undefined
  }
}

/** Addresses that are there to be dialled, but cannot be reached. */
export const reachRules: Rules<DialledDraft> = {
  wildcard({ parts }) {
    const at = parts.find(({ name, value }) => IPS.includes(name) && /^[0.:]+$/.test(value.text))?.value
    return at && { at, message: `${at.text} means every interface when listening, and others cannot dial it` }
  },

  'port-zero'({ parts }) {
    const at = parts.find(({ name, value }) => PORTS.includes(name) && Number(value.text) === 0)?.value
    return at && { at, message: 'port 0 means any free port when listening, and others cannot dial it' }
  },

  unreachable(draft) {
    const at = partNamed(draft.parts, ...HOSTS)?.value
    const obstacle = at && obstacleTo(draft)
    return obstacle ? { at, severity: 'warning', message: `${at.text} ${obstacle}` } : undefined
  },

  'only-peer-id'({ text, parts, role }) {
    const hasOnlyIds = parts.every(({ name }) => name === 'p2p' || name === 'p2p-circuit')
    // Peers can look up a relay by its id, but a node that bootstraps has nobody to ask yet.
    const isThroughRelay = role === 'announce' && partNamed(parts, 'p2p-circuit')
    if (parts.length === 0 || !hasOnlyIds || isThroughRelay) return undefined
    const message = 'this says who the peer is, but not where: put its host and port before it'
    return { at: wholeOf(text), severity: 'warning', message }
  },

  // Not for announced addresses, to which go-libp2p adds the hashes of its current certificates.
  'missing-certhash'({ parts, role }) {
    const at = partNamed(parts, 'webrtc-direct', 'webtransport')?.label
    if (role !== 'bootstrap' || !at || partNamed(parts, 'certhash')) return undefined
    return { at, severity: 'warning', message: `to dial ${at.text}, a node needs the peer's /certhash/ after it` }
  },
}
