import { defaultRegistry } from '../binding.js'
import type { ComponentSpan } from '../codec/binary.js'
import { instanceAt } from '../codec/components.js'
import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr, spansIn } from '../multiaddr.js'
import type { Protocol, ProtocolClass } from '../protocols/contract.js'
import type { Registry } from '../protocols/registry.js'
import { type Plan, ShapeSearch, type Term } from './search.js'
import { compile } from './shapes.js'

/** A pattern over the protocols of an address. A match captures a `T`. Patterns can be nested. */
export interface Pattern<T = unknown> {
  /** Checks whether the whole address matches. */
  test(address: AddressLike): boolean
  /** Returns the captures, or undefined if the whole address does not match. */
  match(address: AddressLike): T | undefined
}

/** A protocol class, which matches one component, or a pattern. */
export type Part = ProtocolClass | Pattern

/** What a part captures: a class captures an instance, and a pattern its own captures. */
export type Capture<P> = P extends ProtocolClass<infer T> ? T : P extends Pattern<infer T> ? T : never

class Matcher<T> implements Pattern<T> {
  readonly #matchShape = compile((shape) => new ShapeSearch(shape).match(this.term))
  /** For each default registry, that registry with the pattern's classes added. */
  readonly #registries = new WeakMap<Registry, Registry>()

  constructor(
    readonly term: Term,
    readonly protocols: ReadonlySet<ProtocolClass>,
  ) {
    // A reactive proxy, as Vue makes, would hide the private fields. Vue does not wrap a frozen object.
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
  if (Array.isArray(plan)) return plan.map((each) => capture(each, address, spans))
  return instanceAt(address.packed, spans[plan.index] as ComponentSpan, plan.protocol)
}

function termOf(part: Part): Term {
  if (part instanceof Matcher) return part.term
  if (typeof part === 'function' && 'readText' in part) return { type: 'protocol', protocol: part }
  return refuse('a protocol class or a pattern', part, 'invalid-input')
}

/** The classes that a part mentions. */
export const protocolsIn = (part: Part): ProtocolClass[] =>
  part instanceof Matcher ? [...part.protocols] : [part as ProtocolClass]

function matcherOf<T>(term: Term, parts: Part[]): Pattern<T> {
  return new Matcher(term, new Set(parts.flatMap(protocolsIn)))
}

/**
 * Matches the parts one after another. Captures a tuple with one item for each part.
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

/**
 * Matches one of the parts: the first that lets the whole pattern match.
 *
 * @example
 * ```js
 * import { Tcp, Udp } from 'multiaddr-kit'
 * import { oneOf } from 'multiaddr-kit/match'
 *
 * oneOf(Tcp, Udp).match('/udp/4001').port // → 4001
 * ```
 */
export function oneOf<P extends Part[]>(...parts: P): Pattern<Capture<P[number]>> {
  return matcherOf({ type: 'choice', terms: parts.map(termOf) }, parts)
}

/**
 * Matches the part if it is there, and otherwise captures undefined.
 *
 * @example
 * ```js
 * import { Tls, Ws } from 'multiaddr-kit'
 * import { optional, pattern } from 'multiaddr-kit/match'
 *
 * const websocket = pattern(optional(Tls), Ws)
 * websocket.test('/tls/ws') // → true
 * websocket.test('/ws') // → true
 * ```
 */
export function optional<P extends Part>(part: P): Pattern<Capture<P> | undefined> {
  return matcherOf({ type: 'optional', term: termOf(part) }, [part])
}

/**
 * Matches the part zero or more times, as often as possible. Captures an array.
 *
 * @example
 * ```js
 * import { Tcp } from 'multiaddr-kit'
 * import { repeat } from 'multiaddr-kit/match'
 *
 * repeat(Tcp).match('/tcp/1/tcp/2').map(({ port }) => port) // → [1, 2]
 * ```
 */
export function repeat<P extends Part>(part: P): Pattern<Capture<P>[]> {
  return matcherOf({ type: 'repeat', term: termOf(part) }, [part])
}

/** Matches one component of any other protocol. */
export function otherThan(protocol: ProtocolClass): Pattern<Protocol> {
  return matcherOf({ type: 'other than', protocol }, [])
}

/** Returns a function that finds the label of the first pattern that matches an address. */
export function classifier<Label>(labelled: [Label, Pattern][]): (address: Multiaddr) => Label | undefined {
  return compile((shape) => {
    const search = new ShapeSearch(shape)
    return labelled.find(([, each]) => search.match(termOf(each)))?.[0]
  })
}
