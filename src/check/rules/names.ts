import { quote } from '../../errors.js'
import { isBracketed, parseIp } from '../../net/host.js'
import { isZeroAfter } from '../../net/subnet.js'
import type { ProtocolClass } from '../../protocols/contract.js'
import { type Edit, insert, replace, type Span, textOf } from '../text/edits.js'
import { isDigits } from '../text/patterns.js'
import { segmentAt } from './parts.js'
import { type Refused, type RuleResult, type Rules, when } from './rule.js'
import { looksLike } from './value-guesses.js'
import {
  HOSTS,
  IPS,
  ipProtocolOf,
  isHostname,
  lookalikes,
  OVER_TCP,
  OVER_UDP,
  PORTS,
  portUnder,
  reads,
  resembled,
  splitAtPort,
  WEB,
  WEBSOCKETS,
} from './vocabulary.js'

/** The protocol whose value was written without its name. */
function omittedName({ text, segment, previous, role }: Refused): string | undefined {
  const next = segmentAt(text, segment.end + 1).text
  if (isDigits(segment.text) && previous && HOSTS.includes(previous.name)) {
    const isNetwork = role ? role === 'filter' : !next && isNetworkOf(previous.value.text, Number(segment.text))
    return isNetwork && IPS.includes(previous.name) ? 'ipcidr' : portUnder(next)
  }
  if (looksLike('peerId', segment.text)) return 'p2p'
  if (looksLike('certhash', segment.text)) return 'certhash'
  return previous ? undefined : omittedHostName(segment.text, next)
}

/** The protocol for a first segment that is a host, perhaps in brackets or with `:port`. */
function omittedHostName(first: string, next: string): string | undefined {
  const withoutPort = splitAtPort(first)?.host ?? first
  const host = isBracketed(withoutPort) ? withoutPort.slice(1, -1) : withoutPort
  const ip = ipProtocolOf(host)
  if (ip) return ip
  const hasPort = withoutPort !== first || PORTS.includes(next)
  const isName = isHostname(host) && (host.includes('.') || host === 'localhost')
  return hasPort && isName ? 'dns' : undefined
}

/** Whether `address/bits` is how a network is usually written: with no bit set after the prefix. */
function isNetworkOf(address: string, bits: number): boolean {
  const ip = parseIp(address)
  if (!ip || bits > 8 * ip.length) return false
  const isWildcard = bits > 0 && isZeroAfter(ip, 0)
  return !isWildcard && isZeroAfter(ip, bits)
}

/** A path that was written as in a URL runs up to the peer id, or else to the end. */
function pathFrom(text: string, start: number): Span {
  const peer = text.indexOf('/p2p/', start)
  return { start, end: peer < 0 ? text.length : peer }
}

/** Percent-encodes each of these characters in a path. */
function escapes(text: string, path: Span, characters: string): Edit[] {
  const edits: Edit[] = []
  for (let start = path.start; start < path.end; start++) {
    const char = text.charAt(start)
    if (characters.includes(char)) edits.push({ start, end: start + 1, text: encodeURIComponent(char) })
  }
  return edits
}

/** Treats the segment as the start of a path, if it follows a web protocol that can carry one. */
function pathAfterWeb({ text, segment: span, previous, target }: Refused, safe: boolean): RuleResult {
  if (!previous || previous.start === 0 || !WEB.includes(previous.name)) return undefined
  const isWebSocket = WEBSOCKETS.includes(previous.name)
  if (isWebSocket && target === 'go') return undefined
  const path = pathFrom(text, span.start)
  // A port or a peer id shows some other mistake, which a path would hide.
  const names = textOf(text, path).split('/')
  if (isDigits(span.text) || names.some((name) => looksLike('peerId', name))) return undefined
  // The value of http-path is the path as it is sent, so its own escapes are escaped again.
  const escaped = escapes(text, path, '%/')
  if (isWebSocket && target === 'rust') {
    const message = `${quote(span.text)} is not a protocol; Rust takes a path as the value of /x-parity-${previous.name}`
    const edits = [insert(previous.label.start, 'x-parity-'), insert(path.start, '%2F'), ...escaped]
    return { span, message, edits, safe }
  }
  const message = `${quote(span.text)} is not a protocol; write a path as the value of /http-path`
  return { span, message, edits: [insert(path.start, 'http-path/'), ...escaped], safe }
}

/** Whether this name fits between the segment's neighbours, so that no further fix is needed. */
function suitsNeighbours(name: string, { text, segment, previous }: Refused): boolean {
  const layer = segmentAt(text, segmentAt(text, segment.end + 1).end + 1).text
  const [port, over] = PORTS.includes(name) ? [name, layer] : [previous?.name, name]
  if (name === previous?.name || (port === 'udp' && name === 'webtransport')) return false
  return !(port === 'tcp' ? OVER_UDP : port === 'udp' ? OVER_TCP : []).includes(over)
}

const NAME_SIGN_VALUE = /^(\w+)[:= ](.+)$/
const PORT_WITHOUT_SLASH = /^(tcp|udp)-?(\d{2,})$/i

/** The rules for a segment that should be the name of a protocol, and is not. */
export const nameRules: Rules = {
  'unescaped-path': when.badName('A slash inside a path is not escaped', ({ text, previous }) => {
    if (previous?.name !== 'http-path' && previous?.name !== 'unix') return undefined
    // After a path that is already escaped, this is a mistyped name.
    if (previous.value.text.toLowerCase().includes('%2f')) return undefined
    const span = pathFrom(text, previous.value.start)
    // Nothing shows whether a unix path was meant to be absolute.
    const edits = previous.name === 'http-path' ? escapes(text, span, '/') : undefined
    return { span, message: `a "/" inside the value of ${previous.name} must be written as %2F`, edits }
  }),

  'missing-protocol': when.badName('A value has no protocol name before it', (draft) => {
    const name = omittedName(draft)
    if (!name) return undefined
    const { text, segment: span, role } = draft
    // As in /ip4/10.0.0.1/8, which could be a port or a prefix length.
    const isAmbiguous = name === 'tcp' && !role && span.end === text.length && Number(span.text) <= 32
    const message = `${quote(span.text)} needs /${name} before it`
    return { span, message, edits: [insert(span.start, `${name}/`)], safe: !isAmbiguous }
  }),

  separator: when.badName('A protocol and its value are not separated by a slash', ({ segment: span, registry }) => {
    const [, name = '', value = ''] = NAME_SIGN_VALUE.exec(span.text) ?? PORT_WITHOUT_SLASH.exec(span.text) ?? []
    const protocol = registry.get(name.toLowerCase())
    if (!protocol || protocol.size === 0) return undefined
    const between = { start: span.start + name.length, end: span.end - value.length }
    return { span, message: `put a "/" between ${name} and its value`, edits: [replace(between, '/')] }
  }),

  'wrong-case': when.badName("A protocol's name is not in lower case", ({ segment: span, registry }) => {
    const name = span.text.toLowerCase()
    if (!registry.get(name)) return undefined
    const message = `the protocol name ${quote(span.text)} must be in lower case`
    return { span, message, edits: [replace(span, name)] }
  }),

  'misspelt-protocol': when.badName("A protocol's name is misspelt", (draft) => {
    const { text, segment: span, registry } = draft
    const candidates = lookalikes(span.text, registry)
    const value = segmentAt(text, span.end + 1).text
    const fits = (protocol: ProtocolClass): boolean => protocol.size !== 0 && reads(protocol, value)
    const fitting = candidates.filter(fits)
    const names = (fitting.length > 0 ? fitting : candidates).map(({ prefix }) => prefix)
    const [name, otherName] = names
    if (!name) return undefined
    const message = `${quote(span.text)} is not a protocol; did you mean ${names.map(quote).join(' or ')}?`
    if (otherName) return { span, message }
    // "stcp" is as close to sctp as to tcp.
    const hasOtherMeaning =
      resembled(span.text, registry).filter(fits).length > 1 ||
      (looksLike('otherVersion', span.text) && name === 'quic-v1')
    const isOtherHost = IPS.includes(name) && (isHostname(value) || (ipProtocolOf(value) ?? name) !== name)
    const forcesChange = isOtherHost || !suitsNeighbours(name, draft)
    return { span, message, edits: [replace(span, name)], safe: !hasOtherMeaning && !forcesChange }
  }),

  'bare-path': when.badName('A path is written as in a URL, without /http-path', (draft) =>
    looksLike('urlPath', draft.segment.text) ? pathAfterWeb(draft, true) : undefined,
  ),

  // A plain word may be a path too, or a protocol that only its vendor knows. The id of this rule is the parser's error code.
  'unknown-protocol': when.badName('A protocol is unknown', (draft) => pathAfterWeb(draft, false)),
}
