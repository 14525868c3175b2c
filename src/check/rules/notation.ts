import { attempt, MultiaddrError } from '../../errors.js'
import { fromUrl } from '../../net/from-url.js'
import { ipComponents } from '../../net/host.js'
import { fromHostPort } from '../../net/socket.js'
import { type Draft, matchIn, type Rules, type Span, segmentAt, splice } from '../rule.js'
import { LABELS, lookalikes, PEER_ID_START, portUnder } from '../vocabulary.js'

export const URL_START = /^[a-z][a-z\d+.-]{0,30}:\/\//i

/** A name, an IPv4 address or an IPv6 address in brackets, and a port. */
export const HOST_PORT = /^(\[[^\]/]*\]|[^:/\s]*):\d+(?=\/|$)/

// How other networks write a peer. None of these holds a libp2p peer id, so there is no fix.
// A node id may be masked by now, hence the `*`.
const OTHER_NOTATIONS: [start: RegExp, name: string][] = [
  [/^enode:\/\//i, "an enode URL of Ethereum's devp2p"],
  [/^enr:/i, 'an Ethereum node record (ENR)'],
  [/^enrtree:\/\//i, 'an enrtree URL, which names a list of Ethereum node records (ENR) in DNS'],
  [/^[\da-f*]{40}@/i, 'a CometBFT (Tendermint) peer, id@host:port'],
  [/^[\da-f*]{66}@/i, 'a Lightning node, key@host:port'],
]

/** The name of another network's notation, and the start of the text that shows it. */
export function otherNotationOf(text: string): { name: string; at: Span } | undefined {
  if (text.startsWith('/')) return undefined
  for (const [start, name] of OTHER_NOTATIONS) {
    const at = matchIn(text, start)
    if (at) return { name, at }
  }
  return undefined
}

/** Other ways to write an address, taken for a multiaddr. */
export const notationRules: Rules<Draft> = {
  'other-notation'({ text }) {
    const notation = otherNotationOf(text)
    return notation && { at: notation.at, message: `this is ${notation.name}, not a multiaddr` }
  },

  label({ text }) {
    const label = LABELS.find((label) => text.slice(0, label.length).toLowerCase() === label)
    if (!label) return undefined
    const at = { start: 0, end: label.length }
    const mended = text.slice(label.length).replace(/^ *\/*/, '/')
    return { at, message: `"${label}" is not part of the address`, mended }
  },

  url({ text }) {
    const at = matchIn(text, URL_START)
    if (!at) return undefined
    const message = 'this is a URL, not a multiaddr'
    // A peer id after the port is more likely the rest of a multiaddr than a path.
    const peer = matchIn(text, /\/(p2p|ipfs)\/(12D3|16U|Qm)\w+$/)?.text ?? ''
    try {
      const url = text.slice(0, text.length - peer.length)
      return { at, message, mended: `${fromUrl(url)}${peer}` }
    } catch (error) {
      if (!(error instanceof MultiaddrError)) throw error
      return { at, message: `${message}; ${error.message}` }
    }
  },

  'url-scheme'({ text }) {
    const match = matchIn(text, /^\/(ip[46]|dns\w*)\/[a-z]{2,8}:\/\//i)
    if (!match) return undefined
    const at = { start: text.indexOf('/', 1) + 1, end: match.end }
    return { at, message: 'a host is written without a URL scheme', mended: splice(text, at, '') }
  },

  'host-port'({ text, registry }) {
    const at = matchIn(text, HOST_PORT)
    if (!at) return undefined
    // tcp:4001 is a component with the wrong separator.
    const [host = ''] = at.text.split(':')
    if (registry.get(host)) return undefined
    const transport = portUnder(segmentAt(text, at.end + 1).text)
    const address = attempt(() => fromHostPort(at.text, transport).toString())
    const message = `this is host:port, not a multiaddr such as ${address ?? '/ip4/192.0.2.1/tcp/4001'}`
    return { at, message, mended: address && splice(text, at, address) }
  },

  'missing-slash'({ text, registry }) {
    if (text === '' || text.startsWith('/')) return undefined
    const at = segmentAt(text, 0)
    const isEvident =
      ipComponents(at.text) ||
      PEER_ID_START.test(at.text) ||
      /^[^/]+\/(tcp|udp)\//.test(text) ||
      (at.end < text.length && lookalikes(at.text, registry).length > 0)
    if (isEvident) return { at, message: 'a multiaddr starts with "/"', mended: `/${text}` }
    // The text is not quoted: a value under the wrong key may be a secret.
    return { at, message: 'this is not a multiaddr, which starts with "/" as in /ip4/192.0.2.1/tcp/4001' }
  },
}
