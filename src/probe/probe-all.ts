import { setMaxListeners } from 'node:events'
import type { Resolver } from '../dns/lookups.js'
import { MultiaddrError, refuse } from '../errors.js'
import { throwIfAborted } from '../net/arguments.js'
import { inScopes } from '../net/scope.js'
import type { ConnectOptions } from '../node/connect.js'
import { DEFAULT_TIMEOUT_MS } from './deadline.js'
import type { PacingOptions } from './host-pacer.js'
import { machineResolver } from './names/machine-resolver.js'
import type { ProbeResult } from './result.js'
import { type ProbeRequest, ProbeSession } from './session.js'
import { trusting } from './web-certificate.js'

interface ProbeAllOptions extends Pick<PacingOptions, 'pauses'> {
  /** How many times to dial an endpoint that stays silent. */
  tries: number
  timeout?: number | undefined
  signal?: AbortSignal | undefined
  resolver?: Resolver | undefined
  ca?: ConnectOptions['ca']
  /** Gets each result as soon as it is complete, so that a caller keeps it if the call rejects later. */
  onResult?: (result: ProbeResult, index: number) => void
}

/**
 * A result for each request, in their order. If a bug in this package breaks one request, the others still finish
 * before the call rejects.
 */
export async function probeAll(requests: readonly ProbeRequest[], options: ProbeAllOptions): Promise<ProbeResult[]> {
  const { tries, pauses, timeout = DEFAULT_TIMEOUT_MS, signal, resolver = machineResolver(), ca, onResult } = options
  if (!(typeof timeout === 'number' && timeout > 0)) refuse('a time-out in milliseconds', timeout, 'invalid-input')
  if (typeof resolver?.resolve4 !== 'function') refuse('a resolver', resolver, 'invalid-input')
  for (const { scopes } of requests) if (scopes !== undefined) inScopes(scopes)
  const secureContext = ca === undefined ? undefined : trusting(ca)
  throwIfAborted(signal)
  requireNode()

  const all = new AbortController()
  setMaxListeners(0, all.signal)
  const abort = (): void => all.abort(signal?.reason)
  signal?.addEventListener('abort', abort)
  const session = new ProbeSession(resolver, { timeout, signal: all.signal, tries, pauses, secureContext })
  const results = requests.map(async (request, index) => {
    const result = await session.probe(request)
    all.signal.throwIfAborted()
    onResult?.(result, index)
    return result
  })
  await Promise.allSettled(results)
  signal?.removeEventListener('abort', abort)
  all.abort()
  return Promise.all(results)
}

/** Bun and Deno lack parts of Node's cryptography and TLS, so a working peer would seem to give an invalid proof. */
function requireNode(): void {
  const other = ['bun', 'deno'].find((runtime) => runtime in process.versions)
  if (other) throw new MultiaddrError('unsupported', `the probe needs Node's cryptography, and cannot run in ${other}`)
}
