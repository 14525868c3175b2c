import { quote } from '../../errors.js'
import type { Registry } from '../../protocols/registry.js'
import { textOf } from '../text/edits.js'
import type { Problem } from './rule.js'
import { looksLike } from './value-guesses.js'
import { lookalikes, PORTS } from './vocabulary.js'

// Programs add protocols of their own, such as /grpc. Where the program is not known, an unknown name may be one.

/** The warning that replaces the parser's error, if the unknown name could be a vendor's protocol. */
export function vendorProtocol(address: string, problems: readonly Problem[], registry: Registry): Problem | undefined {
  const span = problems.find(({ rule }) => rule === 'unknown-protocol')?.span
  if (!span) return undefined
  const name = textOf(address, span)
  const isName = looksLike('vendorProtocol', name) && address[span.start - 1] === '/'
  if (!isName || resemblesProtocol(name, registry) || !hasPort(address.slice(0, span.start), registry)) return undefined
  const advice = `if your program defines it, add ${quote(name)} to "vendorProtocols" in .multiaddr.json`
  const message = `${quote(name)} is not a standard protocol; ${advice}`
  return { severity: 'warning', rule: 'vendor-protocol', message, span }
}

/** Whether the name is a misspelt protocol, or two protocols without the slash between them. */
function resemblesProtocol(name: string, registry: Registry): boolean {
  if (lookalikes(name, registry).length > 0) return true
  return [...registry].some(({ prefix }) => name.startsWith(prefix) && registry.get(name.slice(prefix.length)))
}

const LAST_PORT = /[:/]\d+\/$/

/** The host before the port needs no check here: it is valid, or has a problem of its own. */
function hasPort(before: string, registry: Registry): boolean {
  const isPort = (name: string): boolean => lookalikes(name, registry).some(({ prefix }) => PORTS.includes(prefix))
  return LAST_PORT.test(before) || before.split('/').slice(2).some(isPort)
}
