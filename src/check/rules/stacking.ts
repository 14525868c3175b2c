import { byStart, type Edit, insert, remove, replace, textOf, wholeOf } from '../text/edits.js'
import { isGivenToTransport, isIgnoredByTarget, listensDirectly } from './implementations.js'
import { firstHopComponents, neighbours, partNamed, type WrittenComponent } from './parts.js'
import { type Parsed, type RuleResult, type Rules, type Severity, when } from './rule.js'
import { ABOVE_A_PORT, HOSTS, OVER_TCP, OVER_UDP, PORTS, STARS, WEB, WEBSOCKETS } from './vocabulary.js'

const RETIRED = [...STARS, 'p2p-webrtc-direct']

// Adjacent components that belong in the opposite order.
const SWAPPED: [first: string[], second: string[]][] = [
  [['p2p'], [...PORTS, ...OVER_UDP, 'tls', 'ws', 'wss', 'certhash']],
  [['ws', 'http', 'sni'], ['tls']],
  [['webtransport'], ['quic-v1']],
  [['ip6'], ['ip6zone']],
]

// Layers without a value, which no address has twice in a row.
const LAYERS = [...OVER_TCP, ...OVER_UDP, 'noise', 'webrtc', 'p2p-circuit']

// A layer, and a neighbour that it makes redundant.
const INCLUDED: [layer: string, included: string][] = [
  ['wss', 'ws'],
  ['https', 'http'],
  ['quic-v1', 'quic'],
]

/** The layers of an address. `sni` and `ech` are settings of the layer before them, so they are skipped. */
const layersOf = (parts: readonly WrittenComponent[]): WrittenComponent[] =>
  parts.filter(({ name }) => name !== 'sni' && name !== 'ech')

const withoutEch = (parts: readonly WrittenComponent[]): WrittenComponent[] =>
  parts.filter(({ name }) => name !== 'ech')

/** Whether `ech` may come right after the component at `index`. */
function takesEch(parts: readonly WrittenComponent[], index: number): boolean {
  const name = parts[index]?.name
  return name === 'tls' || name === 'quic-v1' || (name === 'sni' && parts[index - 1]?.name === 'tls')
}

/** Lighthouse takes a node's libp2p port and its discovery port in one address. */
function isForLighthouse({ parts, target, role }: Parsed): boolean {
  const [, first, second, peer, ...rest] = parts.map(({ name }) => name)
  const hasBothPorts = (first === 'tcp' && second === 'udp') || (first === 'udp' && second === 'tcp')
  if (!hasBothPorts || rest.length > 0 || role === 'listen') return false
  if (target === 'rust') return peer === 'p2p' || peer === undefined
  return target === undefined && peer === 'p2p'
}

/** Checks for a web protocol right after a host, as in a URL. Only JavaScript assumes a port, and only to dial. */
function missingWebPort(draft: Parsed): RuleResult {
  const { parts, target } = draft
  if (!target || (target === 'js' && !listensDirectly(draft))) return undefined
  const [host, layer] = neighbours(parts, HOSTS, ABOVE_A_PORT) ?? []
  if (!host || !layer) return undefined
  const isNeeded = isGivenToTransport(draft)
  if (!isNeeded && !partNamed(parts, ...WEBSOCKETS)) return undefined
  const reason = target === 'js' ? 'a listen address has no default port' : 'Go and Rust have no default port'
  const defaultPort = layer.name === 'ws' || layer.name === 'http' ? 80 : 443
  return {
    span: layer.label,
    severity: isNeeded ? 'error' : 'warning',
    message: `/tcp and a port must come between /${host.name} and /${layer.name}: ${reason}`,
    edits: partNamed(parts, ...WEB) && [insert(layer.start, `/tcp/${defaultPort}`)],
    safe: false,
  }
}

const move = (text: string, part: WrittenComponent, to: number): Edit[] =>
  [remove(part), insert(to, textOf(text, part))].sort(byStart)

const severityOf = (draft: Parsed, redundant: WrittenComponent): Severity =>
  isIgnoredByTarget(draft, redundant) ? 'warning' : 'error'

function twice(draft: Parsed, part: WrittenComponent): RuleResult {
  const severity = part.name === 'p2p' ? 'warning' : severityOf(draft, part)
  return { span: part, severity, message: `/${part.name} appears twice`, edits: [remove(part)] }
}

function repeatedLayer(draft: Parsed): RuleResult {
  let previous: WrittenComponent | undefined
  for (const layer of layersOf(draft.parts)) {
    if (layer.name === previous?.name && LAYERS.includes(layer.name)) return twice(draft, layer)
    previous = layer
  }
  return undefined
}

function repeatedValue(draft: Parsed): RuleResult {
  const { parts } = draft
  const pair =
    neighbours(parts, ['p2p'], ['p2p']) ??
    neighbours(parts, PORTS, PORTS) ??
    neighbours(parts, HOSTS, HOSTS) ??
    neighbours(withoutEch(parts), ['sni'], ['sni']) ??
    neighbours(parts, ['ech'], ['ech'])
  if (!pair) return undefined
  const [first, second] = pair
  if (first.name === second.name && first.value.text === second.value.text) return twice(draft, second)
  if (isForLighthouse(draft)) {
    const message = 'only Lighthouse takes a TCP and a UDP port in one address; other programs need two addresses'
    return { span: second, severity: 'warning', message }
  }
  return { span: second, message: `/${second.name} cannot come right after /${first.name}; write two addresses` }
}

/** The format lets one address run inside another, but a node uses at most one of the two. */
function secondHost(draft: Parsed): RuleResult {
  const [, span] = firstHopComponents(draft.parts).filter(({ name }) => HOSTS.includes(name))
  if (!span || !isGivenToTransport(draft)) return undefined
  return {
    span,
    severity: 'warning',
    message: 'a second address starts here, but a node uses at most one of the two; write them separately',
  }
}

function latePort(draft: Parsed): RuleResult {
  const hop = firstHopComponents(draft.parts)
  const [host, layer] = neighbours(hop, HOSTS, ABOVE_A_PORT) ?? []
  const port = partNamed(hop, ...PORTS)
  if (!host || !layer || !port || port.start < layer.start || !isGivenToTransport(draft)) return undefined
  const layers = { start: layer.start, end: port.start }
  const edits = [remove(layers), insert(port.end, textOf(draft.text, layers))]
  return { span: port, message: `/${port.name} must come before /${layer.name}`, edits }
}

function swappedPair(draft: Parsed): RuleResult {
  const { text, parts, target, role } = draft
  let pair = neighbours(parts.slice(0, 2), PORTS, HOSTS)
  for (const [first, second] of SWAPPED) pair ??= neighbours(parts, first, second)
  if (!pair) return undefined
  const [first, second] = pair
  const isPeerId = first.name === 'p2p'
  // JavaScript dials what comes before the peer id, so nothing is lost if the layer is there too.
  const isAlsoBefore = isPeerId && partNamed(firstHopComponents(parts), second.name, 'wss')
  if (target === 'js' && role === 'bootstrap' && isAlsoBefore) return undefined
  const severity = severityOf(draft, first)
  // At the end of a listener's address, the peer id would no longer be ignored.
  if (isPeerId && severity === 'warning' && listensDirectly(draft)) {
    return { span: first, severity, message: 'a listen address does not need a peer id', edits: [remove(first)] }
  }
  const span = { start: first.start, end: second.end }
  // A component with a value is not moved, because the value may be a placeholder.
  const edits = second.value.text ? move(text, first, second.end) : move(text, second, first.start)
  return { span, severity, message: `/${second.name} must come before /${first.name}`, edits }
}

/** The rules for common mistakes in the order and combination of layers. */
export const stackingRules: Rules = {
  empty: when.parsed('The address is empty', ({ text, parts, role, target }) => {
    if (parts.length > 0) return undefined
    const isRefused = role || target === 'go' || (target === 'rust' && text !== '')
    return { span: wholeOf(text), severity: isRefused ? 'error' : 'warning', message: 'the address is empty' }
  }),

  repeated: when.parsed(
    'A component appears twice',
    (draft) => repeatedLayer(draft) ?? repeatedValue(draft) ?? secondHost(draft),
  ),

  'included-layer': when.parsed('A layer is next to another layer that includes it', (draft) => {
    const { parts } = draft
    for (const [layer, included] of INCLUDED) {
      const redundant = neighbours(parts, [layer], [included])?.[1] ?? neighbours(parts, [included], [layer])?.[0]
      if (!redundant) continue
      const message = `/${included} is redundant next to /${layer}`
      return { span: redundant, severity: severityOf(draft, redundant), message, edits: [remove(redundant)] }
    }
    return undefined
  }),

  // The second `tls` of /tls/sni/example.com/tls must be removed, not moved.
  'wrong-order': when.parsed('Two components are in the wrong order', (draft) =>
    repeatedLayer(draft) ? undefined : (latePort(draft) ?? swappedPair(draft)),
  ),

  'wrong-transport': when.parsed('A layer needs UDP and is given TCP, or the reverse', ({ parts }) => {
    const pair = neighbours(parts, ['tcp'], OVER_UDP) ?? neighbours(parts, ['udp'], OVER_TCP)
    if (!pair) return undefined
    const [port, layer] = pair
    const right = port.name === 'tcp' ? 'udp' : 'tcp'
    const message = `${layer.name} runs over ${right}, not ${port.name}`
    return { span: port.label, message, edits: [replace(port.label, right)] }
  }),

  'missing-layer': when.parsed('A layer is missing the layer that it runs over', ({ parts }) => {
    const [, layer] = neighbours(parts, ['udp'], ['webtransport']) ?? neighbours(parts, ['tcp'], ['sni']) ?? []
    if (!layer) return undefined
    const under = layer.name === 'sni' ? 'tls' : 'quic-v1'
    return {
      span: layer.label,
      message: `${layer.name} needs /${under} before it`,
      edits: [insert(layer.start, `/${under}`)],
    }
  }),

  'missing-port': when.parsed('A host has no port', (draft) => {
    if (draft.role === 'filter') return undefined
    const [host, next] = neighbours(draft.parts, HOSTS, [...OVER_UDP, 'p2p']) ?? []
    if (!host || !next) return missingWebPort(draft)
    const port = next.name === 'p2p' ? '/tcp or /udp' : '/udp'
    return { span: next.label, message: `${port} and a port must come between /${host.name} and /${next.name}` }
  }),

  'double-tls': when.parsed('TLS appears twice', ({ parts }) => {
    const [secure, tls] = neighbours(layersOf(parts), ['wss', 'https', 'quic-v1'], ['tls']) ?? []
    if (secure && tls) {
      return { span: tls.label, message: `${secure.name} already includes tls`, edits: [remove(tls)] }
    }
    const [, layer] = neighbours(withoutEch(parts), ['tls', 'sni'], ['wss', 'https']) ?? []
    if (!layer) return undefined
    const edits = [replace(layer.label, layer.name === 'wss' ? 'ws' : 'http')]
    return { span: layer.label, severity: 'warning', message: `${layer.name} already includes tls`, edits }
  }),

  'misplaced-ech': when.parsed('An /ech component is not directly after its TLS layer', ({ text, parts }) => {
    const ech = parts.find(({ name }, i) => name === 'ech' && !takesEch(parts, i - 1))
    if (!ech) return undefined
    const message = '/ech must come right after /tls, /tls/sni or /quic-v1'
    // In an address through a relay, or with another ech, it is not evident which layer was meant.
    const others = parts.filter((part) => part !== ech)
    const owner = partNamed(others, 'p2p-circuit', 'ech') ? undefined : others.findLast((_, i) => takesEch(others, i))
    if (!owner) return { span: ech.label, message }
    return { span: ech.label, message, edits: move(text, ech, owner.end) }
  }),

  'retired-transport': when.parsed('A transport is no longer supported', ({ parts }) => {
    const quic = partNamed(parts, 'quic')?.label
    if (quic) {
      const message = '/quic is a draft version of QUIC, which current nodes no longer support; use /quic-v1'
      return { span: quic, severity: 'warning', message, edits: [replace(quic, 'quic-v1')] }
    }
    const span = partNamed(parts, ...RETIRED)?.label
    return (
      span && {
        span,
        severity: 'warning',
        message: `/${span.text} is no longer supported; use /webrtc, /webrtc-direct or a relay`,
      }
    )
  }),

  'relay-without-id': when.parsed('A relay has no peer id', ({ parts }) => {
    const span = parts.find(({ name }, i) => name === 'p2p-circuit' && i > 0 && parts[i - 1]?.name !== 'p2p')?.label
    return span && { span, severity: 'warning', message: "the relay's /p2p/ peer id must come before /p2p-circuit" }
  }),
}
