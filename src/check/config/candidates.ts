import { Registry } from '../../protocols/registry.js'
import { CURLY_QUOTE, INVISIBLE } from '../characters.js'
import type { Span } from '../rule.js'
import { HOSTS, lookalikes, PEER_ID_START, STARTERS } from '../vocabulary.js'

const BRACKETED_PLACEHOLDER = String.raw`\$\{[^}\n]{0,200}\}|\$\([^)\n]{0,200}\)|\{\{[^\n]{0,200}?\}\}|<[^<>/\n]{1,80}>`

/** `${X}`, `$X`, `$(X)`, `{{ x }}` and `<x>`, and also `{x}`, `%X%` and a unit file's `%i`. */
export const PLACEHOLDER = new RegExp(
  String.raw`${BRACKETED_PLACEHOLDER}|\$[\w{(]|\{\w*\}|/%\w{3,80}%(?=/|$)|/\d*%[a-zA-Z](?=/|$)`,
)

// A "/" that starts a word, perhaps after a name that should have had one before it too, or after Git Bash's folder.
const START = new RegExp(
  String.raw`(?:(?<![\w./~})\]%*+\\-])|(?<=:-))(?:\w{2,7}|[A-Za-z]:/(?:[\w ()-]{1,40}/){0,4}?(?:Git|msys64)(?=/${STARTERS}/))?/(?<!:/(?=/))`,
  'g',
)
// An address goes on through placeholders and pairs of brackets. It stops at anything that could start a neighbour.
const PIECE = new RegExp(
  String.raw`${BRACKETED_PLACEHOLDER}|\[[\w:.%]{0,80}\]|\{\w{0,80}\}|={1,6}(?![\w=])|[^ \t\r\n\f\v"'\x60,;\\|&#=<>()[\]{}$]+|\$`,
  'y',
)
const PEEK = 400

const CERTAIN = /^(ip[46]|ip6zone|dns[46]|dnsaddr|unix|onion3|garlic(32|64))$/i
const IP_ADDRESS = /^(\d+\.\d+\.\d+\.\d+|\[?[\da-f]*:[\da-f]*:)/i
const NUMBER = /^(\d+$|[$<{%])/

/** Finds what was meant as an address, mistakes and all, and passes over file paths, URLs and protocol ids. */
export function* candidatesIn(text: string, registry: Registry): Generator<Span> {
  if (!text.includes('/')) return
  const starts = new RegExp(START)
  for (let match = starts.exec(text); match; match = starts.exec(text)) {
    const from = match[0].includes(':') ? starts.lastIndex - 1 : match.index
    const peek = text.slice(from, from + PEEK)
    if (!/^\/{0,2}[\w[:]/.test(peek) || !isAddress(peek.slice(0, wordEnd(peek, 0)), registry)) continue
    let start = match.index
    while (start > 0 && isPastedJunk(text.charAt(start - 1))) start--
    let end = wordEnd(text, from)
    const isInProse = /[a-z] $/i.test(text.slice(Math.max(0, start - 2), start))
    // A YAML key ends with ":", and a sentence with ".".
    if ((isInProse ? /\w[.:!?]/ : /\w:/).test(text.slice(end - 2, end))) end--
    yield { start, end }
    starts.lastIndex = end
  }
}

const isPastedJunk = (char: string): boolean => char > '~' && (CURLY_QUOTE.test(char) || INVISIBLE.test(char))

function wordEnd(text: string, start: number): number {
  let end = start
  for (PIECE.lastIndex = start; PIECE.test(text); ) end = PIECE.lastIndex
  return end
}

function isAddress(word: string, registry: Registry): boolean {
  const segments = word.replace(/^\/{1,2}/, '').split('/', 5)
  const [name = '', value, next = '', nextValue = ''] = segments
  const hasSlash = word.startsWith('/')
  if (hasSlash && (name === 'p2p-circuit' || word === '/webrtc')) return true
  if (value === undefined) return hasSlash && /^ip[46][:=]/.test(name)
  if (hasSlash && (CERTAIN.test(name) || (registry.get(name)?.size && !Registry.standard.get(name)))) return true

  // Any other first name could be a folder or a route, so what follows has to bear it out.
  const isPort = (label: string, number: string): boolean =>
    /^(tcp|udp)(:\d+)?$/i.test(label) || (NUMBER.test(number) && resembles(label, ['tcp', 'udp'], registry))
  switch (name.toLowerCase()) {
    case 'p2p':
      return hasSlash && ((PEER_ID_START.test(value) && !value.includes('.')) || PLACEHOLDER.test(value))
    case 'ipfs':
      return next === 'p2p-circuit' // otherwise it is a path to content, or a protocol id
    case 'memory':
      return hasSlash && (next === 'p2p' || (!next && /^\d+$/.test(value)))
    case 'onion':
      return hasSlash && /:\d/.test(value)
    case 'tcp':
    case 'udp':
      return hasSlash && NUMBER.test(value) && HOSTS.includes(next)
    case 'dns':
      if (hasSlash && /\.|:\d|^localhost$|^[$<{]/.test(value) && (!next || /^\d+$/.test(next) || registry.get(next)))
        return true
  }
  if (hasSlash && (IP_ADDRESS.test(name) || /\w\.\w/.test(name)) && /^(tcp|udp)$/.test(value)) return NUMBER.test(next)
  if (IP_ADDRESS.test(value) && /^ipv?[46]$/i.test(name)) return true
  const isBorneOut = isPort(next, nextValue) || (next === 'p2p' && PEER_ID_START.test(nextValue))
  return isBorneOut && resembles(name, [...HOSTS, 'dnsaddr'], registry)
}

function resembles(word: string, names: string[], registry: Registry): boolean {
  return (
    names.includes(word) ||
    (word.length < 10 && lookalikes(word, registry).some(({ prefix }) => names.includes(prefix)))
  )
}
