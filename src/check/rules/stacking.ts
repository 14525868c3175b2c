import { parseIp6 } from '../../encodings/ip.js'
import { quote } from '../../errors.js'
import { neighbours, type ParsedDraft, type Rules, splice } from '../rule.js'
import { HOSTS, IPS, NAMES, OVER_TCP, OVER_UDP, PORTS, STARS } from '../vocabulary.js'
import { portAfterColon } from './values.js'

const NAMED = [...NAMES, 'dnsaddr', 'sni']
const RETIRED = [...STARS, 'p2p-webrtc-direct']

// Neighbours that belong the other way round.
const SWAPPED: [string[], string[]][] = [
  [['p2p'], [...PORTS, ...OVER_UDP, 'tls', 'ws', 'wss', 'certhash']],
  [['ws', 'http', 'sni'], ['tls']],
  [['webtransport'], ['quic-v1']],
  [['ip6'], ['ip6zone']],
]

/** Addresses that parse, but cannot work. */
export const stackingRules: Rules<ParsedDraft> = {
  'port-after-colon': ({ text, parts }) =>
    parts.map(({ name, value }) => (NAMES.includes(name) ? portAfterColon(text, value) : undefined)).find(Boolean),

  'bad-host-name'({ parts }) {
    const isBad = (name: string): boolean => /[^\w.*\u0080-\uffff-]|\.\.|^\./.test(name) && !parseIp6(name)
    const at = parts.find(({ name, value }) => NAMED.includes(name) && isBad(value.text))?.value
    return at && { at, message: `${quote(at.text)} is not a host name that DNS can look up` }
  },

  'wrong-order'({ text, parts }) {
    const leading = neighbours(parts.slice(0, 2), PORTS, HOSTS)
    const [first, second] = [leading, ...SWAPPED.map((pair) => neighbours(parts, ...pair))].find(([a]) => a) ?? []
    if (!first || !second) return undefined
    const at = { start: first.start, end: second.end }
    const swapped = text.slice(second.start, second.end) + text.slice(first.start, first.end)
    return { at, message: `/${second.name} goes before /${first.name}`, mended: splice(text, at, swapped) }
  },

  'prefix-length'({ parts }) {
    const [ip, cidr] = neighbours(parts, IPS, ['ipcidr'])
    const bits = ip?.name === 'ip4' ? 32 : 128
    if (!cidr || Number(cidr.value.text) <= bits) return undefined
    return { at: cidr.value, message: `the prefix is longer than its address, which has ${bits} bits` }
  },

  'wrong-transport'({ text, parts }) {
    const overTcp = neighbours(parts, ['tcp'], OVER_UDP)
    const [port, layer] = overTcp.length > 0 ? overTcp : neighbours(parts, ['udp'], OVER_TCP)
    if (!port || !layer) return undefined
    const right = port.name === 'tcp' ? 'udp' : 'tcp'
    const message = `${layer.name} runs over ${right}, not ${port.name}`
    return { at: port.label, message, mended: splice(text, port.label, right) }
  },

  'missing-layer'({ text, parts }) {
    const overUdp = neighbours(parts, ['udp'], ['webtransport'])
    const [, layer] = overUdp.length > 0 ? overUdp : neighbours(parts, ['tcp'], ['sni'])
    if (!layer) return undefined
    const under = layer.name === 'sni' ? 'tls' : 'quic-v1'
    const mended = splice(text, layer.label, `${under}/${layer.name}`)
    return { at: layer.label, message: `${layer.name} needs /${under} before it`, mended }
  },

  'missing-port'({ parts }) {
    const [host, next] = neighbours(parts, HOSTS, [...OVER_UDP, 'p2p'])
    const port = next?.name === 'p2p' ? '/tcp or /udp' : '/udp'
    return next && { at: next.label, message: `${port} and a port must come between /${host?.name} and /${next.name}` }
  },

  repeated({ text, parts }) {
    const [first, second] =
      [['p2p'], PORTS, HOSTS].map((names) => neighbours(parts, names, names)).find(([a]) => a) ?? []
    if (!first || !second) return undefined
    if (first.name !== second.name || first.value.text !== second.value.text) {
      return { at: second, message: `/${second.name} cannot come right after /${first.name}; write two addresses` }
    }
    const severity = first.name === 'p2p' ? 'warning' : 'error'
    return { at: second, severity, message: `/${second.name} is there twice`, mended: splice(text, second, '') }
  },

  'double-tls'({ text, parts }) {
    const [, layer] = neighbours(parts, ['tls', 'sni'], ['wss', 'https'])
    const mended = layer && splice(text, layer.label, layer.name.slice(0, -1))
    return layer && { at: layer.label, severity: 'warning', message: `${layer.name} already includes tls`, mended }
  },

  'retired-transport'({ text, parts }) {
    const quic = parts.find(({ name }) => name === 'quic')?.label
    if (quic) {
      const message = 'quic is a draft that current nodes no longer speak'
      return { at: quic, severity: 'warning', message, mended: splice(text, quic, 'quic-v1') }
    }
    const at = parts.find(({ name }) => RETIRED.includes(name))?.label
    return at && { at, severity: 'warning', message: `${at.text} is retired; use webrtc, webrtc-direct or a relay` }
  },

  'relay-without-id'({ parts }) {
    const at = parts.find(({ name }, i) => name === 'p2p-circuit' && i > 0 && parts[i - 1]?.name !== 'p2p')?.label
    return at && { at, severity: 'warning', message: "the relay's /p2p/ peer id must come before /p2p-circuit" }
  },
}
