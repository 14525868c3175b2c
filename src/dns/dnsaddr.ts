import { attempt } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { firstHop } from '../net/hop.js'
import type { Lookups } from './lookups.js'

const KEY = 'dnsaddr='

/** One level of `dnsaddr`: the records of `name` that end with `suffix`, or that may lead to ones that do. */
export async function expandDnsaddr(name: string, suffix: Multiaddr, lookups: Lookups): Promise<Multiaddr[]> {
  // In a relayed address the name is the relay's, and its records do not go on to the circuit.
  const hop = firstHop(suffix)
  const circuit = suffix.slice(hop.components.length)
  return (await lookups.records('resolveTxt', `_dnsaddr.${name}`)).flatMap((text) => {
    const record = text.startsWith(KEY) && Multiaddr.tryFrom(text.slice(KEY.length), suffix.registry)
    if (!record || record.components.length === 0) return []
    if (record.endsWith(suffix)) return record
    // A nested name with a looser suffix of its own takes on the stricter one.
    const isLooser = record.startsWith('/dnsaddr') && hop.endsWith(record.slice(1))
    if (isLooser) return record.slice(0, 1).encapsulate(suffix)
    return (record.endsWith(hop) && attempt(() => record.encapsulate(circuit))) || []
  })
}
