import { printMappedIp4 } from '../../encodings/ip.js'
import { quote } from '../../errors.js'
import { ipComponents, parseIp } from '../../net/host.js'
import { matchesIn, matchIn, remove, replace, type Segment, within } from '../text/edits.js'
import { neighbours, partNamed, segmentAt } from './parts.js'
import { type Parsed, type Refused, type RuleResult, type Rules, when } from './rule.js'
import { isOpened, listensDirectly } from './transports.js'
import { ESCAPED_ZONE, IPS, ipProtocolOf, isDoubtfulName, isHostname, NAMES, PORTS, portUnder } from './vocabulary.js'

/** For a host with `:port` on its end. A name with one parses, so the rules for parsed text use this too. */
function portAfterColon(text: string, host: Segment): RuleResult {
  const port = /^(?:[^:]+|\[.*\]):(\d+)$/.exec(host.text)?.[1]
  if (!port) return undefined
  const span = { start: host.end - port.length - 1, end: host.end }
  const colon = { start: span.start, end: span.start + 1 }
  const next = segmentAt(text, host.end + 1)
  const message = 'a port is a component of its own, not a ":" after the host'
  if (next.text !== 'tcp' && next.text !== 'udp') {
    return { span, message, edits: [replace(colon, `/${portUnder(next.text)}/`)] }
  }
  const secondPort = segmentAt(text, next.end + 1).text
  if (secondPort === port) return { span, message, edits: [remove(span)] }
  // Of two different ports, either could be meant.
  if (/^\d/.test(secondPort)) return { span, message }
  // As in host:4001/udp.
  return { span, message, edits: [replace(colon, `/${next.text}/`), remove({ start: host.end, end: next.end })] }
}

function faultInNumbers(numbers: string[]): string {
  if (numbers.length !== 4) return `that takes 4 numbers, not ${numbers.length}`
  const large = numbers.find((number) => Number(number) > 255)
  return large ? `${quote(large)} is more than 255` : 'a leading zero is refused, since some programs read it as octal'
}

const isIpValue = ({ previous }: Refused): boolean => IPS.includes(previous?.name ?? '')

function otherFamily(draft: Refused): RuleResult {
  const { segment: span, previous, role, target } = draft
  const ip = ipProtocolOf(span.text)
  if (!previous || !isIpValue(draft) || !ip) return undefined
  const message = `${quote(span.text)} is an IPv${ip.at(-1)} address, so it goes under /${ip}`
  // Kubo and Lotus read a filter with multiaddr-filter, which does not look at the family.
  const severity = role === 'filter' && target === 'go' ? 'warning' : 'error'
  return { span, severity, message, edits: [replace(previous.label, ip)] }
}

/** The stacks open a socket for IPv6 alone, but for JavaScript when it dials. */
function mappedIp4(draft: Parsed): RuleResult {
  const { parts, target } = draft
  const host = partNamed(parts, 'ip6')
  if (!host || !target || !isOpened(draft) || (target === 'js' && !listensDirectly(draft))) return undefined
  const ip4 = printMappedIp4(parseIp(host.value.text))
  if (!ip4) return undefined
  return {
    span: host.value,
    severity: listensDirectly(draft) ? 'error' : 'warning',
    message: `this is ${ip4} in the form of IPv6, which a socket for IPv6 refuses`,
    edits: [replace(host.label, 'ip4'), replace(host.value, ip4)],
  }
}

const NAMED = [...NAMES, 'dnsaddr', 'sni']

// What is not ASCII may be an international name, and `*` is a wildcard.
const NOT_IN_A_NAME = /[^\w.*\u0080-\uffff-]/

function isBadName(name: string): boolean {
  const hasEmptyLabel = name.startsWith('.') || name.includes('..')
  return hasEmptyLabel || (NOT_IN_A_NAME.test(name) && !ipProtocolOf(name))
}

/** Values that their protocol refuses, and names and networks that parse but are not what it takes. */
export const valueRules: Rules = {
  'port-after-colon': {
    summary: 'A port follows its host after a colon',
    badValue: (draft) => (isIpValue(draft) ? portAfterColon(draft.text, draft.segment) : undefined),
    parsed({ text, parts }) {
      for (const { name, value } of parts) {
        const found = NAMES.includes(name) && portAfterColon(text, value)
        if (found) return found
      }
      return undefined
    },
  },

  brackets: when.badValue('An IP address is in brackets', (draft) => {
    const { segment: span } = draft
    if (!isIpValue(draft) || !/^\[.*\]$/.test(span.text)) return undefined
    const edits = matchesIn(span.text, /^.|.$/g).map((bracket) => remove(within(span, bracket)))
    return { span, message: 'an IP address is written without brackets', edits }
  }),

  zone: when.badValue('An IPv6 zone follows its address', (draft) => {
    const { segment, previous } = draft
    const [zone, ip] = ipComponents(segment.text.replace(ESCAPED_ZONE, '%')) ?? []
    if (!previous || !isIpValue(draft) || !zone || !ip) return undefined
    const [address = ''] = segment.text.split('%')
    return {
      span: { start: segment.start + address.length, end: segment.end },
      message: 'a zone is a component of its own, before the address',
      edits: [replace(previous, `/ip6zone/${zone.writeText()}/ip6/${address}`)],
      // Zone 251, or zone 1 as a URL has it.
      safe: !/%25\d/.test(segment.text),
    }
  }),

  'wrong-family': {
    summary: 'An IP address stands under the other family',
    badValue: otherFamily,
    withRole: mappedIp4,
  },

  'omitted-value': when.badValue('A protocol stands where a value belongs', ({ segment: span, previous, registry }) => {
    return registry.get(span.text) && { span, message: `${previous?.name} needs a value before /${span.text}` }
  }),

  'host-name': when.badValue('A host name stands under an IP protocol', (draft) => {
    const { segment: span, previous } = draft
    if (!previous || !isIpValue(draft) || !isHostname(span.text)) return undefined
    const version = previous.name.at(-1)
    const safe = !isDoubtfulName(span.text)
    const message = `${quote(span.text)} is a host name, not an IPv${version} address`
    return { span, message, edits: [replace(previous.label, `dns${version}`)], safe }
  }),

  'ip4-numbers': when.badValue("An IPv4 address's numbers are not valid", ({ segment: span, previous }) => {
    if (previous?.name !== 'ip4' || !/^\d+(\.\d+)*$/.test(span.text)) return undefined
    return { span, message: `${quote(span.text)} is not an IPv4 address: ${faultInNumbers(span.text.split('.'))}` }
  }),

  'peer-id': when.badValue('A peer id is not valid', ({ segment, previous, error }) => {
    if (previous?.name !== 'p2p') return undefined
    const isBase58 = /^(12D3|16U|Qm)/.test(segment.text)
    const digit = isBase58 && matchIn(segment.text, /[^1-9A-HJ-NP-Za-km-z]/u)
    if (!digit) return { span: segment, message: error.message }
    const span = within(segment, digit)
    const message = `${quote(digit.text)} cannot be in a peer id: base58 has letters and digits, but no 0, O, I or l`
    return { span, message }
  }),

  'bad-host-name': when.parsed('A host name is not one that DNS can look up', ({ parts }) => {
    const span = parts.find(({ name, value }) => NAMED.includes(name) && isBadName(value.text))?.value
    return span && { span, message: `${quote(span.text)} is not a host name that DNS can look up` }
  }),

  // Some resolvers give an IP address back as it is, and others look it up and find nothing.
  'ip-as-name': when.parsed('An IP address stands under a protocol for names', ({ parts }) => {
    const part = parts.find(({ name, value }) => NAMED.includes(name) && ipProtocolOf(value.text))
    if (!part) return undefined
    const span = part.value
    if (part.name === 'sni') {
      return { span, severity: 'warning', message: 'sni takes a host name: TLS sends no IP address as a server name' }
    }
    const ip = ipProtocolOf(span.text) as string
    const message = `${quote(span.text)} is an IP address, which goes under /${ip}, not /${part.name}`
    const isEvident = part.name !== 'dnsaddr' || neighbours(parts, ['dnsaddr'], PORTS)
    return { span, severity: 'warning', message, edits: isEvident ? [replace(part.label, ip)] : undefined }
  }),

  'prefix-length': when.parsed("A network's prefix is longer than its address", ({ parts }) => {
    const network = neighbours(parts, IPS, ['ipcidr'])
    if (!network) return undefined
    const [ip, prefix] = network
    const bits = ip.name === 'ip4' ? 32 : 128
    if (Number(prefix.value.text) <= bits) return undefined
    return { span: prefix.value, message: `the prefix is longer than its address, which has ${bits} bits` }
  }),
}
