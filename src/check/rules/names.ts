import { quote } from '../../errors.js'
import { ipComponents } from '../../net/host.js'
import { ipNumber } from '../../net/network.js'
import { classOf } from '../../protocols/contract.js'
import { type BrokenDraft, type Rules, segmentAt, splice } from '../rule.js'
import { HOSTS, IPS, isHostname, lookalikes, PEER_ID_START, PORTS, portUnder, reads } from '../vocabulary.js'

/** The protocol whose value was written without its name. */
function omittedName({ text, segment, previous, role }: BrokenDraft): string | undefined {
  const next = segmentAt(text, segment.end + 1).text
  if (/^\d+$/.test(segment.text) && previous && HOSTS.includes(previous.name)) {
    const isNetwork = role ? role === 'filter' : !next && isNetworkOf(previous.value.text, Number(segment.text))
    return isNetwork && IPS.includes(previous.name) ? 'ipcidr' : portUnder(next)
  }
  if (PEER_ID_START.test(segment.text)) return 'p2p'
  if (segment.text.startsWith('uEi')) return 'certhash'
  if (previous) return undefined
  const host = segment.text.replace(/^([^:]*|\[.*\]):\d+$/, '$1').replace(/^\[(.*)\]$/, '$1')
  const ip = ipComponents(host)?.at(-1)
  if (ip) return classOf(ip).prefix
  return isHostname(host) && (PORTS.includes(next) || host !== segment.text) && /\.|^localhost$/.test(host)
    ? 'dns'
    : undefined
}

/** Whether `address/bits` is how a network is usually written: with nothing set after the prefix. */
function isNetworkOf(address: string, bits: number): boolean {
  const [ip] = ipComponents(address) ?? []
  const hostBits = ip ? classOf(ip).size * 8 - bits : -1
  const isWildcard = bits > 0 && /^[0.:]+$/.test(address)
  return !!ip && hostBits >= 0 && !isWildcard && BigInt.asUintN(hostBits, ipNumber(ip)) === 0n
}

/** For a segment that stands where a protocol's name belongs. */
export const nameRules: Rules<BrokenDraft> = {
  'unescaped-path'({ text, segment, previous }) {
    if (previous?.name !== 'http-path' && previous?.name !== 'unix') return undefined
    const peer = text.indexOf('/p2p/', segment.start)
    const at = { start: previous.value.start, end: peer < 0 ? text.length : peer }
    const path = text.slice(at.start, at.end)
    // After a path that is already escaped, this is a mistyped name.
    if (/%2f/i.test(previous.value.text)) return undefined
    const mended = previous.name === 'http-path' ? splice(text, at, path.replaceAll('/', '%2F')) : undefined
    return { at, message: `a "/" inside the value of ${previous.name} is written %2F`, mended }
  },

  'missing-protocol'(draft) {
    const name = omittedName(draft)
    const { text, segment: at } = draft
    const message = `${quote(at.text)} needs /${name} before it`
    return name ? { at, message, mended: splice(text, at, `${name}/${at.text}`) } : undefined
  },

  separator({ text, segment: at, registry }) {
    const [, name = '', value = ''] = /^(\w+)[:= ](.+)$/.exec(at.text) ?? /^(tcp|udp)-?(\d{2,})$/i.exec(at.text) ?? []
    const message = `a "/" goes between ${name} and its value`
    return registry.get(name.toLowerCase())?.size
      ? { at, message, mended: splice(text, at, `${name}/${value}`) }
      : undefined
  },

  'wrong-case'({ text, segment: at, registry }) {
    const name = at.text.toLowerCase()
    const message = `protocol names are in lower case, and ${quote(at.text)} is not`
    return registry.get(name) && { at, message, mended: splice(text, at, name) }
  },

  'misspelt-protocol'({ text, segment: at, registry }) {
    const candidates = lookalikes(at.text, registry)
    const value = segmentAt(text, at.end + 1).text
    const fitting = candidates.filter((protocol) => protocol.size !== 0 && reads(protocol, value))
    const names = (fitting.length > 0 ? fitting : candidates).map(({ prefix }) => prefix)
    if (names.length === 0) return undefined
    const message = `${quote(at.text)} is not a protocol; did you mean ${names.map(quote).join(' or ')}?`
    return { at, message, mended: names.length === 1 ? splice(text, at, names[0] as string) : undefined }
  },
}
