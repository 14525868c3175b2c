import type { ParsedDraft, Rules } from '../rule.js'
import { IPS, PORTS } from '../vocabulary.js'

const isDialled = ({ role }: ParsedDraft): boolean => role === 'announce' || role === 'bootstrap'

/** Addresses that cannot serve the purpose that they were given for. */
export const roleRules: Rules<ParsedDraft> = {
  empty({ text, parts, role, target }) {
    if (parts.length > 0) return undefined
    const severity = role || target === 'go' || target === 'rust' ? 'error' : 'warning'
    return { at: { start: 0, end: text.length }, severity, message: 'the address is empty' }
  },

  wildcard(draft) {
    const at = draft.parts.find(({ name, value }) => IPS.includes(name) && /^[0.:]+$/.test(value.text))?.value
    if (!at || !isDialled(draft)) return undefined
    return { at, message: `${at.text} means every interface when listening, and others cannot dial it` }
  },

  'port-zero'(draft) {
    const at = draft.parts.find(({ name, value }) => PORTS.includes(name) && Number(value.text) === 0)?.value
    if (!at || !isDialled(draft)) return undefined
    return { at, message: 'port 0 means any free port when listening, and others cannot dial it' }
  },

  'missing-peer-id'({ text, parts, role, target }) {
    const last = parts.findLast(({ name }) => name === 'p2p' || name === 'p2p-circuit')
    if (role !== 'bootstrap' || last?.name === 'p2p' || parts.length === 0) return undefined
    // The libp2p stacks insist on it, but some programs take the ids from a name's records.
    if (!target && parts[0]?.name === 'dnsaddr') return undefined
    const message = 'a bootstrap address ends with /p2p/ and the peer id'
    return { at: { start: 0, end: text.length }, severity: target ? 'error' : 'warning', message }
  },

  'not-a-network'({ text, parts, role }) {
    const [ip, cidr, ...rest] = parts[0]?.name === 'ip6zone' ? parts.slice(1) : parts
    if (role !== 'filter' || !ip || (IPS.includes(ip.name) && cidr?.name === 'ipcidr' && rest.length === 0))
      return undefined
    const mended =
      IPS.includes(ip.name) && !cidr ? `${text.slice(0, ip.end)}/ipcidr/${ip.name === 'ip4' ? 32 : 128}` : undefined
    return {
      at: { start: 0, end: text.length },
      message: 'a filter is a network, such as /ip4/10.0.0.0/ipcidr/8',
      mended,
    }
  },

  'not-an-endpoint'({ parts, role }) {
    const [first] = parts
    if (!first || !role || role === 'filter') return undefined
    const cidr = parts.find(({ name }) => name === 'ipcidr')
    if (cidr) return { at: cidr, message: `this is a network, and the ${role} role needs one address` }
    if (PORTS.includes(first.name)) return { at: first, message: `/${first.name} needs a host before it` }
    if (role === 'listen' && first.name === 'dnsaddr') return { at: first, message: 'nothing can listen on a dnsaddr' }
    const isBare = parts.length === 1 && IPS.includes(first.name)
    return isBare ? { at: first, message: 'the host needs /tcp or /udp and a port after it' } : undefined
  },
}
