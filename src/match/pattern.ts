import { defaultRegistry } from '../binding.js'
import type { ComponentSpan } from '../codec/binary.js'
import { instanceAt } from '../codec/components.js'
import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr, spansIn } from '../multiaddr.js'
import type { Protocol, ProtocolClass } from '../protocols/contract.js'
import type { Registry } from '../protocols/registry.js'
import { type Plan, ShapeSearch, type Term } from './search.js'
import { compile } from './shapes.js'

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

class Matcher<T> implements Pattern<T> {
  readonly #matchShape = compile((shape) => new ShapeSearch(shape).match(this.term))
  /** For each default registry, the one in which text is read. */
  readonly #registries = new WeakMap<Registry, Registry>()

  constructor(
    readonly term: Term,
    readonly protocols: ReadonlySet<ProtocolClass>,
  ) {
    // A reactive proxy, as Vue makes, would hide the private fields. None is put around a frozen object.
    Object.freeze(this)
  }

  test(address: AddressLike): boolean {
    return this.#matchShape(this.#read(address)) !== undefined
  }

  match(address: AddressLike): T | undefined {
    const parsed = this.#read(address)
    const found = this.#matchShape(parsed)
    return found && (capture(found.plan, parsed, spansIn(parsed)) as T)
  }

  /** Text may use the pattern's own classes without their being registered. */
  #read(input: AddressLike): Multiaddr {
    if (input instanceof Multiaddr) return input
    const base = defaultRegistry()
    let registry = this.#registries.get(base)
    if (!registry) {
      registry = base.with(...[...this.protocols].filter(({ code }) => !base.get(code)))
      this.#registries.set(base, registry)
    }
    return Multiaddr.from(input, registry)
  }
}

function capture(plan: Plan, address: Multiaddr, spans: ComponentSpan[]): unknown {
  if (plan === undefined) return undefined
  if (typeof plan === 'number') return instanceAt(address.packed, spans[plan] as ComponentSpan)
  return plan.map((each) => capture(each, address, spans))
}

function termOf(part: Part): Term {
  if (part instanceof Matcher) return part.term
  if (typeof part === 'function' && 'readText' in part) return { type: 'protocol', protocol: part }
  return refuse('a protocol class or a pattern', part, 'invalid-input')
}

function matcherOf<T>(term: Term, parts: Part[]): Pattern<T> {
  const protocols = parts.flatMap((part) => (part instanceof Matcher ? [...part.protocols] : (part as ProtocolClass)))
  return new Matcher(term, new Set(protocols))
}

/**
 * The parts one after another. It captures a tuple with an item for each.
 *
 * @example
 * ```js
 * import { Ip4, Ip6, Tcp } from 'multiaddr-kit'
 * import { oneOf, pattern } from 'multiaddr-kit/match'
 *
 * const tcp = pattern(oneOf(Ip4, Ip6), Tcp)
 * const [, { port }] = tcp.match('/ip6/::1/tcp/4001')
 * port // → 4001
 * tcp.test('/ip6/::1/udp/4001') // → false
 * ```
 */
export function pattern<P extends Part[]>(...parts: P): Pattern<{ [I in keyof P]: Capture<P[I]> }> {
  return matcherOf({ type: 'sequence', terms: parts.map(termOf) }, parts)
}

/** The first of the parts that lets the whole pattern match. */
export function oneOf<P extends Part[]>(...parts: P): Pattern<Capture<P[number]>> {
  return matcherOf({ type: 'choice', terms: parts.map(termOf) }, parts)
}

/** The part if it is there. Otherwise it captures undefined. */
export function optional<P extends Part>(part: P): Pattern<Capture<P> | undefined> {
  return matcherOf({ type: 'optional', term: termOf(part) }, [part])
}

/** The part zero or more times, as often as it can. It captures an array. */
export function repeat<P extends Part>(part: P): Pattern<Capture<P>[]> {
  return matcherOf({ type: 'repeat', term: termOf(part) }, [part])
}

/** One component of any other protocol. */
export function otherThan(protocol: ProtocolClass): Pattern<Protocol> {
  return matcherOf({ type: 'other than', protocol }, [])
}

/** A function that gives the label of the first of these patterns to match an address. */
export function classifier<Label>(labelled: [Label, Pattern][]): (address: Multiaddr) => Label | undefined {
  return compile((shape) => {
    const search = new ShapeSearch(shape)
    return labelled.find(([, each]) => search.match(termOf(each)))?.[0]
  })
}
