import { LANGUAGES, type Role } from '../options.js'
import {
  type Hit,
  neighbours,
  type ParsedDraft,
  partNamed,
  type Rules,
  splice,
  textOf,
  type Written,
  wholeOf,
} from '../rule.js'
import { HOSTS, IPS, ipProtocolOf, NAMES, OVER_TCP, OVER_UDP, PORTS } from '../vocabulary.js'

type RoleDraft = ParsedDraft & { role: Role }

// What means nothing without a host and a port before it.
const ABOVE_A_PORT = [...OVER_TCP, ...OVER_UDP, 'noise', 'sni', 'certhash', 'http-path']

/** The peer id or relay step that comes last. If it is a peer id, it is that of the peer reached. */
const lastHop = (parts: readonly Written[]): Written | undefined =>
  parts.findLast(({ name }) => name === 'p2p' || name === 'p2p-circuit')

/** To listen through a relay is to dial it, so such an address may have all that a dialled one has. */
const listensDirectly = ({ role, parts }: RoleDraft): boolean => role === 'listen' && !partNamed(parts, 'p2p-circuit')

/** Kubo and Lotus read a filter with multiaddr-filter, which splits it at each "/" and wants exactly four segments. */
function refusedAsGoFilter({ text, parts }: RoleDraft): Hit | undefined {
  const zone = partNamed(parts, 'ip6zone')
  if (zone) return { at: zone, message: 'Go refuses a filter with a zone' }
  const { end } = parts.at(-1) as Written
  if (end === text.length) return undefined
  const at = { start: end, end: text.length }
  return { at, message: 'Go refuses a filter that ends with "/"', mended: splice(text, at, '') }
}

/** Addresses whose shape does not fit the purpose that they were given for. */
export const roleRules: Rules<RoleDraft> = {
  'missing-peer-id'({ text, parts, role, target }) {
    if (role !== 'bootstrap' || parts.length === 0 || lastHop(parts)?.name === 'p2p') return undefined
    // The libp2p stacks insist on it, but some programs take the ids from a name's records.
    if (!target && parts[0]?.name === 'dnsaddr') return undefined
    const message = 'a bootstrap address ends with /p2p/ and the peer id'
    return { at: wholeOf(text), severity: target ? 'error' : 'warning', message }
  },

  // go-libp2p's SplitAddr and Substrate's parse_addr look at the last component alone.
  'after-peer-id'({ text, parts, role, target }) {
    const peer = lastHop(parts)
    if (role !== 'bootstrap' || target === 'js' || peer?.name !== 'p2p' || peer === parts.at(-1)) return undefined
    const at = { start: peer.end, end: text.length }
    const refusers = target ? `${LANGUAGES[target]} refuses` : 'Go and Rust refuse'
    const message = `${refusers} a bootstrap address that goes on after the peer id`
    return { at, severity: target ? 'error' : 'warning', message }
  },

  'not-a-network'(draft) {
    const { text, parts, role, target } = draft
    const [ip, prefix, ...rest] = parts[0]?.name === 'ip6zone' ? parts.slice(1) : parts
    if (role !== 'filter' || !ip) return undefined
    const isIp = IPS.includes(ip.name)
    if (isIp && prefix?.name === 'ipcidr' && rest.length === 0) {
      return target === 'go' ? refusedAsGoFilter(draft) : undefined
    }
    const bits = ip.name === 'ip4' ? 32 : 128
    const mended = isIp && !prefix ? `${text.slice(0, ip.end)}/ipcidr/${bits}` : undefined
    return { at: wholeOf(text), message: 'a filter is a network, such as /ip4/10.0.0.0/ipcidr/8', mended }
  },

  'not-an-endpoint'(draft) {
    const { parts, role } = draft
    const [first] = parts
    if (!first || role === 'filter') return undefined
    const prefix = partNamed(parts, 'ipcidr')
    if (prefix) return { at: prefix, message: `this is a network, and the ${role} role needs one address` }
    if (PORTS.includes(first.name)) return { at: first, message: `/${first.name} needs a host before it` }
    if (ABOVE_A_PORT.includes(first.name)) {
      return { at: first, message: `/${first.name} needs a host and a port before it` }
    }
    if (listensDirectly(draft) && (first.name === 'dnsaddr' || first.name === 'p2p')) {
      return { at: first, message: `nothing can listen on a ${first.name === 'p2p' ? 'peer id' : 'dnsaddr'}` }
    }
    const last = parts.at(-1) as Written
    const isOnlyHost = HOSTS.includes(last.name) && (last === first || first.name === 'ip6zone')
    return isOnlyHost ? { at: last, message: 'the host needs /tcp or /udp and a port after it' } : undefined
  },

  // The transports of rust-libp2p bind to an IP address, and resolve names only to dial.
  'listen-on-name'(draft) {
    const { text, parts, target } = draft
    const host = partNamed(parts, ...NAMES)
    if (target !== 'rust' || !host || !listensDirectly(draft)) return undefined
    const ip = ipProtocolOf(host.value.text)
    const message = `Rust listens on /ip4 or /ip6, and not on /${host.name}`
    return { at: host, message, mended: ip && splice(text, host.label, ip) }
  },

  // go-libp2p picks the transport to listen with by an address's last component.
  'listen-suffix'(draft) {
    const { text, parts, target } = draft
    const suffix = partNamed(parts, 'certhash', 'p2p')
    if (target !== 'go' || !suffix || suffix === parts[0] || !listensDirectly(draft)) return undefined
    const message = `Go cannot listen on an address with /${suffix.name}: the node adds its own`
    return { at: suffix, message, mended: splice(text, suffix, '') }
  },

  'bare-udp'({ text, parts, role, target }) {
    const [port] = neighbours(parts, ['udp'], ['p2p']) ?? []
    if (target !== 'go' || role !== 'bootstrap' || !port) return undefined
    const message = `Go has no transport for ${textOf(text, port)} alone; QUIC is written /udp/…/quic-v1`
    return { at: port, severity: 'warning', message }
  },
}
