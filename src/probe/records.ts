import { KEY } from '../dns/dnsaddr.js'
import { ask, Lookups, type Resolver } from '../dns/lookups.js'
import { expandAll, type Step } from '../dns/resolve.js'
import { MultiaddrError, quote } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { isInstance, type Protocol } from '../protocols/contract.js'
import { Dns4, Dns6, Dnsaddr } from '../protocols/dns.js'
import { type Limits, withDeadline } from './deadline.js'
import { Queue, remember } from './queue.js'

const LOOKUPS_AT_ONCE = 32

/** An address without names, and how it stood before its host was looked up; or one with a name that leads nowhere. */
export type Resolution = { address: Multiaddr; named: Multiaddr } | { address: Multiaddr; whyNone: string }

/** A resolver that asks each question once, a few at a time, and each within the limits. */
export function sharedResolver(resolver: Resolver, limits: Limits): Resolver {
  const answers = new Map<string, Promise<unknown[]>>()
  const queue = new Queue(LOOKUPS_AT_ONCE)
  const shared =
    <T>(method: keyof Resolver) =>
    (name: string) =>
      remember(answers, `${method} ${name.toLowerCase()}`, () =>
        queue.run(() => withDeadline(limits, async ({ signal }) => ask(resolver, method, name, signal))),
      ) as Promise<T[]>
  return { resolve4: shared('resolve4'), resolve6: shared('resolve6'), resolveTxt: shared('resolveTxt') }
}

/** What `resolve` gives, and then the records that it would drop because their names have none. It is never empty. */
export async function lookUp(address: Multiaddr, resolver: Resolver): Promise<Resolution[]> {
  const lookups = new Lookups(resolver)
  const namedForms = new Map<Multiaddr, Multiaddr>()
  const deadEnds: Step[] = []

  function onStep(step: Step): void {
    const { from, name, to } = step
    if (to.length === 0) deadEnds.push(step)
    if (isInstance(name, Dnsaddr)) return
    for (const next of to) namedForms.set(next, namedForms.get(from) ?? from)
  }

  try {
    const resolved = await expandAll(address, lookups, { onStep })
    const found: Resolution[] = resolved.map((each) => ({ address: each, named: namedForms.get(each) ?? each }))
    for (const step of deadEnds) {
      const whyNone = await faultOf(step, lookups)
      if (whyNone) found.push({ address: step.from, whyNone })
    }
    if (found.length > 0) return found
    const [miss] = deadEnds
    const whyNone = miss
      ? `no TXT record of ${quote(questionOf(miss.name))} ends with ${quote(`${miss.from.slice(1)}`)}`
      : 'its dnsaddr records lead only to each other'
    return [{ address, whyNone }]
  } catch (error) {
    if (error instanceof MultiaddrError) return [{ address, whyNone: error.message }]
    throw error
  }
}

const questionOf = (name: Protocol): string => (isInstance(name, Dnsaddr) ? '_dnsaddr.' : '') + name.writeText()

/** Why a name led nowhere. It is no fault if a dnsaddr's records are sound, but are those of other peers. */
async function faultOf({ from, name }: Step, lookups: Lookups): Promise<string | undefined> {
  const asked = questionOf(name)
  const failure = lookups.failureOf(asked)
  if (failure) return failure.message
  if (!isInstance(name, Dnsaddr)) return `${quote(asked)} has no ${addressTypesOf(name)} record`

  const texts = await lookups.records('resolveTxt', asked)
  if (texts.length === 0) return `${quote(asked)} has no TXT record`
  const isKeyed = (text: string): boolean => text.startsWith(KEY)
  const addressIn = (text: string): Multiaddr | undefined => Multiaddr.tryFrom(text.slice(KEY.length), from.registry)
  const malformed = texts.find((text) => isKeyed(text) && !addressIn(text)?.bytes.length)
  if (malformed) return `the TXT record ${quote(malformed)} of ${quote(asked)} holds no valid address`
  // Beside good records, one without the key is a mistake only if it looks like an address.
  const unkeyed =
    texts.find((text) => !isKeyed(text) && text.includes('/')) ?? (texts.some(isKeyed) ? undefined : texts[0])
  if (unkeyed === undefined) return undefined
  return `the TXT record ${quote(unkeyed)} of ${quote(asked)} lacks "${KEY}" at its start`
}

function addressTypesOf(name: Protocol): string {
  if (isInstance(name, Dns4)) return 'A'
  return isInstance(name, Dns6) ? 'AAAA' : 'A or AAAA'
}
