import { MAX_COMPONENTS, spanAt } from '../codec/binary.js'
import { type Multiaddr, spansIn } from '../multiaddr.js'
import type { Entry } from '../protocols/entry.js'

/** The protocols of an address, in order and without their values. */
export type Shape = readonly Entry[]

/** A state of the automaton: the shape that leads to it, and the answer if an address has ended here. */
interface State<T> {
  readonly next: Map<Entry, State<T>>
  known: { answer: T } | undefined
}

// A real network has a few dozen shapes. This limit stops a peer from growing the automaton with invented ones.
const MAX_STATES = 1024

const newState = <T>(): State<T> => ({ next: new Map(), known: undefined })

/**
 * Compiles a question about shapes into an automaton over protocols, so that asking it is one walk over an address's
 * codes. States are added as shapes are met: building them all beforehand could take exponential time.
 */
export function compile<T>(answerFor: (shape: Shape) => T): (address: Multiaddr) => T | undefined {
  let start = newState<T>()
  let states = 1

  function addState(from: State<T>, entry: Entry): State<T> {
    const state = newState<T>()
    from.next.set(entry, state)
    states++
    return state
  }

  return (address) => {
    if (states > MAX_STATES) {
      start = newState()
      states = 1
    }
    const { packed, binding } = address
    const { registry } = binding
    let state = start
    for (let at = 0, count = 0; at < packed.length; count++) {
      // Only the drop-in holds a longer address, and an untrusted peer must not control how long a search takes.
      if (count === MAX_COMPONENTS) return undefined
      const { entry, end } = spanAt(packed, at, registry)
      state = state.next.get(entry) ?? addState(state, entry)
      at = end
    }
    state.known ??= { answer: answerFor(spansIn(address).map(({ entry }) => entry)) }
    return state.known.answer
  }
}
