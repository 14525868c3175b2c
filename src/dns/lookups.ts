import { MultiaddrError, quote } from '../errors.js'

/** What `resolve` asks. Node's `dns.promises.Resolver` is one. */
export interface Resolver {
  resolve4(name: string): Promise<string[]>
  resolve6(name: string): Promise<string[]>
  /** Each record as the strings that it is split into. */
  resolveTxt(name: string): Promise<string[][]>
}

type Lookup<T> = (name: string, signal?: AbortSignal) => Promise<T>

// A resolver's methods take a name alone, since Node's and users' own give other meanings to a second argument.
const withSignal = new WeakMap<object, Lookup<unknown[]>>()

/** A resolver's method whose work `resolve` can end. */
export function abortable<T>(lookup: Lookup<T[]>): (name: string) => Promise<T[]> {
  const method = (name: string): Promise<T[]> => lookup(name)
  withSignal.set(method, lookup)
  return method
}

/** Asks `resolver`, and lets `signal` end the work if its method is abortable. */
export function ask(resolver: Resolver, method: keyof Resolver, name: string, signal: AbortSignal): Promise<unknown[]> {
  return withSignal.get(resolver[method])?.(name, signal) ?? resolver[method](name)
}

const MAX_LOOKUPS = 128

// How Node says that the name, or a record of this type, does not exist.
const NO_RECORDS: unknown[] = ['ENOTFOUND', 'ENODATA']

/** The look-ups of one call to `resolve`: each is made once, and counted. */
export class Lookups {
  readonly #answers = new Map<string, Promise<string[]>>()
  readonly #failures = new Map<string, MultiaddrError>()
  readonly #requests: AbortController[] = []

  constructor(private readonly resolver: Resolver) {}

  /** The first look-up that got no answer, as opposed to an empty one. */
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

  /** Ends the look-ups that are still out, where the resolver allows it. */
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
