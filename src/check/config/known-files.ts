import { createScanner } from 'jsonc-parser'
import type { Role, Target } from '../options.js'
import type { Span } from '../rule.js'
import { isJson } from './regions.js'

interface Key {
  readonly role?: Role
  /** Values that are valid here without being addresses. */
  readonly exempt?: RegExp
}

interface Format {
  readonly target: Target
  /** Whether a file with these key paths is of this format. */
  recognises(has: (path: string) => boolean): boolean
  /** The key paths that hold addresses. Arrays add nothing to a path. */
  readonly keys: Record<string, Key>
}

const KUBO: Format = {
  target: 'go',
  recognises: (has) =>
    has('Addresses.Swarm') ||
    ['Addresses', 'Bootstrap', 'Swarm', 'Peering', 'Identity.PeerID', 'Datastore'].filter(has).length > 1,
  keys: {
    'Addresses.API': { role: 'listen', exempt: /^$/ },
    'Addresses.Gateway': { role: 'listen', exempt: /^$/ },
    'Addresses.Swarm': { role: 'listen' },
    'Addresses.Announce': { role: 'announce' },
    'Addresses.AppendAnnounce': { role: 'announce' },
    'Addresses.NoAnnounce': {}, // networks and whole addresses alike
    Bootstrap: { role: 'bootstrap', exempt: /^auto$/ },
    'Peering.Peers.Addrs': { role: 'announce' }, // dialled, with the peer id under another key
    'Swarm.AddrFilters': { role: 'filter' },
    'Swarm.RelayClient.StaticRelays': { role: 'bootstrap' },
  },
}

const CHAIN_SPEC: Format = {
  target: 'rust',
  recognises: (has) =>
    has('bootNodes') && ['name', 'id', 'chainType', 'genesis', 'protocolId', 'telemetryEndpoints'].some(has),
  keys: {
    bootNodes: { role: 'bootstrap' },
    telemetryEndpoints: { exempt: /^(ws|http)s?:\/\//i },
  },
}

/** The inside of a string that has to be an address. */
export interface Slot extends Span, Key {}

const FORMATS = [KUBO, CHAIN_SPEC]
const MAX_DEPTH = 5

/** The target and the address slots of a Kubo config or a Substrate chain spec. */
export function recognise(text: string): { target: Target; slots: Slot[] } | undefined {
  if (!isJson(text)) return undefined
  const shallowPaths = new Set<string>()
  const slots = new Map<Format, Slot[]>(FORMATS.map((format) => [format, []]))
  for (const { path, value } of keysAndStrings(text)) {
    if (!value) {
      shallowPaths.add(path)
      continue
    }
    for (const [{ keys }, list] of slots) {
      if (Object.hasOwn(keys, path)) list.push({ ...value, ...keys[path] })
    }
  }
  const format = FORMATS.find(({ recognises }) => recognises((path) => shallowPaths.has(path)))
  return format && { target: format.target, slots: slots.get(format) ?? [] }
}

/** The keys of the top two levels, and the string values, by path. Tokens need no valid document around them. */
function* keysAndStrings(text: string): Generator<{ path: string; value?: Span }> {
  const scanner = createScanner(text, true)
  const keys: (string | undefined)[] = [] // the current key of each open object, and undefined for an array
  const path = (): string => keys.filter((key) => key !== undefined).join('.')
  let pending: (Span & { text: string }) | undefined // a string, which the next token shows to be a key or a value
  for (let mark = ' '; mark; ) {
    scanner.scan()
    const start = scanner.getTokenOffset()
    mark = text.charAt(start)
    if (pending && keys.length <= MAX_DEPTH) {
      if (mark !== ':') yield { path: path(), value: { start: pending.start, end: pending.end } }
      else if (keys.length > 0) {
        keys[keys.length - 1] = pending.text.slice(0, 100)
        if (keys.length <= 2) yield { path: path() }
      }
    }
    const isString = mark === '"' && text[scanner.getPosition() - 1] === '"' && scanner.getTokenLength() > 1
    pending = isString ? { start: start + 1, end: scanner.getPosition() - 1, text: scanner.getTokenValue() } : undefined
    if (mark === '{' || mark === '[') keys.push(mark === '{' ? '' : undefined)
    if (mark === '}' || mark === ']') keys.pop()
  }
}
