import type { ProtocolClass } from './contract.js'
import { KIND, type Kind } from './kind.js'
import { standardProtocols } from './standard.js'

const READERS = ['readText', 'readBytes', 'readValue']

const STATIC_CONSTANT = /\bstatic\s+\w+\s*=\s*[\w.'"-]+;?/g
const EMPTY_CLASS = /^class\b[\w\s.$]*\{\s*\}$/

/** The `Kind` that a class has from itself or from a base, unless it or a class between them has code of its own. */
export function inheritedKind(protocol: ProtocolClass): Kind | undefined {
  const kind = (protocol as { [KIND]?: Kind })[KIND]
  if (kind?.size !== protocol.size || protocol.takesRest) return undefined
  for (let each = protocol; !isBuiltIn(each); each = Object.getPrototypeOf(each)) {
    if (!addsOnlyConstants(each)) return undefined
  }
  return kind
}

function isBuiltIn(protocol: ProtocolClass): boolean {
  return Object.hasOwn(protocol, KIND) || standardProtocols.includes(protocol)
}

/**
 * Only its source shows whether a class has a constructor or fields. Any doubt, as where the engine hides the source,
 * means no: the class is then wrapped, which gives the same results more slowly.
 */
function addsOnlyConstants(protocol: ProtocolClass): boolean {
  if (!(protocol instanceof Function)) return false
  const hasMethods = Reflect.ownKeys(protocol.prototype).some((key) => key !== 'constructor')
  const hasReaders = READERS.some((name) => Object.hasOwn(protocol, name))
  const source = Function.prototype.toString.call(protocol)
  return !hasMethods && !hasReaders && EMPTY_CLASS.test(source.replace(STATIC_CONSTANT, ''))
}
