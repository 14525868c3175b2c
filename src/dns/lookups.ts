import { MultiaddrError, quote } from '../errors.js'

/** The DNS client that {@link resolve} uses. Node's `dns.promises.Resolver` implements this interface. */
export interface Resolver {
  /** Returns the name's IPv4 addresses. */
  resolve4(name: string): Promise<string[]>
  /** Returns the name's IPv6 addresses. */
  resolve6(name: string): Promise<string[]>
  /** Returns the name's TXT records, each as the list of strings that it is split into. */
  resolveTxt(name: string): Promise<string[][]>
}

type Lookup<T> = (name: string, signal?: AbortSignal) => Promise<T>

// The signal cannot be a second argument, because that argument means something else to Node's and users' resolvers.
const withSignal = new WeakMap<object, Lookup<unknown[]>>()

/** Creates a resolver method whose request `resolve` can cancel. */
export function abortable<T>(lookup: Lookup<T[]>): (name: string) => Promise<T[]> {
  const method = (name: string): Promise<T[]> => lookup(name)
  withSignal.set(method, lookup)
  return method
}

/** Queries `resolver`. If the method is `abortable`, `signal` cancels the request. */
export function ask(resolver: Resolver, method: keyof Resolver, name: string, signal: AbortSignal): Promise<unknown[]> {
  return withSignal.get(resolver[method])?.(name, signal) ?? resolver[method](name)
}

const MAX_LOOKUPS = 128

// Node's error codes for a name, or a record type, that does not exist.
const NO_RECORDS: unknown[] = ['ENOTFOUND', 'ENODATA']

/** The look-ups of one call to `resolve`: each is made once, and counted. */
export class Lookups {
  readonly #answers = new Map<string, Promise<string[]>>()
  readonly #failures = new Map<string, MultiaddrError>()
  readonly #requests: AbortController[] = []

  constructor(private readonly resolver: Resolver) {}

  /** The error of the first look-up that failed. An empty answer is not a failure. */
  get failure(): MultiaddrError | undefined {
    return this.#failures.values().next().value
  }

  failureOf(name: string): MultiaddrError | undefined {
    return this.#failures.get(name.toLowerCase())
  }

  records(method: keyof Resolver, name: string): Promise<string[]> {
    const key = `${method} ${name.toLowerCase()}`
    const known = this.#answers.get(key)
    if (known) return known
    if (this.#answers.size === MAX_LOOKUPS) {
      throw new MultiaddrError('too-large', `stopped at ${quote(name)} after ${MAX_LOOKUPS} look-ups`)
    }
    const answer = this.#ask(method, name)
    this.#answers.set(key, answer)
    return answer
  }

  /** Cancels the pending look-ups, if the resolver supports that. */
  end(): void {
    for (const request of this.#requests) request.abort()
  }

  async #ask(method: keyof Resolver, name: string): Promise<string[]> {
    const request = new AbortController()
    this.#requests.push(request)
    try {
      const records = await ask(this.resolver, method, name, request.signal)
      return records.map((record) => (Array.isArray(record) ? record.join('') : String(record)))
    } catch (cause) {
      if (!NO_RECORDS.includes((cause as { code?: unknown })?.code) && !this.failureOf(name)) {
        const reason = cause instanceof Error ? cause.message : quote(cause)
        const failure = new MultiaddrError('dns-failed', `could not look up ${quote(name)}: ${reason}`, { cause })
        this.#failures.set(name.toLowerCase(), failure)
      }
      return []
    }
  }
}
