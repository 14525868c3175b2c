import { isSameProtocol, type ProtocolClass } from '../protocols/contract.js'
import type { Shape } from './shapes.js'

/** What a pattern is made of. */
export type Term =
  | { readonly type: 'protocol' | 'other than'; readonly protocol: ProtocolClass }
  | { readonly type: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly type: 'optional' | 'repeat'; readonly term: Term }

/** A match's captures, with a component's index and the class that matched it in place of each instance. */
export type Plan = { readonly index: number; readonly protocol?: ProtocolClass } | undefined | Plan[]

/** The preferred plan for each position where a match can end. The entries are in order of preference. */
type Ends = Map<number, Plan>

/** Matches terms against one shape. Each term is tried at most once at each position, which avoids exponential time. */
export class ShapeSearch {
  readonly #shape: Shape
  readonly #known: Map<Term, Ends>[] = []

  constructor(shape: Shape) {
    this.#shape = shape
  }

  /** The plan of a match of the whole shape, if there is one. */
  match(term: Term): { plan: Plan } | undefined {
    const ends = this.#endsOf(term, 0)
    return ends.has(this.#shape.length) ? { plan: ends.get(this.#shape.length) } : undefined
  }

  #endsOf(term: Term, start: number): Ends {
    this.#known[start] ??= new Map()
    let ends = this.#known[start].get(term)
    if (!ends) {
      ends = this.#find(term, start)
      this.#known[start].set(term, ends)
    }
    return ends
  }

  #find(term: Term, start: number): Ends {
    const ends: Ends = new Map()
    const entry = this.#shape[start]
    switch (term.type) {
      case 'protocol':
        if (entry && isSameProtocol(entry, term.protocol))
          ends.set(start + 1, { index: start, protocol: term.protocol })
        return ends
      case 'other than':
        if (entry && !isSameProtocol(entry, term.protocol)) ends.set(start + 1, { index: start })
        return ends
      case 'choice':
        for (const choice of term.terms) {
          for (const [end, plan] of this.#endsOf(choice, start)) offer(ends, end, plan)
        }
        return ends
      case 'optional':
        for (const [end, plan] of this.#endsOf(term.term, start)) offer(ends, end, plan)
        offer(ends, start, undefined)
        return ends
      case 'repeat':
        for (const [middle, first] of this.#endsOf(term.term, start)) {
          if (middle === start) continue
          for (const [end, rest] of this.#endsOf(term, middle)) offer(ends, end, [first, ...(rest as Plan[])])
        }
        offer(ends, start, [])
        return ends
      case 'sequence':
        return this.#endsOfSequence(term.terms, start)
    }
  }

  #endsOfSequence(terms: readonly Term[], start: number): Ends {
    let ends = new Map<number, Plan[]>([[start, []]])
    for (const term of terms) {
      if (ends.size === 0) break
      const longer = new Map<number, Plan[]>()
      for (const [middle, before] of ends) {
        for (const [end, last] of this.#endsOf(term, middle)) offer(longer, end, [...before, last])
      }
      ends = longer
    }
    return ends
  }
}

/** Records a plan for an end position, unless an earlier plan already reaches it. */
function offer<P>(ends: Map<number, P>, end: number, plan: P): void {
  if (!ends.has(end)) ends.set(end, plan)
}
