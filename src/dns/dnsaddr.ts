import { attempt } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { firstHop } from '../net/hop.js'
import type { Lookups } from './lookups.js'

export const KEY = 'dnsaddr='

/** One level of `dnsaddr`: the records of `name` that end with `suffix`, or that may lead to ones that do. */
export async function expandDnsaddr(name: string, suffix: Multiaddr, lookups: Lookups): Promise<Multiaddr[]> {
  const found: Multiaddr[] = []
  for (const text of await lookups.records('resolveTxt', `_dnsaddr.${name}`)) {
    if (!text.startsWith(KEY)) continue
    const record = Multiaddr.tryFrom(text.slice(KEY.length), suffix.registry)
    if (!record || record.bytes.length === 0) continue
    // A record is also skipped if adding the suffix would exceed the limits.
    const address = attempt(() => withSuffix(record, suffix))
    if (address) found.push(address)
  }
  return found
}

/** The address that a record resolves to, or undefined if the record does not match the suffix. */
function withSuffix(record: Multiaddr, suffix: Multiaddr): Multiaddr | undefined {
  if (record.endsWith(suffix)) return record
  // In a relayed address the name is the relay's, so its records end before `/p2p-circuit`.
  const { length } = firstHop(suffix)
  const relaySuffix = suffix.slice(0, length)
  // A nested `dnsaddr` whose own suffix is less specific gets the more specific suffix.
  const isLooser = record.startsWith('/dnsaddr') && relaySuffix.endsWith(record.slice(1))
  if (isLooser) return record.slice(0, 1).encapsulate(suffix)
  return record.endsWith(relaySuffix) ? record.encapsulate(suffix.slice(length)) : undefined
}
