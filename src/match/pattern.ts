import { defaultRegistry } from '../binding.js'
import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { isInstance, type Protocol, type ProtocolClass } from '../protocols/contract.js'

/** A shape of address, which captures a `T`. It can be a part of another pattern. */
export interface Pattern<T = unknown> {
  /** Whether the whole address has this shape. */
  test(address: AddressLike): boolean
  /** The captures, or undefined unless the whole address has this shape. */
  match(address: AddressLike): T | undefined
}

/** A protocol class, which matches one component, or a pattern. */
export type Part = ProtocolClass | Pattern

/** What a part captures: an instance for a class, and for a pattern what that captures. */
export type Capture<P> = P extends ProtocolClass<infer T> ? T : P extends Pattern<infer T> ? T : never

/** For each place where a match can end, its preferred capture. The order is that of preference too. */
type Ends = Map<number, unknown>

type Step = (start: number, endsOf: (part: Part, start: number) => Ends) => Ends

class Matcher<T> implements Pattern<T> {
  readonly protocols: Set<ProtocolClass>

  constructor(
    parts: Part[],
    readonly step: Step,
  ) {
    this.protocols = new Set(parts.flatMap(protocolsIn))
  }

  test(address: AddressLike): boolean {
    return this.#run(address) !== undefined
  }

  match(address: AddressLike): T | undefined {
    return this.#run(address)?.capture
  }

  #run(address: AddressLike): { capture: T } | undefined {
    const { components } = address instanceof Multiaddr ? address : this.#parse(address)
    const ends = matcherOver(components)(this, 0)
    return ends.has(components.length) ? { capture: ends.get(components.length) as T } : undefined
  }

  /** Text may use the pattern's own classes without their being registered. */
  #parse(input: AddressLike): Multiaddr {
    const unregistered = [...this.protocols].filter(({ code }) => !defaultRegistry().get(code))
    return Multiaddr.from(input, defaultRegistry().with(...unregistered))
  }
}

function protocolsIn(part: Part): ProtocolClass[] {
  if (part instanceof Matcher) return [...part.protocols]
  return typeof part === 'function' && 'readText' in part
    ? [part]
    : refuse('a protocol class or a pattern', part, 'invalid-input')
}

/** Each part is tried at most once at each place, so no pattern takes exponential time. */
function matcherOver(components: readonly Protocol[]): (part: Part, start: number) => Ends {
  const known: Map<Part, Ends>[] = []
  return function endsOf(part, start): Ends {
    if (!(part instanceof Matcher)) {
      const component = components[start]
      return new Map(component && isInstance(component, part as ProtocolClass) ? [[start + 1, component]] : [])
    }
    known[start] ??= new Map()
    const ends = known[start].get(part) ?? part.step(start, endsOf)
    known[start].set(part, ends)
    return ends
  }
}

/** Adds the ends that `ends` lacks, so that an earlier way to reach one wins. */
function merge(ends: Ends, more: Ends, capture = (value: unknown): unknown => value): Ends {
  for (const [end, value] of more) if (!ends.has(end)) ends.set(end, capture(value))
  return ends
}

/** The parts one after another. It captures a tuple with an item for each. */
export function pattern<P extends Part[]>(...parts: P): Pattern<{ [I in keyof P]: Capture<P[I]> }> {
  return new Matcher(parts, (start, endsOf) => {
    let ends: Ends = new Map([[start, []]])
    for (const part of parts) {
      const next: Ends = new Map()
      for (const [end, before] of ends) merge(next, endsOf(part, end), (last) => [...(before as unknown[]), last])
      ends = next
    }
    return ends
  })
}

/** The first of the parts that lets the whole pattern match. */
export function oneOf<P extends Part[]>(...parts: P): Pattern<Capture<P[number]>> {
  return new Matcher(parts, (start, endsOf) =>
    parts.reduce<Ends>((ends, part) => merge(ends, endsOf(part, start)), new Map()),
  )
}

/** The part if it is there. Otherwise it captures undefined. */
export function optional<P extends Part>(part: P): Pattern<Capture<P> | undefined> {
  return new Matcher([part], (start, endsOf) => merge(new Map(endsOf(part, start)), new Map([[start, undefined]])))
}

/** The part zero or more times, as often as it can. It captures an array. */
export function repeat<P extends Part>(part: P): Pattern<Capture<P>[]> {
  const repeated: Pattern<Capture<P>[]> = new Matcher([part], (start, endsOf) => {
    const ends: Ends = new Map()
    for (const [end, first] of endsOf(part, start)) {
      if (end > start) merge(ends, endsOf(repeated, end), (rest) => [first, ...(rest as unknown[])])
    }
    return ends.set(start, [])
  })
  return repeated
}
