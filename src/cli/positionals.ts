// What an argument of `check` or `probe` is meant as, when no file has that name.

import { looksLikeAddress, maskAddress, otherNotationOf, PEER_ID_START } from '../check/internal.js'
import { Multiaddr } from '../multiaddr.js'
import type { Registry } from '../protocols/registry.js'
import { hasConfigExtension, isOnDisk } from './files.js'
import { hexDigitsOf, otherByteNotationOf } from './hex.js'
import { startsJson } from './not-an-address.js'

/** A missing file must not pass as an address, and a mistyped address must not be reported as a missing file. */
export function isAddressArgument(argument: string, registry: Registry): boolean {
  if (isOnDisk(argument) || startsJson(argument)) return false
  return looksLikeAddress(argument, registry) || hasUnknownStart(argument) || otherNotationOf(argument) !== undefined
}

const FIRST_NAME = /^\/[\w-]+/
const LIKE_COMPONENTS = /^\/[a-z][\w-]*\/\d+(\/|$)|\/(ip[46]|dns[46]|dnsaddr|tcp|udp)\/.|\/p2p\/\w{40}/i

/** As in /scion/1/ip4/192.0.2.1: the first name is no folder, and the rest is more like an address than a path. */
function hasUnknownStart(argument: string): boolean {
  const [firstName] = FIRST_NAME.exec(argument) ?? []
  if (!firstName || isOnDisk(firstName) || hasConfigExtension(argument)) return false
  return LIKE_COMPONENTS.test(argument)
}

// A shorter word, such as Qmake, is more likely a missing file.
const MIN_PEER_ID_START = 16
const ONE_WORD = /^\w+$/

/**
 * Advice for a peer id, bytes or JSON in the place of a file or an address: what was given, and what to type instead.
 * The advice repeats only what parses, because other text may be a secret.
 */
export function adviceForMissingFile(argument: string, registry: Registry): string | undefined {
  if (isOnDisk(argument)) return undefined
  if (startsJson(argument)) {
    return 'this argument is JSON, not a file or an address; pipe it in, as in "ipfs id | multiaddr check -"'
  }
  if (!argument.includes('/') && Multiaddr.tryFrom(`/p2p/${argument}`, registry)) {
    return `this is a peer id, not an address; add its host and port, as in /ip4/192.0.2.1/tcp/4001/p2p/${argument}`
  }
  if (argument.length >= MIN_PEER_ID_START && PEER_ID_START.test(argument) && ONE_WORD.test(argument)) {
    return 'this looks like an incomplete or mistyped peer id; give a whole address, such as /ip4/192.0.2.1/tcp/4001/p2p/ID'
  }
  const notation = hexNotationOf(argument) ?? otherByteNotationOf(argument)
  if (!notation) return undefined
  const text = notation.bytes.length > 0 && Multiaddr.tryFrom(notation.bytes, registry)?.toString()
  if (text) return `these are the bytes of an address ${notation.name}; give its text instead: ${maskAddress(text)}`
  if (!notation.isCertain) return undefined
  return `these are bytes ${notation.name}, but not those of a valid address; give a file, or text such as /ip4/192.0.2.1/tcp/4001`
}

function hexNotationOf(argument: string): ReturnType<typeof otherByteNotationOf> {
  const digits = hexDigitsOf(argument)
  if (digits === undefined) return undefined
  const bytes = Buffer.from(digits, 'hex')
  // Node stops at the first digit that it cannot read.
  const isWhole = 2 * bytes.length === digits.length
  return { name: 'in hex', bytes: isWhole ? bytes : new Uint8Array(), isCertain: digits !== argument }
}
