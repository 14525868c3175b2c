// The last check on an address. `transportOf` is the only description of which layers are valid together. The other rules
// explain the common mistakes, and this one warns of every other impossible stack.

import { isTransportProtocol, type Transport, transportOf } from '../../match/transport.js'
import { Multiaddr } from '../../multiaddr.js'
import { LANGUAGES, type Target } from '../options.js'
import { type Span, textOf } from '../text/edits.js'
import { isGivenToTransport, listensDirectly } from './implementations.js'
import { firstHopComponents, partNamed, type WrittenComponent } from './parts.js'
import { type Parsed, type RuleResult, type Rules, when } from './rule.js'
import { stackingRules } from './stacking.js'
import { HOSTS, PORTS, WEBSOCKETS } from './vocabulary.js'

/** The rule for layers that form no transport, or none that the target has. */
export const transportRules: Rules = {
  'no-transport': when.parsed('The layers do not form a known transport', (draft) => {
    const { target, role } = draft
    if (role === 'filter') return undefined
    const missing = target && isGivenToTransport(draft) ? missingInTarget(draft, target) : undefined
    // Go listens with the transport that the last component names, whatever comes before that component.
    const found = missing ?? (target === 'go' && listensDirectly(draft) ? undefined : impossibleStack(draft))
    return found && !Object.values(stackingRules).some((rule) => rule.parsed?.(draft)) ? found : undefined
  }),
}

/** Components that start with a host and a TCP or UDP port, and have more after those. */
interface LayerStack {
  readonly parts: readonly WrittenComponent[]
  readonly port: WrittenComponent
  /** What follows the port. */
  readonly layers: readonly WrittenComponent[]
  /** The last layer that is not a peer id. */
  readonly last: WrittenComponent
  /** As in /udp/quic-v1/ws. */
  readonly shape: string
}

function stackOf(components: readonly WrittenComponent[]): LayerStack | undefined {
  const parts = components[0]?.name === 'ip6zone' ? components.slice(1) : components
  const [host, port, ...layers] = parts
  const last = layers.findLast(({ name }) => name !== 'p2p')
  if (!host || !port || !last || !HOSTS.includes(host.name) || !PORTS.includes(port.name)) return undefined
  const shape = [port, ...layers.filter(({ start }) => start < last.end)].map(({ name }) => `/${name}`).join('')
  return { parts, port, layers, last, shape }
}

const transportIn = ({ parts }: LayerStack, { text, registry }: Parsed): Transport | undefined =>
  transportOf(Multiaddr.from(parts.map((part) => textOf(text, part)).join(''), registry))

// These start another address. The format lets one address run inside another, such as the target's after a relay's.
const ADDRESS_STARTS = [...HOSTS, 'ip6zone', 'dnsaddr', 'unix', 'memory']

/** An unknown layer may belong to a program's own transport. */
function isKnownLayer({ name }: WrittenComponent, { registry }: Parsed): boolean {
  const protocol = registry.get(name)
  return protocol !== undefined && isTransportProtocol(protocol) && !ADDRESS_STARTS.includes(name)
}

function impossibleStack(draft: Parsed): RuleResult {
  const stack = stackOf(withoutSuffix(draft))
  if (!stack?.layers.every((layer) => isKnownLayer(layer, draft)) || transportIn(stack, draft)) return undefined
  return {
    span: stack.last.label,
    severity: 'warning',
    message: `the layers ${stack.shape} do not form a known transport`,
  }
}

/**
 * The components without those after the peer id that are not layers. An HTTP path there is requested over a libp2p
 * stream, on any transport. In a bootstrap address, the rule `after-peer-id` reports whatever follows the id.
 */
function withoutSuffix({ parts, role }: Parsed): readonly WrittenComponent[] {
  const end = parts.findLastIndex(({ name }) => name === 'p2p') + 1
  const isOnlyPath = end === parts.length - 1 && parts[end]?.name === 'http-path'
  return end > 0 && (isOnlyPath || role === 'bootstrap') ? parts.slice(0, end) : parts
}

// A program chooses its transports, so one that any of the three implementations has counts for all of them.
const OF_LIBP2P: readonly Transport[] = ['ws', 'wss', 'quic-v1', 'webtransport', 'webrtc-direct']

const REFUSES_ZONE: Record<Target, string[]> = { go: PORTS, rust: ['udp'], js: WEBSOCKETS }

/** What the target cannot listen on or dial in the first hop, even if the layers are valid together. */
function missingInTarget(draft: Parsed, target: Target): RuleResult {
  const listens = listensDirectly(draft)
  const hop = firstHopComponents(draft.parts)
  const missing = (span: Span, what: string): RuleResult => {
    const message = `${LANGUAGES[target]} has no transport that ${listens ? 'listens on' : 'dials'} ${what}`
    return { span, severity: 'warning', message }
  }

  const zone = partNamed(hop, 'ip6zone')
  const zoneless = zone && (!listens || target === 'rust') && partNamed(hop, ...REFUSES_ZONE[target])
  if (zoneless) return missing(zone, `/${zoneless.name} with a zone`)

  // A transport that takes certificate hashes finds them in any position.
  const takesHashes = partNamed(hop, 'webtransport', 'webrtc-direct')
  const stack = stackOf(takesHashes ? hop.filter(({ name }) => name !== 'certhash') : hop)
  // The implementations know Noise too, but negotiate it, and refuse an address that names it.
  if (!stack?.layers.every((layer) => layer.name === 'noise' || isKnownLayer(layer, draft))) return undefined
  const { port, layers, last, shape } = stack
  if (listens && target === 'go' && port.name === 'tcp' && WEBSOCKETS.includes(last.name)) return undefined

  const transport = transportIn(stack, draft)
  // Programs write the addresses of their HTTP servers as multiaddrs too.
  if (listens && (transport === 'http' || transport === 'https')) return undefined
  if (!transport || !OF_LIBP2P.includes(transport) || partNamed(layers, 'http-path'))
    return missing({ start: port.end, end: last.end }, shape)
  const sni = listens && target === 'rust' && partNamed(layers, 'sni')
  return sni ? missing(sni, 'an address with /sni') : undefined
}
