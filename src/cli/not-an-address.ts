// What people give to `inspect`, `convert` and `resolve` in place of an address, and what to type instead.
// The advice never repeats JSON or bytes that are not an address, because they may contain a private key.

import { existsSync } from 'node:fs'
import { maskAddress } from '../check/internal.js'
import { quote } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import type { Registry } from '../protocols/registry.js'
import { STDIN } from './files.js'
import { otherByteNotationOf, toHex } from './hex.js'

const STDIN_ADVICE =
  'this command takes the address as an argument, and does not read standard input ("-"); ' +
  'pipe a list of addresses into "multiaddr convert --to text", or a config into "multiaddr check -"'

const JSON_ADVICE =
  'this is JSON, not an address; pipe it into "multiaddr check -" to check the addresses in it, ' +
  `or extract them first: ipfs id | jq -r '.Addresses[]' | multiaddr convert --to text`

export const adviceForFile = (path: string): string =>
  `${quote(path)} is a file or a folder, not an address; run "multiaddr check FILE" to check the addresses in it, ` +
  'or "multiaddr convert --to text < FILE" to convert a list'

export const isFileName = (argument: string): boolean => argument !== '/' && existsSync(argument)

/** An object, or an array of anything but numbers. `[::1]:80` is neither. */
const JSON_START = /^\s*(\{\s*(["}]|$)|\[\s*(["{[\]]|$))/

export const startsJson = (text: string): boolean => JSON_START.test(text)

/** Advice for a line of input that is not an address, if the mistake is a common one. */
export function adviceForText(text: string, registry: Registry): string | undefined {
  return startsJson(text) ? JSON_ADVICE : adviceForBytes(text, registry)
}

/** The same for a command-line argument, which may also be a file name. */
export function adviceForArgument(argument: string, registry: Registry): string | undefined {
  if (argument === STDIN) return STDIN_ADVICE
  return isFileName(argument) ? adviceForFile(argument) : adviceForText(argument, registry)
}

function adviceForBytes(input: string, registry: Registry): string | undefined {
  const notation = otherByteNotationOf(input)
  if (!notation) return undefined
  const text = Multiaddr.tryFrom(notation.bytes, registry)?.toString()
  if (text === undefined && !notation.isCertain) return undefined
  const isSafeToShow = text !== undefined && maskAddress(text) === text
  const example = isSafeToShow ? `: ${toHex(notation.bytes)}` : ', as in 0x047f000001'
  return `these are bytes ${notation.name}; give the bytes of an address as hex without spaces${example}`
}
