import type { Resolver } from '../dns/lookups.js'
import type { NodeRecord } from '../enr/record.js'
import { MultiaddrError, safeMessage } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { type Scope, scopeOf } from '../net/scope.js'
import { guard } from '../node/guard.js'
import { combine, type EndpointOutcome } from './combine.js'
import { type DialOptions, dial } from './dial.js'
import { staleRecordWarning } from './discovery.js'
import { HostPacer, type PacingOptions } from './host-pacer.js'
import { lookUp, type Resolution } from './names/look-up.js'
import { sharedResolver } from './names/shared-resolver.js'
import { Queue, remember } from './queue.js'
import { isFailure, type Outcome, type ProbeResult, skipped, withRemark } from './result.js'
import { discoveryRouteTo, hopOf, keyOfRoute, type Route, reasonToSkip, routeTo } from './route.js'

const HOSTS_AT_ONCE = 32

export interface ProbeRequest {
  readonly address: Multiaddr | NodeRecord
  /** The scopes that may be dialled. The default is all. */
  readonly scopes?: readonly Scope[] | undefined
  /** Gets the scope of each endpoint that is skipped because of `scopes`. */
  readonly onOutOfScope?: (scope: Scope) => void
}

interface ProbedEndpoints {
  readonly outcomes: EndpointOutcome[]
  readonly limitReached?: string | undefined
}

/**
 * What the requests of one call share. Each name is looked up once, and addresses with equal routes share one dial.
 * The time-out starts when an endpoint's turn comes.
 */
export class ProbeSession {
  readonly #resolver: Resolver
  readonly #outcomes = new Map<string, Promise<Outcome>>()
  readonly #hosts = new Map<string, HostPacer>()
  readonly #connections = new Queue(HOSTS_AT_ONCE)

  constructor(
    resolver: Resolver,
    private readonly options: DialOptions & PacingOptions,
  ) {
    this.#resolver = sharedResolver(resolver, options)
  }

  async probe(request: ProbeRequest): Promise<ProbeResult> {
    const { address } = request
    if (!(address instanceof Multiaddr)) return this.#probeRecord(address, request)
    const { outcomes, limitReached, hasNoRecord } = await this.#probeAddress(address, request)
    return hasNoRecord ? withoutEndpoints(outcomes[0] as Outcome) : combine(outcomes, limitReached)
  }

  async #probeRecord(record: NodeRecord, request: ProbeRequest): Promise<ProbeResult> {
    if (record.entries.has('eth')) {
      return withoutEndpoints(skipped('the record has an "eth" key, so its node speaks devp2p, which is not probed'))
    }
    const parts = await Promise.all([
      ...record.addresses.map((address) => this.#probeAddress(address, request)),
      ...record.discovery.map((address) => this.#probeDiscovery(address, record, request)),
    ])
    if (parts.length === 0) return withoutEndpoints(skipped('the record has no endpoint'))
    const outcomes = parts.flatMap((part) => part.outcomes)
    return combine(outcomes, parts.find((part) => part.limitReached)?.limitReached)
  }

  async #probeDiscovery(address: Multiaddr, record: NodeRecord, request: ProbeRequest): Promise<ProbedEndpoints> {
    const outcome = await this.#dialGuarded(address, () => discoveryRouteTo(address, record), request)
    const warning = outcome.currentRecord && staleRecordWarning(record, outcome.currentRecord)
    return { outcomes: [{ address, ...outcome, warning }] }
  }

  async #probeAddress(address: Multiaddr, request: ProbeRequest): Promise<ProbedEndpoints & { hasNoRecord?: boolean }> {
    const reason = reasonToSkip(address)
    if (reason) return { outcomes: [{ address, ...skipped(reason) }] }
    const { resolutions, limitReached } = await lookUp(address, this.#resolver)
    const outcomes = await Promise.all(
      resolutions.map(async (resolution) => {
        const outcome = await this.#outcomeOf(resolution, request)
        const { address, origin, lastName, isIgnoredByNodes } = resolution
        const message = withRemark(outcome.message, isFailure(outcome.status) ? origin : '')
        return { address, ...outcome, message, lastName, isIgnoredByNodes }
      }),
    )
    return {
      outcomes,
      limitReached,
      hasNoRecord: resolutions.every((each) => each.problem && each.address === address),
    }
  }

  async #outcomeOf({ address, named, problem }: Resolution, request: ProbeRequest): Promise<Outcome> {
    const reason = reasonToSkip(address)
    if (reason) return skipped(reason)
    if (problem) return outcomeOfDeadEnd(address, problem, request)
    return checkPeerId(address, await this.#dialGuarded(address, () => routeTo(address, named), request))
  }

  /** The scopes are checked before an outcome is shared, because another request may be allowed more. */
  async #dialGuarded(address: Multiaddr, makeRoute: () => Route, request: ProbeRequest): Promise<Outcome> {
    let route: Route | undefined
    try {
      route = makeRoute()
      if (request.scopes) guard(route.place, request.scopes)
    } catch (error) {
      if (!(error instanceof MultiaddrError)) throw error
      const scope = route && scopeOf(address)
      if (scope) request.onOutOfScope?.(scope)
      return skipped(error.message)
    }
    return this.#dialOnce(route)
  }

  #dialOnce(route: Route): Promise<Outcome> {
    return remember(this.#outcomes, keyOfRoute(route), () => {
      const { host } = route.place
      const pacer = remember(this.#hosts, host, () => new HostPacer(host))
      return pacer.run(() => this.#connections.run(() => dial(route, this.options)), this.options)
    })
  }
}

const withoutEndpoints = ({ status, message }: Outcome): ProbeResult => ({
  status,
  message,
  warnings: [],
  endpoints: [],
})

/** A private name, such as a container's, has a record only inside its own network. Elsewhere that is no failure. */
function outcomeOfDeadEnd(address: Multiaddr, problem: string, { scopes, onOutOfScope }: ProbeRequest): Outcome {
  const scope = scopeOf(address)
  const isOutOfScope = (scope === 'private' || scope === 'loopback') && scopes !== undefined && !scopes.includes(scope)
  if (!isOutOfScope) return { status: 'unresolved', message: safeMessage(problem) }
  onOutOfScope?.(scope)
  return skipped(`the name is ${scope}, and the scopes allowed are [${scopes.join(', ')}]`)
}

/** Compares the proved peer id with the expected one. For a relayed address, that is the relay's id. */
function checkPeerId(address: Multiaddr, outcome: Outcome): Outcome {
  const hop = hopOf(address)
  const isRelayed = !hop.equals(address)
  const { peerId, ...anonymous } = outcome
  if (peerId && hop.peerId && peerId !== hop.peerId) {
    const message = `${peerId} answered, in place of ${isRelayed ? 'the relay ' : ''}${hop.peerId}`
    return { ...outcome, status: 'wrong-peer', message: safeMessage(message) }
  }
  if (!isRelayed || outcome.status === 'skipped') return outcome
  const status = outcome.status === 'verified' ? 'answers' : outcome.status
  return { ...anonymous, status, message: safeMessage(`only the relay was probed: ${outcome.message}`) }
}
