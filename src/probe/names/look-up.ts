import type { Resolver } from '../../dns/lookups.js'
import { expandAll, type Step } from '../../dns/resolve.js'
import { MultiaddrError, quote } from '../../errors.js'
import type { Multiaddr } from '../../multiaddr.js'
import { isInstance } from '../../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr } from '../../protocols/dns.js'
import { describeNoMatch, problemsOf, questionOf } from './dead-ends.js'
import { TruncatingLookups } from './truncating-lookups.js'

const MAX_RESOLUTIONS = 4096

interface Trail {
  /** The address before its host was looked up. */
  readonly named: Multiaddr
  /** Says which name and TXT record led to the address. Empty if none did. */
  readonly origin: string
  /** The last name that was looked up on the way, in quotes. */
  readonly lastName?: string | undefined
}

/** One thing that an address leads to. */
export interface Resolution extends Trail {
  /** Without names, unless there is a `problem`. */
  readonly address: Multiaddr
  /** Why a name or a DNS record leads nowhere. */
  readonly problem?: string
  /** Whether the problem is a malformed TXT record beside usable ones. */
  readonly isIgnoredByNodes?: boolean
}

interface Expansion {
  /** Never empty. */
  readonly resolutions: Resolution[]
  /** Says which limit ended the expansion early, if one did. */
  readonly limitReached?: string | undefined
}

/** What `resolve` would return, and then what it would drop. At a limit, this keeps what it has found so far. */
export async function lookUp(address: Multiaddr, resolver: Resolver): Promise<Expansion> {
  const lookups = new TruncatingLookups(resolver)
  const steps: Step[] = []
  let resolved: Multiaddr[]
  try {
    resolved = await expandAll(address, lookups, { onStep: (step) => steps.push(step) })
  } catch (error) {
    if (!(error instanceof MultiaddrError)) throw error
    lookups.limitReached ??= error.message
    resolved = resolvedIn(steps)
  }

  const trailTo = trailsIn(steps)
  const resolutions: Resolution[] = resolved.map((each) => ({ address: each, ...trailTo(each) }))
  // After an error, look-ups that are still running may add steps.
  for (const step of [...steps]) {
    if (resolutions.length >= MAX_RESOLUTIONS) break
    for (const problem of await problemsOf(step, lookups)) {
      resolutions.push({ address: step.from, ...trailTo(step.from), problem, isIgnoredByNodes: step.to.length > 0 })
    }
  }
  const { limitReached } = lookups
  if (resolutions.length > 0) return { resolutions: resolutions.slice(0, MAX_RESOLUTIONS), limitReached }
  return { resolutions: [{ address, ...trailTo(address), problem: limitReached ?? describeNoMatch(steps) }] }
}

/** The distinct addresses without names that these steps have found. */
function resolvedIn(steps: Step[]): Multiaddr[] {
  const isResolved = (address: Multiaddr): boolean => ![Dns, Dns4, Dns6, Dnsaddr].some((name) => address.has(name))
  const all = steps.flatMap(({ to }) => to.filter(isResolved))
  return [...new Map(all.map((address) => [`${address}`, address])).values()]
}

function trailsIn(steps: Step[]): (address: Multiaddr) => Trail {
  const stepTo = new Map(steps.flatMap((step) => step.to.map((next) => [next, step] as const)))
  return (address) => {
    let named = address
    let step = stepTo.get(address)
    let host: string | undefined
    // A dnsaddr is expanded before any host name, so going back, the host names come first.
    for (; step && !isInstance(step.name, Dnsaddr); step = stepTo.get(step.from)) {
      named = step.from
      host = quote(questionOf(step.name))
    }
    const dnsaddr = step && quote(questionOf(step.name))
    const record = dnsaddr && `a TXT record of ${dnsaddr}`
    const origin = host && record ? `${host}, in ${record}` : (host ?? record)
    return { named, origin: origin ? `from ${origin}` : '', lastName: host ?? dnsaddr }
  }
}
