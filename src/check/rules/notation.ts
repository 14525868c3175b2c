import { attempt, MultiaddrError, quote } from '../../errors.js'
import { fromUrl } from '../../net/from-url.js'
import { ipComponents } from '../../net/host.js'
import { fromHostPort } from '../../net/socket.js'
import { type Draft, matchIn, type Rules, segmentAt, splice } from '../rule.js'
import { lookalikes, PEER_ID_START, portUnder } from '../vocabulary.js'

export const URL_START = /^[a-z][a-z\d+.-]{0,30}:\/\//i

export const HOST_PORT = /^(\[[^\]/]*\]|[^:/\s]*):\d+(?=\/|$)/

/** Other ways to write an address, taken for a multiaddr. */
export const notationRules: Rules<Draft> = {
  url({ text }) {
    const at = matchIn(text, URL_START)
    if (!at) return undefined
    const message = 'this is a URL, not a multiaddr'
    // A peer id after the port is more likely the rest of a multiaddr than a path.
    const peer = matchIn(text, /\/(p2p|ipfs)\/(12D3|16U|Qm)\w+$/)?.text ?? ''
    try {
      return { at, message, mended: fromUrl(text.slice(0, text.length - peer.length)) + peer }
    } catch (error) {
      if (!(error instanceof MultiaddrError)) throw error
      return { at, message: `${message}; ${error.message}` }
    }
  },

  'url-scheme'({ text }) {
    const match = matchIn(text, /^\/(ip[46]|dns\w*)\/[a-z]{2,8}:\/\//i)
    const at = match && { start: text.indexOf('/', 1) + 1, end: match.end }
    return at && { at, message: 'a host is written without a URL scheme', mended: splice(text, at, '') }
  },

  'host-port'({ text, registry }) {
    const at = matchIn(text, HOST_PORT)
    if (!at || registry.get(at.text.split(':')[0] as string)) return undefined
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
    return { at, message: `${quote(at.text)} is not a multiaddr, which starts with "/" as in /ip4/192.0.2.1/tcp/4001` }
  },
}
