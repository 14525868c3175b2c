import { quote } from '../../errors.js'
import { parseIp } from '../../net/host.js'
import { isZeroAfter } from '../../net/subnet.js'
import { type BrokenDraft, type Hit, type Rules, type Span, segmentAt, splice, textOf } from '../rule.js'
import {
  HOSTS,
  IPS,
  ipProtocolOf,
  isHostname,
  lookalikes,
  PEER_ID_START,
  PORTS,
  portUnder,
  reads,
  WEB,
  WEBSOCKETS,
} from '../vocabulary.js'

/** The protocol whose value was written without its name. */
function omittedName({ text, segment, previous, role }: BrokenDraft): string | undefined {
  const next = segmentAt(text, segment.end + 1).text
  if (/^\d+$/.test(segment.text) && previous && HOSTS.includes(previous.name)) {
    const isNetwork = role ? role === 'filter' : !next && isNetworkOf(previous.value.text, Number(segment.text))
    return isNetwork && IPS.includes(previous.name) ? 'ipcidr' : portUnder(next)
  }
  if (PEER_ID_START.test(segment.text)) return 'p2p'
  if (segment.text.startsWith('uEi')) return 'certhash'
  return previous ? undefined : omittedHostName(segment.text, next)
}

/** The protocol for a first segment that is a host, perhaps in brackets or with `:port`. */
function omittedHostName(first: string, next: string): string | undefined {
  const withoutPort = first.replace(/^([^:]*|\[.*\]):\d+$/, '$1')
  const host = withoutPort.replace(/^\[(.*)\]$/, '$1')
  const ip = ipProtocolOf(host)
  if (ip) return ip
  const hasPort = withoutPort !== first || PORTS.includes(next)
  const isName = isHostname(host) && (host.includes('.') || host === 'localhost')
  return hasPort && isName ? 'dns' : undefined
}

/** Whether `address/bits` is how a network is usually written: with nothing set after the prefix. */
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

const escapeSlashes = (path: string): string => path.replaceAll('/', '%2F')

/** Takes the segment for the start of a path, if it follows a web protocol that can carry one. */
function pathAfterWeb({ text, segment: at, previous, target }: BrokenDraft): Hit | undefined {
  if (!previous || previous.start === 0 || !WEB.includes(previous.name)) return undefined
  const isWebSocket = WEBSOCKETS.includes(previous.name)
  if (isWebSocket && target === 'go') return undefined
  const span = pathFrom(text, at.start)
  // A port or a peer id shows some other mistake, which a path would hide.
  const names = textOf(text, span).split('/')
  if (/^\d+$/.test(at.text) || names.some((name) => PEER_ID_START.test(name))) return undefined
  // The value of http-path is the path as it goes on the wire, so its own escapes are escaped again.
  const path = escapeSlashes(textOf(text, span).replaceAll('%', '%25'))
  if (isWebSocket && target === 'rust') {
    const name = `x-parity-${previous.name}`
    const mended = splice(text, { start: previous.label.start, end: span.end }, `${name}/%2F${path}`)
    return { at, message: `${quote(at.text)} is not a protocol; Rust takes a path as the value of /${name}`, mended }
  }
  const message = `${quote(at.text)} is not a protocol; a path is the value of /http-path`
  return { at, message, mended: splice(text, span, `http-path/${path}`) }
}

/** For a segment that stands where a protocol's name belongs. */
export const nameRules: Rules<BrokenDraft> = {
  'unescaped-path'({ text, previous }) {
    if (previous?.name !== 'http-path' && previous?.name !== 'unix') return undefined
    // After a path that is already escaped, this is a mistyped name.
    if (/%2f/i.test(previous.value.text)) return undefined
    const at = pathFrom(text, previous.value.start)
    // Nothing tells whether a unix path was meant to be absolute.
    const mended = previous.name === 'http-path' ? splice(text, at, escapeSlashes(textOf(text, at))) : undefined
    return { at, message: `a "/" inside the value of ${previous.name} is written %2F`, mended }
  },

  'missing-protocol'(draft) {
    const name = omittedName(draft)
    if (!name) return undefined
    const { text, segment: at } = draft
    return { at, message: `${quote(at.text)} needs /${name} before it`, mended: splice(text, at, `${name}/${at.text}`) }
  },

  separator({ text, segment: at, registry }) {
    const [, name = '', value = ''] = /^(\w+)[:= ](.+)$/.exec(at.text) ?? /^(tcp|udp)-?(\d{2,})$/i.exec(at.text) ?? []
    const protocol = registry.get(name.toLowerCase())
    if (!protocol || protocol.size === 0) return undefined
    return { at, message: `a "/" goes between ${name} and its value`, mended: splice(text, at, `${name}/${value}`) }
  },

  'wrong-case'({ text, segment: at, registry }) {
    const name = at.text.toLowerCase()
    if (!registry.get(name)) return undefined
    const message = `protocol names are in lower case, and ${quote(at.text)} is not`
    return { at, message, mended: splice(text, at, name) }
  },

  'misspelt-protocol'({ text, segment: at, registry }) {
    const candidates = lookalikes(at.text, registry)
    const value = segmentAt(text, at.end + 1).text
    const fitting = candidates.filter((protocol) => protocol.size !== 0 && reads(protocol, value))
    const names = (fitting.length > 0 ? fitting : candidates).map(({ prefix }) => prefix)
    const [name, otherName] = names
    if (!name) return undefined
    const message = `${quote(at.text)} is not a protocol; did you mean ${names.map(quote).join(' or ')}?`
    return { at, message, mended: otherName ? undefined : splice(text, at, name) }
  },

  // No protocol has a name like logo.png.
  'bare-path': (draft) => (/[.%]/.test(draft.segment.text) ? pathAfterWeb(draft) : undefined),

  // A plain word may be a path too, or a protocol that only its vendor knows. It keeps the parser's id.
  'unknown-protocol': pathAfterWeb,
}
