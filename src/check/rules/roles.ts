import { Multiaddr } from '../../multiaddr.js'
import { scopeOf } from '../../net/scope.js'
import { LANGUAGES, type Role } from '../options.js'
import { insert, remove, replace, textOf, wholeOf } from '../text/edits.js'
import { listensDirectly } from './implementations.js'
import { neighbours, partNamed, type WrittenComponent } from './parts.js'
import { type RuleResult, type Rules, type WithRole, when } from './rule.js'
import { ABOVE_A_PORT, HOSTS, IPS, ipProtocolOf, NAMES, PORTS, WEBSOCKETS } from './vocabulary.js'

/** The last `p2p` or `p2p-circuit` component. A `p2p` there names the peer that the address reaches. */
const lastHop = (parts: readonly WrittenComponent[]): WrittenComponent | undefined =>
  parts.findLast(({ name }) => name === 'p2p' || name === 'p2p-circuit')

/** Kubo and Lotus read a filter with multiaddr-filter, which splits it at each "/" and wants exactly four segments. */
function refusedAsGoFilter({ text, parts }: WithRole): RuleResult {
  const zone = partNamed(parts, 'ip6zone')
  if (zone) return { span: zone, message: 'Go rejects a filter with a zone' }
  const { end } = parts.at(-1) as WrittenComponent
  if (end === text.length) return undefined
  const span = { start: end, end: text.length }
  return { span, message: 'Go rejects a filter that ends with "/"', edits: [remove(span)] }
}

/** js-libp2p takes the host of a filter and its prefix length, if it has one, and ignores the rest. */
function ignoredInJsFilter(rest: readonly WrittenComponent[]): RuleResult {
  const [span] = rest[0]?.name === 'ipcidr' ? rest.slice(1) : rest
  const message = `JavaScript ignores /${span?.name} in a filter, so the filter applies to every port and peer`
  return span && { span, severity: 'warning', message }
}

/** Go's net package resolves /dns4 and /dns6, but for /dns it names no family, which libp2p needs for TCP and QUIC. */
const goNeedsFamily = (host: WrittenComponent, parts: readonly WrittenComponent[]): boolean =>
  host.name === 'dns' && !partNamed(parts, ...WEBSOCKETS, 'http', 'https', 'webrtc-direct')

/** What the target rejects at the end of a listen address. */
function refusedSuffix({ parts, target }: WithRole): WrittenComponent | undefined {
  const lastLayer = parts.findLastIndex(({ name }) => name !== 'p2p' && name !== 'certhash')
  const suffix = lastLayer < 0 ? undefined : parts[lastLayer + 1]
  // go-libp2p picks its transport by the last component, and so does Rust's WebSocket transport.
  return target === 'go' || (target === 'rust' && partNamed(parts, ...WEBSOCKETS)) ? suffix : undefined
}

const isForDialling = (role: Role): boolean => role === 'announce' || role === 'bootstrap'

/** Why a peer cannot reach the first host of the address. Undefined if it can. */
function whyUnreachable({ text, registry, parts, role }: WithRole): string | undefined {
  switch (scopeOf(Multiaddr.from(text, registry))) {
    case 'loopback':
      // A node may well bootstrap from another on its own machine.
      return role === 'announce' ? 'is a loopback address, which other machines cannot reach' : undefined
    case 'link-local':
      if (role === 'bootstrap' && partNamed(parts, 'ip6zone')) return undefined
      return 'is a link-local address, which only nodes on the same network link can reach (in IPv6, they also need a zone)'
    case 'multicast':
      return 'is a multicast address, which does not identify one peer'
    default:
      return undefined
  }
}

const ONLY_ZEROS = /^[0.:]+$/

/** The rules for an address that does not fit its purpose. */
export const roleRules: Rules = {
  'missing-peer-id': when.withRole('A bootstrap address has no peer id', ({ text, parts, role, target }) => {
    if (role !== 'bootstrap' || parts.length === 0 || lastHop(parts)?.name === 'p2p') return undefined
    // Some programs take the ids from a name's records.
    if (!target && parts[0]?.name === 'dnsaddr') return undefined
    const message = 'a bootstrap address must end with /p2p/ and the peer id'
    // Rust dials whoever answers. JavaScript takes any id in the address, so it dials the relay.
    const isRefused = target === 'go' || (target === 'js' && !partNamed(parts, 'p2p'))
    return { span: wholeOf(text), severity: isRefused ? 'error' : 'warning', message }
  }),

  // go-libp2p's SplitAddr and Substrate's parse_addr look at the last component alone.
  'after-peer-id': when.withRole('A bootstrap address continues after its peer id', ({ text, parts, role, target }) => {
    const peer = lastHop(parts)
    if (role !== 'bootstrap' || target === 'js' || peer?.name !== 'p2p' || peer === parts.at(-1)) return undefined
    const span = { start: peer.end, end: text.length }
    // Rust's relay transport ignores what follows the peer id.
    const isRefused = target === 'go' || (target === 'rust' && !partNamed(parts, 'p2p-circuit'))
    const whoRejects = isRefused ? `${LANGUAGES[target]} rejects` : 'Go and some Rust programs reject'
    const message = `${whoRejects} a bootstrap address that continues after the peer id`
    return { span, severity: isRefused ? 'error' : 'warning', message }
  }),

  'not-a-network': when.withRole('A filter is not a network', (draft) => {
    const { text, parts, role, target } = draft
    const [ip, prefix, ...rest] = parts[0]?.name === 'ip6zone' ? parts.slice(1) : parts
    if (role !== 'filter' || !ip) return undefined
    const isIp = IPS.includes(ip.name)
    if (isIp && target === 'js') return ignoredInJsFilter(parts.slice(parts.indexOf(ip) + 1))
    const family = NAMES.includes(ip.name) && ipProtocolOf(ip.value.text)
    if (family) {
      return {
        span: ip.label,
        message: `a network with an IP address needs /${family}, not /${ip.name}`,
        edits: [replace(ip.label, family)],
      }
    }
    if (isIp && prefix?.name === 'ipcidr' && rest.length === 0) {
      return target === 'go' ? refusedAsGoFilter(draft) : undefined
    }
    const bits = ip.name === 'ip4' ? 32 : 128
    const edits = isIp && !prefix ? [insert(ip.end, `/ipcidr/${bits}`)] : undefined
    return {
      span: wholeOf(text),
      message: 'a filter must be a network, such as /ip4/10.0.0.0/ipcidr/8',
      edits,
      safe: false,
    }
  }),

  'not-an-endpoint': when.withRole('The address is not an endpoint that a node can listen on or dial', (draft) => {
    const { parts, role } = draft
    const [first] = parts
    if (!first || role === 'filter') return undefined
    const prefix = partNamed(parts, 'ipcidr')
    if (prefix)
      return { span: prefix, message: `/ipcidr makes this a network, but the role "${role}" needs one host and port` }
    if (PORTS.includes(first.name)) return { span: first, message: `/${first.name} needs a host before it` }
    if (ABOVE_A_PORT.includes(first.name)) {
      return { span: first, message: `/${first.name} needs a host and a port before it` }
    }
    if (listensDirectly(draft) && (first.name === 'dnsaddr' || first.name === 'p2p')) {
      return { span: first, message: `a node cannot listen on a ${first.name === 'p2p' ? 'peer id' : 'dnsaddr'}` }
    }
    const last = parts.at(-1) as WrittenComponent
    const isOnlyHost = HOSTS.includes(last.name) && (last === first || first.name === 'ip6zone')
    return isOnlyHost ? { span: last, message: 'the host needs /tcp or /udp and a port after it' } : undefined
  }),

  'listen-on-name': when.withRole('The implementation cannot listen on a host name', (draft) => {
    const { parts, target } = draft
    const host = partNamed(parts, ...NAMES)
    if (!host || !listensDirectly(draft)) return undefined
    // The transports of rust-libp2p resolve names only to dial.
    if (target !== 'rust' && !(target === 'go' && goNeedsFamily(host, parts))) return undefined
    const ip = ipProtocolOf(host.value.text)
    const hosts = target === 'go' ? '/ip4, /ip6, /dns4 or /dns6' : '/ip4 or /ip6'
    const message = `${LANGUAGES[target]} cannot listen on /${host.name}; use ${hosts}`
    if (ip) return { span: host, message, edits: [replace(host.label, ip)] }
    return { span: host, message, edits: target === 'go' ? [replace(host.label, 'dns4')] : undefined, safe: false }
  }),

  'listen-suffix': when.withRole(
    'A listen address has a peer id or a certhash, which the node adds itself',
    (draft) => {
      const suffix = listensDirectly(draft) && refusedSuffix(draft)
      if (!suffix || !draft.target) return undefined
      const message = `${LANGUAGES[draft.target]} cannot listen on an address with /${suffix.name}; remove that component, because the node adds it itself`
      return { span: suffix, message, edits: [remove(suffix)] }
    },
  ),

  'bare-udp': when.withRole(
    'A UDP port is not followed by a transport, such as /quic-v1',
    ({ text, parts, role, target }) => {
      const last = parts.at(-1)
      const listened = role === 'listen' && last?.name === 'udp' ? last : undefined
      const port = role === 'bootstrap' ? neighbours(parts, ['udp'], ['p2p'])?.[0] : listened
      if (target !== 'go' || !port) return undefined
      const message = `Go has no transport for ${textOf(text, port)} alone; for QUIC, write /udp/…/quic-v1`
      return { span: port, severity: listened ? 'error' : 'warning', message }
    },
  ),

  wildcard: when.withRole(
    'An announce or bootstrap address has a wildcard host, such as 0.0.0.0',
    ({ parts, role }) => {
      if (!isForDialling(role)) return undefined
      const span = parts.find(({ name, value }) => IPS.includes(name) && ONLY_ZEROS.test(value.text))?.value
      return (
        span && {
          span,
          message: `other nodes cannot dial ${span.text}, which is only for listening on every interface`,
        }
      )
    },
  ),

  'port-zero': when.withRole('An announce or bootstrap address has port 0', ({ parts, role }) => {
    if (!isForDialling(role)) return undefined
    const span = parts.find(({ name, value }) => PORTS.includes(name) && Number(value.text) === 0)?.value
    return span && { span, message: 'other nodes cannot dial port 0, which is only for listening on any free port' }
  }),

  unreachable: when.withRole('An announce or bootstrap address is loopback, link-local or multicast', (draft) => {
    const span = partNamed(draft.parts, ...HOSTS)?.value
    const reason = span && isForDialling(draft.role) && whyUnreachable(draft)
    return span && reason ? { span, severity: 'warning', message: `${span.text} ${reason}` } : undefined
  }),

  'only-peer-id': when.withRole('An announce or bootstrap address has no host', ({ text, parts, role }) => {
    if (!isForDialling(role)) return undefined
    const hasOnlyIds = parts.every(({ name }) => name === 'p2p' || name === 'p2p-circuit')
    // Peers can look up a relay by its id, but a node that bootstraps has nobody to ask yet.
    const isThroughRelay = role === 'announce' && partNamed(parts, 'p2p-circuit')
    if (parts.length === 0 || !hasOnlyIds || isThroughRelay) return undefined
    const message = 'the address has a peer id, but no host; put the host and the port before /p2p'
    return { span: wholeOf(text), severity: 'warning', message }
  }),

  // Not for announced addresses, to which go-libp2p adds the hashes of its current certificates.
  'missing-certhash': when.withRole('A bootstrap address has no certificate hash', ({ parts, role }) => {
    const span = partNamed(parts, 'webrtc-direct', 'webtransport')?.label
    if (role !== 'bootstrap' || !span || partNamed(parts, 'certhash')) return undefined
    return {
      span,
      severity: 'warning',
      message: `/${span.text} needs the peer's /certhash after it, or other nodes cannot dial the peer`,
    }
  }),
}
