import { Lookups, type Resolver } from '../../dns/lookups.js'
import { MultiaddrError } from '../../errors.js'

// TXT records are looked up first. Without a reserve they could use up the limit, and leave no host to dial.
const RESERVED_HOST_LOOKUPS = 32

/** Look-ups that find nothing once the limit is reached, where `Lookups` would throw. */
export class TruncatingLookups extends Lookups {
  /** Says which limit was reached, if one was. */
  limitReached: string | undefined

  readonly #reserve: Lookups
  readonly #hostQuestions = new Set<string>()
  readonly #droppedNames = new Set<string>()

  constructor(resolver: Resolver) {
    super(resolver)
    this.#reserve = new Lookups(resolver)
  }

  override records(method: keyof Resolver, name: string): Promise<string[]> {
    const isHost = method !== 'resolveTxt'
    if (isHost) this.#hostQuestions.add(`${method} ${name}`)
    try {
      return super.records(method, name)
    } catch (error) {
      if (!(error instanceof MultiaddrError)) throw error
      if (isHost && this.#hostQuestions.size <= RESERVED_HOST_LOOKUPS) return this.#reserve.records(method, name)
      this.limitReached ??= error.message
      this.#droppedNames.add(name)
      return Promise.resolve([])
    }
  }

  override failureOf(name: string): MultiaddrError | undefined {
    return super.failureOf(name) ?? this.#reserve.failureOf(name)
  }

  /** Whether the limit kept this name from being looked up. */
  isDropped(name: string): boolean {
    return this.#droppedNames.has(name)
  }
}
