import { printMappedIp4 } from '../../encodings/ip.js'
import { quote } from '../../errors.js'
import { ipComponents, isBracketed, parseIp } from '../../net/host.js'
import { matchIn, remove, replace, type Segment, within } from '../text/edits.js'
import { isDigits } from '../text/patterns.js'
import { isGivenToTransport, listensDirectly } from './implementations.js'
import { endsOf, neighbours, partNamed, segmentAt } from './parts.js'
import { type Parsed, type Refused, type RuleResult, type Rules, when } from './rule.js'
import { looksLike } from './value-guesses.js'
import { IPS, ipProtocolOf, isHostname, NAMES, PORTS, portUnder, splitAtPort, withPlainZone } from './vocabulary.js'

/** Checks for a host that ends in `:port`. A name with a port parses, so the check for parsed text uses this too. */
function portAfterColon(text: string, host: Segment): RuleResult {
  const port = splitAtPort(host.text)?.port
  if (!port) return undefined
  const span = { start: host.end - port.length - 1, end: host.end }
  const colon = { start: span.start, end: span.start + 1 }
  const next = segmentAt(text, host.end + 1)
  const message = 'write the port after /tcp/ or /udp/, not after a ":"'
  if (next.text !== 'tcp' && next.text !== 'udp') {
    return { span, message, edits: [replace(colon, `/${portUnder(next.text)}/`)] }
  }
  const secondPort = segmentAt(text, next.end + 1).text
  if (secondPort === port) return { span, message, edits: [remove(span)] }
  // Of two different ports, either could be meant.
  if (isDigits(secondPort.charAt(0))) return { span, message }
  // As in host:4001/udp.
  return { span, message, edits: [replace(colon, `/${next.text}/`), remove({ start: host.end, end: next.end })] }
}

function mistakeInNumbers(numbers: string[]): string {
  if (numbers.length !== 4) return `it needs 4 numbers, not ${numbers.length}`
  const large = numbers.find((number) => Number(number) > 255)
  return large
    ? `${quote(large)} is more than 255`
    : 'a leading zero is not allowed, because some programs read it as octal'
}

const isIpValue = ({ previous }: Refused): boolean => IPS.includes(previous?.name ?? '')

function otherFamily(draft: Refused): RuleResult {
  const { segment: span, previous, role, target } = draft
  const ip = ipProtocolOf(span.text)
  if (!previous || !isIpValue(draft) || !ip) return undefined
  const message = `${quote(span.text)} is an IPv${ip.at(-1)} address, so it needs /${ip}`
  // Kubo and Lotus read a filter with multiaddr-filter, which does not look at the family.
  const severity = role === 'filter' && target === 'go' ? 'warning' : 'error'
  return { span, severity, message, edits: [replace(previous.label, ip)] }
}

/** The implementations open an IPv6-only socket, except for JavaScript when it dials. */
function mappedIp4(draft: Parsed): RuleResult {
  const { parts, target } = draft
  const host = partNamed(parts, 'ip6')
  if (!host || !target || !isGivenToTransport(draft) || (target === 'js' && !listensDirectly(draft))) return undefined
  const ip4 = printMappedIp4(parseIp(host.value.text))
  if (!ip4) return undefined
  return {
    span: host.value,
    severity: listensDirectly(draft) ? 'error' : 'warning',
    message: `this is ${ip4} as an IPv4-mapped IPv6 address, which an IPv6-only socket rejects`,
    edits: [replace(host.label, 'ip4'), replace(host.value, ip4)],
  }
}

const NAMED = [...NAMES, 'dnsaddr', 'sni']

// Text that is not ASCII may be an international name, and `*` is a wildcard.
const NOT_IN_A_NAME = /[^\w.*\u0080-\uffff-]/

function isBadName(name: string): boolean {
  const hasEmptyLabel = name.startsWith('.') || name.includes('..')
  return hasEmptyLabel || (NOT_IN_A_NAME.test(name) && !ipProtocolOf(name))
}

const BASE58_ID_START = /^(12D3|16U|Qm)/
const NOT_BASE58 = /[^1-9A-HJ-NP-Za-km-z]/u

/** The rules for values that their protocol rejects, and for names and networks that parse but cannot work. */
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
    if (!isIpValue(draft) || !isBracketed(span.text)) return undefined
    return { span, message: 'write the IP address without brackets', edits: endsOf(span).map(remove) }
  }),

  zone: when.badValue('An IPv6 zone is written after its address, not as /ip6zone', (draft) => {
    const { segment, previous } = draft
    const [zone, ip] = ipComponents(withPlainZone(segment.text)) ?? []
    if (!previous || !isIpValue(draft) || !zone || !ip) return undefined
    const [address = ''] = segment.text.split('%')
    return {
      span: { start: segment.start + address.length, end: segment.end },
      message: 'write the zone as an /ip6zone component, before /ip6',
      edits: [replace(previous, `/ip6zone/${zone.writeText()}/ip6/${address}`)],
      safe: !looksLike('ambiguousZone', segment.text),
    }
  }),

  'wrong-family': {
    summary: 'An IPv4 address is given after /ip6, or an IPv6 address after /ip4',
    badValue: otherFamily,
    withRole: mappedIp4,
  },

  'omitted-value': when.badValue(
    'A value is missing before the next protocol',
    ({ segment: span, previous, registry }) => {
      return registry.get(span.text) && { span, message: `${previous?.name} needs a value before /${span.text}` }
    },
  ),

  'host-name': when.badValue('A host name is given after /ip4 or /ip6', (draft) => {
    const { segment: span, previous } = draft
    if (!previous || !isIpValue(draft) || !isHostname(span.text)) return undefined
    const version = previous.name.at(-1)
    const safe = looksLike('realHostName', span.text)
    const message = `${quote(span.text)} is a host name, not an IPv${version} address`
    return { span, message, edits: [replace(previous.label, `dns${version}`)], safe }
  }),

  'ip4-numbers': when.badValue('The numbers in an IPv4 address are not valid', ({ segment: span, previous }) => {
    const numbers = span.text.split('.')
    if (previous?.name !== 'ip4' || !numbers.every(isDigits)) return undefined
    return { span, message: `${quote(span.text)} is not an IPv4 address: ${mistakeInNumbers(numbers)}` }
  }),

  'peer-id': when.badValue('A peer id is not valid', ({ segment, previous, error }) => {
    if (previous?.name !== 'p2p') return undefined
    const digit = BASE58_ID_START.test(segment.text) && matchIn(segment.text, NOT_BASE58)
    if (!digit) return { span: segment, message: error.message }
    const span = within(segment, digit)
    const message = `${quote(digit.text)} cannot be in a peer id: base58 has letters and digits, but no 0, O, I or l`
    return { span, message }
  }),

  'bad-host-name': when.parsed('A host name is not valid in DNS', ({ parts }) => {
    const span = parts.find(({ name, value }) => NAMED.includes(name) && isBadName(value.text))?.value
    return span && { span, message: `${quote(span.text)} is not a host name that DNS can look up` }
  }),

  // Some resolvers return an IP address unchanged, and others look it up and find nothing.
  'ip-as-name': when.parsed('An IP address is given where a host name is expected', ({ parts }) => {
    const part = parts.find(({ name, value }) => NAMED.includes(name) && ipProtocolOf(value.text))
    if (!part) return undefined
    const span = part.value
    if (part.name === 'sni') {
      return {
        span,
        severity: 'warning',
        message: 'sni needs a host name: TLS does not send an IP address as a server name',
      }
    }
    const ip = ipProtocolOf(span.text) as string
    const message = `${quote(span.text)} is an IP address, so it needs /${ip}, not /${part.name}`
    const isEvident = part.name !== 'dnsaddr' || neighbours(parts, ['dnsaddr'], PORTS)
    return { span, severity: 'warning', message, edits: isEvident ? [replace(part.label, ip)] : undefined }
  }),

  'prefix-length': when.parsed('A prefix length is too large for its IP address', ({ parts }) => {
    const network = neighbours(parts, IPS, ['ipcidr'])
    if (!network) return undefined
    const [ip, prefix] = network
    const bits = ip.name === 'ip4' ? 32 : 128
    if (Number(prefix.value.text) <= bits) return undefined
    return { span: prefix.value, message: `the prefix length must be at most ${bits} for /${ip.name}` }
  }),
}
