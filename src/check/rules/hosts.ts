import { quote } from '../../errors.js'
import { neighbours, type ParsedDraft, type Rules, splice } from '../rule.js'
import { IPS, ipProtocolOf, NAMES, PORTS } from '../vocabulary.js'
import { portAfterColon } from './values.js'

const NAMED = [...NAMES, 'dnsaddr', 'sni']

// What is not ASCII may be an international name, and `*` is a wildcard.
const NOT_IN_A_NAME = /[^\w.*\u0080-\uffff-]/

function isBadName(name: string): boolean {
  const hasEmptyLabel = name.startsWith('.') || name.includes('..')
  return hasEmptyLabel || (NOT_IN_A_NAME.test(name) && !ipProtocolOf(name))
}

/** Names and networks that parse, but are not what their protocol takes. */
export const hostRules: Rules<ParsedDraft> = {
  'port-after-colon'({ text, parts }) {
    for (const { name, value } of parts) {
      const hit = NAMES.includes(name) && portAfterColon(text, value)
      if (hit) return hit
    }
    return undefined
  },

  'bad-host-name'({ parts }) {
    const at = parts.find(({ name, value }) => NAMED.includes(name) && isBadName(value.text))?.value
    return at && { at, message: `${quote(at.text)} is not a host name that DNS can look up` }
  },

  // Some resolvers give an IP address back as it is, and others look it up and find nothing.
  'ip-as-name'({ text, parts }) {
    const part = parts.find(({ name, value }) => NAMED.includes(name) && ipProtocolOf(value.text))
    if (!part) return undefined
    const at = part.value
    if (part.name === 'sni') {
      return { at, severity: 'warning', message: 'sni takes a host name: TLS sends no IP address as a server name' }
    }
    const ip = ipProtocolOf(at.text) as string
    const message = `${quote(at.text)} is an IP address, which goes under /${ip}, not /${part.name}`
    const isEvident = part.name !== 'dnsaddr' || neighbours(parts, ['dnsaddr'], PORTS)
    return { at, severity: 'warning', message, mended: isEvident ? splice(text, part.label, ip) : undefined }
  },

  'prefix-length'({ parts }) {
    const network = neighbours(parts, IPS, ['ipcidr'])
    if (!network) return undefined
    const [ip, prefix] = network
    const bits = ip.name === 'ip4' ? 32 : 128
    if (Number(prefix.value.text) <= bits) return undefined
    return { at: prefix.value, message: `the prefix is longer than its address, which has ${bits} bits` }
  },
}
