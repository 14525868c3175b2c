import { looksLikeEnr } from '../../enr/text.js'
import { attempt, MultiaddrError } from '../../errors.js'
import { fromUrl } from '../../net/from-url.js'
import { ipComponents } from '../../net/host.js'
import { fromHostPort } from '../../net/host-port.js'
import { insert, lengthAt, matchesIn, matchIn, remove, replace, type Span, textOf } from '../text/edits.js'
import { segmentAt } from './parts.js'
import { type Rules, when } from './rule.js'
import { looksLike } from './value-guesses.js'
import { LABELS, lookalikes, PORTS, portUnder, withPlainZone } from './vocabulary.js'

/** A URL's scheme, with its `://`. */
export const URL_START = /^[a-z][a-z\d+.-]{0,30}:\/\//i

/** A name, an IPv4 address or an IPv6 address in brackets, and a port. */
export const HOST_PORT = /^(\[[^\]/]*\]|[^:/\s]*):\d+(?=\/|$)/

// How other networks write a peer. None of these converts to exactly one multiaddr, so there is no fix.
// The `*` matches a node id that is already masked.
const OTHER_NOTATIONS: [start: RegExp, name: string][] = [
  [/^enode:\/\//i, "an enode URL of Ethereum's devp2p"],
  [/^enr:/i, 'an Ethereum node record (ENR)'],
  [/^enrtree:\/\//i, 'an enrtree URL, which names a list of Ethereum node records (ENR) in DNS'],
  [/^[\da-f*]{40}@/i, 'a CometBFT (Tendermint) peer, id@host:port'],
  [/^[\da-f*]{66}@/i, 'a Lightning node, key@host:port'],
]

/** The name of another network's notation, and the start of the text that shows it. */
export function otherNotationOf(text: string): { name: string; span: Span } | undefined {
  if (text.startsWith('/')) return undefined
  for (const [start, name] of OTHER_NOTATIONS) {
    const span = matchIn(text, start)
    if (span) return { name, span }
  }
  return undefined
}

const hasDoubtfulName = (address: string): boolean =>
  address.startsWith('/dns') && !looksLike('realHostName', segmentAt(address, '/dns/'.length).text)

const SPACES_AND_SLASHES = / *\/*/y
const PEER_PROTOCOL = /\/(p2p|ipfs)\//g
const SCHEME_IN_HOST = /^\/(ip[46]|dns\w*)\/[a-z]{2,8}:\/\//i

/** The rules for other notations in the place of a multiaddr. */
export const notationRules: Rules = {
  'other-notation': when.written("A peer is written in another network's notation", ({ text }) => {
    const notation = otherNotationOf(text)
    const advice = looksLikeEnr(text) ? '; "multiaddr inspect" shows the multiaddrs in a record' : ''
    return notation && { span: notation.span, message: `this is ${notation.name}, not a multiaddr${advice}` }
  }),

  label: when.written('The address has a prefix such as multiaddr: or dnsaddr=', ({ text }) => {
    const label = LABELS.find((label) => text.slice(0, label.length).toLowerCase() === label)
    if (!label) return undefined
    const span = { start: 0, end: label.length }
    const end = label.length + lengthAt(text, label.length, SPACES_AND_SLASHES)
    return { span, message: `"${label}" is not part of the address`, edits: [replace({ start: 0, end }, '/')] }
  }),

  url: when.written('A URL is given instead of a multiaddr', ({ text, target }) => {
    const span = matchIn(text, URL_START)
    if (!span) return undefined
    const message = 'this is a URL, not a multiaddr'
    // A peer id after the port is more likely the rest of a multiaddr than a path.
    const peer = matchesIn(text, PEER_PROTOCOL).find(({ end }) => looksLike('peerId', text.slice(end)))
    const url = { start: 0, end: peer?.start ?? text.length }
    try {
      const address = fromUrl(textOf(text, url)).toString()
      // Every Rust program dials /wss, and only some dial /tls/ws.
      const spelt = target === 'rust' ? address.replace('/tls/ws', '/wss') : address
      const safe = !address.includes('/http-path/') && !hasDoubtfulName(address)
      return { span, message, edits: [replace(url, spelt)], safe }
    } catch (error) {
      if (!(error instanceof MultiaddrError)) throw error
      return { span, message: `${message}; ${error.message}` }
    }
  }),

  'url-scheme': when.written('A host starts with a URL scheme', ({ text }) => {
    const match = matchIn(text, SCHEME_IN_HOST)
    if (!match) return undefined
    const span = { start: text.indexOf('/', 1) + 1, end: match.end }
    return { span, message: 'write the host without a URL scheme', edits: [remove(span)] }
  }),

  'host-port': when.written('A host:port is given instead of a multiaddr', ({ text, registry }) => {
    const span = matchIn(text, HOST_PORT)
    if (!span) return undefined
    // tcp:4001 is a component with the wrong separator.
    const [host = ''] = span.text.split(':')
    if (registry.get(host)) return undefined
    const transport = portUnder(segmentAt(text, span.end + 1).text)
    const address = attempt(() => fromHostPort(withPlainZone(span.text), transport).toString())
    const message = `this is host:port, not a multiaddr; a multiaddr looks like ${address ?? '/ip4/192.0.2.1/tcp/4001'}`
    if (!address) return { span, message }
    return { span, message, edits: [replace(span, address)], safe: !hasDoubtfulName(address) }
  }),

  'missing-slash': when.written('The address does not start with a slash', ({ text, registry }) => {
    if (text === '' || text.startsWith('/')) return undefined
    const span = segmentAt(text, 0)
    const isEvident =
      ipComponents(span.text) ||
      looksLike('peerId', span.text) ||
      PORTS.some((port) => text.startsWith(`/${port}/`, span.end)) ||
      (span.end < text.length && lookalikes(span.text, registry).length > 0)
    if (isEvident) return { span, message: 'a multiaddr must start with "/"', edits: [insert(0, '/')] }
    // The text is not quoted: a value under the wrong key may be a secret.
    return { span, message: 'this is not a multiaddr; a multiaddr starts with "/", as in /ip4/192.0.2.1/tcp/4001' }
  }),
}
