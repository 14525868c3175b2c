import { goRegistry } from '../../dialects/go.js'
import { Multiaddr } from '../../multiaddr.js'
import type { Role } from '../options.js'
import type { Form } from '../programs/program.js'
import type { Problem } from '../rules/rule.js'
import { IPS, NAMES, STARTERS } from '../rules/vocabulary.js'
import { blanked } from '../syntax/placeholders.js'
import { matchIn, replace, type Span, textOf, wholeOf } from '../text/edits.js'
import { isDigits } from '../text/patterns.js'
import { placeholdersInAddress } from './placeholders.js'

// How programs read values that are not just a multiaddr. No message quotes such a value, because it may hold a secret.

interface FormMatch {
  /** The part of the text that is the address, if not all of it. */
  readonly span?: Span
  /** Replaces the role of the setting. */
  readonly role?: Role
  /** Its span is relative to the address. */
  readonly problem?: Problem
}

/** Each returns undefined if there is nothing to check: the text is valid without being a multiaddr, or is unknown. */
export const FORMS: Record<Form, (text: string) => FormMatch | undefined> = {
  allowlist,
  'api-info': apiInfo,
  litep2p: () => ({}), // the rule tls-ws looks for this form
  'peer-id': peerId,
  telemetry,
  'telemetry-and-verbosity': telemetryAndVerbosity,
}

const PEER_NAMES = ['p2p', 'ipfs']

/** A host or a network, with or without a peer id: go-libp2p's p2p/host/resource-manager/allowlist.go. */
function allowlist(text: string): FormMatch {
  const segments = text.split('/')
  const [beforeSlash, first = ''] = segments
  const isCidr = segments.length === 2 && beforeSlash !== '' && isDigits(first)
  if (isCidr) return { role: 'filter' }
  const startsWithNameOrPeer = beforeSlash === '' && [...NAMES, 'dnsaddr', ...PEER_NAMES].includes(first)
  if (startsWithNameOrPeer && !IPS.some((ip) => segments.includes(ip))) {
    const message = 'the allowlist takes an IP address or a network, with or without a peer id'
    return { problem: { rule: 'not-a-network', message, span: wholeOf(text) } }
  }
  // Nothing is dialled here, so a valid peer id needs no port before it.
  const [label = '', id = ''] = segments.slice(-2)
  const hasValidId = PEER_NAMES.includes(label) && !peerId(id)
  return hasValidId ? { span: wholeOf(segments.slice(0, -2).join('/')) } : {}
}

function peerId(id: string): FormMatch | undefined {
  const isValid = !id.includes('/') && Multiaddr.tryFrom(`/p2p/${id}`, goRegistry)
  if (isValid || placeholdersInAddress(id).length > 0 || placeholdersInAddress(`/p2p/${id}`).length > 0)
    return undefined
  const reason = id.includes('/') ? 'write only the id, without any "/"' : 'it may be incomplete or mistyped'
  return { problem: { rule: 'peering-id', message: `this is not a peer id: ${reason}`, span: wholeOf(id) } }
}

const ADDRESS_START = new RegExp(`/${STARTERS}/`, 'i')
const TOKEN_AND_COLON = /^[^/]+?:(?=\s*\/|[\w.-]+:\d+$)/
const ADDRESS_WITHOUT_TOKEN = /^([\s:]*\/|(localhost|[\d.]+):\d+$)/
const LITERAL_TOKEN = /^[\w.-]+$/

/** Lotus's `TOKEN:ADDRESS`, or the address alone, which may also be a URL. */
function apiInfo(text: string): FormMatch | undefined {
  if (text.includes('://')) return undefined
  const afterToken = TOKEN_AND_COLON.exec(blanked(text))?.[0].length
  if (afterToken) return { span: { start: afterToken, end: text.length } }
  if (ADDRESS_WITHOUT_TOKEN.test(text)) return {}

  const start = matchIn(text, ADDRESS_START)?.start
  if (start === undefined) return undefined
  const span = { start, end: text.length }
  // A placeholder may hold the colon.
  if (!LITERAL_TOKEN.test(text.slice(0, start))) return { span }
  const message = 'a ":" is missing between the token and the address'
  return { span, problem: { rule: 'api-info', message, span: { start: 0, end: 1 } } }
}

const WEB_SCHEME = /(?<=^\s{0,8})(http|ws)(?=s?:\/\/)/i
const USER_QUERY_OR_FRAGMENT = /^\w+:\/\/[^/]*@|[?#]/

/** A multiaddr, or a WebSocket URL that converts to one without loss: from_url.rs of the multiaddr crate. */
function telemetry(text: string): FormMatch | undefined {
  const span = matchIn(text, WEB_SCHEME)
  if (!span) return {}
  const rule = 'telemetry-url'
  if (USER_QUERY_OR_FRAGMENT.test(blanked(text))) {
    return { problem: { rule, span, message: 'a telemetry URL cannot have a user, password, query or fragment' } }
  }
  if (span.text.toLowerCase() === 'ws') return undefined
  const message = 'telemetry is sent over a WebSocket, so its URL must start with ws:// or wss://'
  return { problem: { rule, span, message, edits: [replace(span, 'ws')] } }
}

function telemetryAndVerbosity(text: string): FormMatch | undefined {
  const [url = '', ...rest] = blanked(text).split(' ')
  const span = wholeOf(url)
  const reading = telemetry(textOf(text, span))
  const verbosity = rest.join(' ')
  // A placeholder at the end may hold the verbosity too.
  const hasVerbosity = isDigits(verbosity.slice(verbosity.startsWith('+') ? 1 : 0))
    ? Number(verbosity) < 256
    : (verbosity || url.slice(-1)).includes('\0')
  if (reading?.problem || hasVerbosity || placeholdersInAddress(url)[0]?.start === 0)
    return reading && { ...reading, span }
  const message = "the URL needs a space and a verbosity after it, in one argument: 'wss://example.com/submit 0'"
  return { span, problem: { rule: 'telemetry-url', message, span } }
}
