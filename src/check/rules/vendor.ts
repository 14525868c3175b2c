import { quote } from '../../errors.js'
import type { Registry } from '../../protocols/registry.js'
import { textOf } from '../text/edits.js'
import type { Problem } from './rule.js'
import { lookalikes, PORTS } from './vocabulary.js'

// Programs add protocols of their own, such as /grpc. Where the program is not known, an unknown name may be one.

const NAME = /^[a-z][a-z\d]*([-_][a-z\d]+)*$/
const MAX_NAME_LENGTH = 32

/** The warning to give in the place of the parser's error, if the name that it refuses could be a vendor's. */
export function vendorProtocol(address: string, problems: readonly Problem[], registry: Registry): Problem | undefined {
  const span = problems.find(({ rule }) => rule === 'unknown-protocol')?.span
  if (!span) return undefined
  const name = textOf(address, span)
  const isName = name.length <= MAX_NAME_LENGTH && NAME.test(name) && address[span.start - 1] === '/'
  if (!isName || resemblesProtocol(name, registry) || !hasPort(address.slice(0, span.start), registry)) return undefined
  const advice = `if it is the program's own, add ${quote(name)} to "vendorProtocols" in .multiaddr.json`
  const message = `${quote(name)} is not a standard protocol; ${advice}`
  return { severity: 'warning', rule: 'vendor-protocol', message, span }
}

/** Misspelt, or two names that lost the slash between them. */
function resemblesProtocol(name: string, registry: Registry): boolean {
  if (lookalikes(name, registry).length > 0) return true
  return [...registry].some(({ prefix }) => name.startsWith(prefix) && registry.get(name.slice(prefix.length)))
}

/** The parser got past this text, so a port in it has a valid host before it, or one with a problem of its own. */
function hasPort(before: string, registry: Registry): boolean {
  const isPort = (name: string): boolean => lookalikes(name, registry).some(({ prefix }) => PORTS.includes(prefix))
  return /[:/]\d+\/$/.test(before) || before.split('/').slice(2).some(isPort)
}
