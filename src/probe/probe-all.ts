import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Resolver } from '../dns/lookups.js'
import { MultiaddrError, refuse, safeMessage } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'
import { throwIfAborted } from '../net/arguments.js'
import { inScopes, type Scope, scopeOf } from '../net/scope.js'
import { type ConnectOptions, MAX_TIMER_MS } from '../node/connect.js'
import { guard } from '../node/guard.js'
import { type DialOptions, dial } from './dial.js'
import { machineResolver } from './machine-resolver.js'
import { Queue, remember } from './queue.js'
import { lookUp, type Resolution, sharedResolver } from './records.js'
import { type Outcome, ProbeFailure, type ProbeResult, resultOf } from './result.js'
import { hopOf, type Route, refusalOfTransport, routeTo } from './route.js'
import { trusting } from './web-certificate.js'

const DEFAULT_TIMEOUT_MS = 10_000
const HOSTS_AT_ONCE = 32

export interface ProbeRequest {
  address: Multiaddr
  /** The default is all. */
  scopes?: readonly Scope[] | undefined
}

interface Options {
  /** How often an endpoint that stays silent is dialled in all. */
  tries: number
  timeout?: number | undefined
  signal?: AbortSignal | undefined
  resolver?: Resolver | undefined
  ca?: ConnectOptions['ca']
  onResult?: (result: ProbeResult, index: number) => void
}

/**
 * A result for each target, in their order. Each name is looked up once and each endpoint dialled once, one at a time
 * to a host. The time-out starts when an endpoint's turn comes.
 */
export async function probeAll(targets: readonly ProbeRequest[], options: Options): Promise<ProbeResult[]> {
  const { tries, timeout = DEFAULT_TIMEOUT_MS, signal, resolver = machineResolver(), ca, onResult } = options
  if (!(typeof timeout === 'number' && timeout > 0)) refuse('a time-out in milliseconds', timeout, 'invalid-input')
  if (typeof resolver?.resolve4 !== 'function') refuse('a resolver', resolver, 'invalid-input')
  for (const { scopes } of targets) if (scopes !== undefined) inScopes(scopes)
  const secureContext = ca === undefined ? undefined : trusting(ca)
  throwIfAborted(signal)
  requireNode()

  const all = new AbortController()
  setMaxListeners(0, all.signal)
  const abort = (): void => all.abort(signal?.reason)
  signal?.addEventListener('abort', abort)
  const run = new ProbeSession(resolver, {
    tries,
    timeout: Math.min(timeout, MAX_TIMER_MS),
    signal: all.signal,
    secureContext,
  })
  try {
    return await Promise.all(
      targets.map(async (target, index) => {
        const result = await run.probe(target)
        all.signal.throwIfAborted()
        onResult?.(result, index)
        return result
      }),
    )
  } finally {
    signal?.removeEventListener('abort', abort)
    all.abort()
  }
}

/** Bun and Deno lack parts of Node's cryptography and TLS, so there a sound peer would seem to give a bad proof. */
function requireNode(): void {
  const other = ['bun', 'deno'].find((runtime) => runtime in process.versions)
  if (other) throw new MultiaddrError('unsupported', `the probe needs Node's cryptography, and cannot run in ${other}`)
}

/** What the targets of one call share: the answers so far, and the queues. */
class ProbeSession {
  readonly #resolver: Resolver
  readonly #outcomes = new Map<string, Promise<Outcome>>()
  readonly #hosts = new Map<string, Queue>()
  readonly #connections = new Queue(HOSTS_AT_ONCE)

  constructor(
    resolver: Resolver,
    private readonly options: DialOptions,
  ) {
    this.#resolver = sharedResolver(resolver, options)
  }

  async probe({ address, scopes }: ProbeRequest): Promise<ProbeResult> {
    const refusal = refusalOfTransport(address)
    if (refusal) return resultOf([{ address, ...refusal.outcome }])
    const records = await lookUp(address, this.#resolver)
    const endpoints = await Promise.all(
      records.map(async (found) => ({ address: found.address, ...(await this.#outcomeOf(found, scopes)) })),
    )
    const result = resultOf(endpoints)
    const hasNoRecord = records.some((found) => found.address === address && 'whyNone' in found)
    return hasNoRecord ? { ...result, endpoints: [] } : result
  }

  async #outcomeOf(found: Resolution, scopes: ProbeRequest['scopes']): Promise<Outcome> {
    const { address } = found
    const refusal = refusalOfTransport(address)
    if (refusal) return refusal.outcome
    if ('whyNone' in found) return withoutRecord(address, found.whyNone, scopes)
    let route: Route
    try {
      route = routeTo(address, found.named)
      // Before the outcomes are shared, since another target may be allowed what this one is not.
      if (scopes) guard(route.place, scopes)
    } catch (error) {
      if (error instanceof MultiaddrError) return new ProbeFailure('skipped', error.message).outcome
      throw error
    }
    return judge(address, await this.#dialOnce(route))
  }

  #dialOnce(route: Route): Promise<Outcome> {
    return remember(this.#outcomes, JSON.stringify(route), () => {
      const host = remember(this.#hosts, route.place.host, () => new Queue(1))
      return host.run(async () => {
        const outcome = await this.#connections.run(() => dial(route, this.options))
        await sleep(1) // for the socket to finish closing
        return outcome
      })
    })
  }
}

/** A name such as a container's means something only inside its network. Outside, having no record is no fault. */
function withoutRecord(address: Multiaddr, message: string, scopes: ProbeRequest['scopes']): Outcome {
  const scope = scopeOf(address)
  const isElsewhere = (scope === 'private' || scope === 'loopback') && scopes !== undefined && !scopes.includes(scope)
  const verdict = isElsewhere
    ? new ProbeFailure('skipped', `the name is ${scope}, and the scopes allowed are [${scopes.join(', ')}]`)
    : new ProbeFailure('unresolved', message)
  return verdict.outcome
}

/** Holds what an endpoint showed against what this address says of it. */
function judge(address: Multiaddr, outcome: Outcome): Outcome {
  const hop = hopOf(address)
  const isRelayed = !hop.equals(address)
  const { peerId, ...anonymous } = outcome
  if (peerId && hop.peerId && peerId !== hop.peerId) {
    const message = `${peerId} answered, in place of ${isRelayed ? 'the relay ' : ''}${hop.peerId}`
    return { ...outcome, status: 'wrong-peer', message: safeMessage(message) }
  }
  if (!isRelayed) return outcome
  const status = outcome.status === 'verified' ? 'answers' : outcome.status
  return { ...anonymous, status, message: safeMessage(`only the relay was probed: ${outcome.message}`) }
}
