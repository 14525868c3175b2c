import type { Packed } from '../encodings/packed.js'
import { Fault } from '../errors.js'
import { isSameProtocol } from '../protocols/contract.js'
import type { Entry } from '../protocols/entry.js'
import { PathProtocol, Unix } from '../protocols/path.js'
import type { Registry } from '../protocols/registry.js'
import { spansOf } from './binary.js'

// An unescaped "/" ends a path early, and the parser then fails on the rest of the path.
// These hints name the real cause.

/** Adds the hint if `parsed`, the components before the fault, include a path that has no escaped "/". */
export function withHintAfterPath(fault: Fault, parsed: Packed, registry: Registry): Fault {
  const path = spansOf(parsed, registry).findLast(({ entry }) => escapesSlashes(entry))
  const mayHaveEndedEarly = path && !path.entry.print(parsed, path.valueStart, path.end).includes('%2F')
  return mayHaveEndedEarly ? withPathHint(fault, path.entry) : fault
}

/** Adds the hint if `entry` is a protocol with a percent-encoded path. */
export function withPathHint(fault: Fault, entry: Entry): Fault {
  if (!escapesSlashes(entry)) return fault
  const orGo = isSameProtocol(entry, Unix) ? ', or read this form with goRegistry' : ''
  return new Fault(fault.code, `${fault.reason}. A path is percent-encoded: write "/" as %2F${orGo}`, fault.details)
}

/** False for the `unix` of Go and of Rust, whose text has no escapes. */
function escapesSlashes({ protocol, parse }: Entry): boolean {
  if (!(protocol.prototype instanceof PathProtocol)) return false
  const sample = parse('a%2Fb', 0, 5)
  return typeof sample === 'string' && sample.endsWith('a/b')
}
