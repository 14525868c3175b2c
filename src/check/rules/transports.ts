import { LANGUAGES, type Target } from '../options.js'
import type { Span } from '../text/edits.js'
import { partNamed, type WrittenComponent } from './parts.js'
import type { Parsed, RuleResult } from './rule.js'
import { HOSTS, OVER_TCP, PORTS, WEB, WEBSOCKETS } from './vocabulary.js'

// What the transports of go-libp2p, rust-libp2p and js-libp2p take. test/interop/stacks.test.ts runs them.

// A program chooses its transports, so one that any of the three has counts for all.
const TRANSPORTS = [
  'tcp/ws',
  'tcp/wss',
  'tcp/tls/ws',
  'tcp/tls/sni/ws',
  'udp/quic-v1',
  'udp/quic-v1/webtransport',
  'udp/quic-v1/sni/webtransport',
  'udp/webrtc-direct',
]

const TAKE_CERTHASHES = ['webtransport', 'webrtc-direct']

// An address with any other layer may be for a transport of the program's own.
const LAYERS = [...OVER_TCP, ...TAKE_CERTHASHES, 'quic-v1', 'webrtc', 'noise', 'sni', 'certhash', 'http-path']

const REFUSES_ZONE: Record<Target, string[]> = { go: PORTS, rust: ['udp'], js: WEBSOCKETS }

/** To listen through a relay is to dial it, so such an address may have all that a dialled one has. */
export const listensDirectly = ({ role, parts }: Parsed): boolean =>
  role === 'listen' && !partNamed(parts, 'p2p-circuit')

/** The node gives the address to its own transports, to listen on or to dial. */
export const isOpened = ({ role }: Parsed): boolean => role === 'listen' || role === 'bootstrap'

/** The components that say how to reach the first peer. */
export function firstHopComponents(parts: readonly WrittenComponent[]): readonly WrittenComponent[] {
  const end = parts.findIndex(({ name }) => name === 'p2p' || name === 'p2p-circuit')
  return end < 0 ? parts : parts.slice(0, end)
}

/** Whether the target works as if this component, which is needless or out of place, were not there. */
export function isPassedOver(draft: Parsed, part: WrittenComponent): boolean {
  const { parts, target, role } = draft
  if (!isOpened(draft)) return false
  const hasTwin = parts.some((other) => other !== part && other.name === part.name)
  const port = partNamed(parts, ...PORTS)
  if (target === 'rust') {
    // Its TCP transport reads from the end, over any peer id, and stops at a host.
    return port?.name === 'tcp' && (part.name === 'p2p' || (HOSTS.includes(part.name) && hasTwin))
  }
  if (target !== 'go') return false
  if (role === 'bootstrap') return hasTwin && (part.name === 'webtransport' || part.name === 'p2p-circuit')
  // It listens on the first host and port, with the transport that the last component names.
  if (!port || part.start < port.start) return false
  return port.name === 'udp' ? hasTwin : ['tcp', ...WEB].includes(parts.at(-1)?.name ?? '')
}

/** What the target has no transport for in an address, if we can tell. */
export function withoutTransport(draft: Parsed): RuleResult {
  const { target, parts } = draft
  if (!target || !isOpened(draft)) return undefined
  const listens = listensDirectly(draft)
  const hop = firstHopComponents(parts)
  const lacking = (span: Span, what: string): RuleResult => {
    const message = `${LANGUAGES[target]} has no transport that ${listens ? 'listens on' : 'dials'} ${what}`
    return { span, severity: 'warning', message }
  }

  const zone = partNamed(hop, 'ip6zone')
  const refuser = zone && (!listens || target === 'rust') && partNamed(hop, ...REFUSES_ZONE[target])
  if (refuser) return lacking(zone, `/${refuser.name} with a zone`)

  const settings = partNamed(hop, ...TAKE_CERTHASHES) ? ['ip6zone', 'certhash'] : ['ip6zone']
  const [host, port, ...layers] = hop.filter(({ name }) => !settings.includes(name))
  const last = layers.at(-1)
  if (!host || !port || !last || !HOSTS.includes(host.name) || !PORTS.includes(port.name)) return undefined
  if (!layers.every(({ name }) => LAYERS.includes(name))) return undefined
  if (listens) {
    // Programs give the addresses of their HTTP servers in this form too.
    if (partNamed(layers, 'http', 'https')) return undefined
    if (target === 'go' && port.name === 'tcp' && WEBSOCKETS.includes(last.name)) return undefined
    const sni = target === 'rust' && partNamed(layers, 'sni')
    if (sni) return lacking(sni, 'an address with /sni')
  }
  const shape = [port, ...layers].map(({ name }) => name).join('/')
  return TRANSPORTS.includes(shape) ? undefined : lacking({ start: port.end, end: last.end }, `/${shape}`)
}
