import { quote } from '../../errors.js'
import { ipComponents } from '../../net/host.js'
import { type BrokenDraft, type Hit, matchIn, type Rules, type Segment, segmentAt, splice } from '../rule.js'
import { IPS, ipProtocolOf, isHostname, portUnder } from '../vocabulary.js'

/** For a host with `:port` on its end. A name with one parses, so the rules for parsed text use this too. */
export function portAfterColon(text: string, host: Segment): Hit | undefined {
  const port = /^(?:[^:]+|\[.*\]):(\d+)$/.exec(host.text)?.[1]
  if (!port) return undefined
  const at = { start: host.end - port.length - 1, end: host.end }
  const next = segmentAt(text, host.end + 1)
  const message = 'a port is a component of its own, not a ":" after the host'
  if (next.text !== 'tcp' && next.text !== 'udp') {
    return { at, message, mended: splice(text, at, `/${portUnder(next.text)}/${port}`) }
  }
  const secondPort = segmentAt(text, next.end + 1).text
  if (secondPort === port) return { at, message, mended: splice(text, at, '') }
  // Of two different ports, either could be meant.
  if (/^\d/.test(secondPort)) return { at, message }
  // As in host:4001/udp.
  return { at, message, mended: splice(text, { start: at.start, end: next.end }, `/${next.text}/${port}`) }
}

function faultInNumbers(numbers: string[]): string {
  if (numbers.length !== 4) return `that takes 4 numbers, not ${numbers.length}`
  const large = numbers.find((number) => Number(number) > 255)
  return large ? `${quote(large)} is more than 255` : 'a leading zero is refused, since some programs read it as octal'
}

const isIpValue = ({ previous }: BrokenDraft): boolean => IPS.includes(previous?.name ?? '')

/** For a value that its protocol refuses. */
export const valueRules: Rules<BrokenDraft> = {
  'port-after-colon': (draft) => (isIpValue(draft) ? portAfterColon(draft.text, draft.segment) : undefined),

  brackets(draft) {
    const { text, segment: at } = draft
    if (!isIpValue(draft) || !/^\[.*\]$/.test(at.text)) return undefined
    return { at, message: 'an IP address is written without brackets', mended: splice(text, at, at.text.slice(1, -1)) }
  },

  zone(draft) {
    const { text, segment, previous } = draft
    const [zone, ip] = ipComponents(segment.text) ?? []
    if (!previous || !isIpValue(draft) || !zone || !ip) return undefined
    const [address = ''] = segment.text.split('%')
    return {
      at: { start: segment.start + address.length, end: segment.end },
      message: 'a zone is a component of its own, before the address',
      mended: splice(text, previous, `/ip6zone/${zone.writeText()}/ip6/${address}`),
    }
  },

  'wrong-family'(draft) {
    const { text, segment: at, previous } = draft
    const ip = ipProtocolOf(at.text)
    if (!previous || !isIpValue(draft) || !ip) return undefined
    const message = `${quote(at.text)} is an IPv${ip.at(-1)} address, so it goes under /${ip}`
    return { at, message, mended: splice(text, previous.label, ip) }
  },

  'omitted-value'({ segment: at, previous, registry }) {
    return registry.get(at.text) && { at, message: `${previous?.name} needs a value before /${at.text}` }
  },

  'host-name'(draft) {
    const { text, segment: at, previous } = draft
    if (!previous || !isIpValue(draft) || !isHostname(at.text)) return undefined
    const version = previous.name.at(-1)
    const message = `${quote(at.text)} is a host name, not an IPv${version} address`
    return { at, message, mended: splice(text, previous.label, `dns${version}`) }
  },

  'ip4-numbers'({ segment: at, previous }) {
    if (previous?.name !== 'ip4' || !/^\d+(\.\d+)*$/.test(at.text)) return undefined
    return { at, message: `${quote(at.text)} is not an IPv4 address: ${faultInNumbers(at.text.split('.'))}` }
  },

  'peer-id'({ segment, previous, error }) {
    if (previous?.name !== 'p2p') return undefined
    const isBase58 = /^(12D3|16U|Qm)/.test(segment.text)
    const digit = isBase58 && matchIn(segment.text, /[^1-9A-HJ-NP-Za-km-z]/u)
    if (!digit) return { at: segment, message: error.message }
    const at = { start: segment.start + digit.start, end: segment.start + digit.end }
    const message = `${quote(digit.text)} cannot be in a peer id: base58 has letters and digits, but no 0, O, I or l`
    return { at, message }
  },
}
