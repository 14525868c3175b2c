import { diagnose } from '../diagnose.js'
import type { Role } from '../options.js'
import type { Form } from '../programs/program.js'
import { holesIn } from '../readers/holes.js'
import { blankOut } from '../readers/placeholders.js'
import { matchIn, type Span, textOf, wholeOf } from '../rule.js'
import { STARTERS } from '../vocabulary.js'

/** A mistake that only the program's own way of reading shows. */
export interface Fault {
  readonly rule: string
  readonly severity: 'error' | 'warning'
  readonly message: string
  /** Within the address. */
  readonly span: Span
  /** What to write in the place of the span. No other meaning is likely. */
  readonly replacement?: string
}

interface Reading {
  /** The part of the text that is the address, if not all of it. */
  readonly span?: Span
  /** In the place of the slot's. */
  readonly role?: Role
  readonly fault?: Fault
}

/** Each gives undefined for a text that is valid without being a multiaddr, or of which nothing is known. */
export const FORMS: Record<Form, (text: string) => Reading | undefined> = {
  allowlist,
  'api-info': apiInfo,
  litep2p,
  'peer-id': peerId,
  telemetry,
  'telemetry-and-verbosity': telemetryAndVerbosity,
}

export function faultOf(rule: string, message: string, { start, end }: Span): Fault {
  return { rule, severity: 'error', message, span: { start, end } }
}

/** A host or a network, with or without a peer id: go-libp2p's p2p/host/resource-manager/allowlist.go. */
function allowlist(text: string): Reading {
  const isCidr = /^[^/]+\/\d+$/.test(text)
  if (isCidr) return { role: 'filter' }
  if (/^\/(dns\w*|p2p|ipfs)\//.test(text) && !/\/ip[46]\//.test(text)) {
    const message = 'the allowlist takes an IP address or a network, with or without a peer id'
    return { fault: faultOf('not-a-network', message, wholeOf(text)) }
  }
  // Nothing is dialled here, so a valid peer id needs no port before it.
  const peer = /\/(?:p2p|ipfs)\/([^/]+)$/.exec(text)
  const hasValidId = peer?.[1] !== undefined && !peerId(peer[1])
  return hasValidId ? { span: { start: 0, end: peer.index } } : {}
}

function peerId(id: string): Reading | undefined {
  const reason = id.includes('/')
    ? 'it takes the id alone, with no "/"'
    : diagnose(`/p2p/${id}`, { target: 'go' })[0]?.message
  if (!reason || holesIn(id).length > 0) return undefined
  return { fault: faultOf('peering-id', `this is not a peer id: ${reason}`.slice(0, 390), wholeOf(id)) }
}

const ADDRESS_START = new RegExp(`/${STARTERS}/`, 'i')

/** Lotus's `TOKEN:ADDRESS`, or the address alone, which may also be a URL. */
function apiInfo(text: string): Reading | undefined {
  if (text.includes('://')) return undefined
  const afterToken = /^[^/]*?:(?=\/|[\w.-]+:\d+$)/.exec(text)?.[0].length
  if (afterToken) return { span: { start: afterToken, end: text.length } }
  if (/^(\s*\/|(localhost|[\d.]+):\d+$)/.test(text)) return {}

  const start = matchIn(text, ADDRESS_START)?.start
  if (start === undefined) return undefined
  const span = { start, end: text.length }
  // A placeholder may hold the colon.
  if (!/^[\w.-]+$/.test(text.slice(0, start))) return { span }
  return { span, fault: faultOf('api-info', 'a ":" goes between the token and the address', { start: 0, end: 1 }) }
}

/** Substrate's default network backend: src/transport/common/listener.rs of github.com/paritytech/litep2p. */
function litep2p(text: string): Reading {
  const layers = matchIn(text, /\/tls\/ws(?=\/|$)/)
  if (!layers) return {}
  const message = "Substrate's litep2p backend knows /wss, and not /tls/ws"
  return { fault: { ...faultOf('tls-ws', message, layers), severity: 'warning', replacement: '/wss' } }
}

/** A multiaddr, or a WebSocket URL that loses nothing as one: from_url.rs of the multiaddr crate. */
function telemetry(text: string): Reading | undefined {
  const http = matchIn(text, /^http(?=s?:\/\/)/i)
  if (http) {
    const message = 'telemetry is sent over a WebSocket, so its URL starts with ws:// or wss://'
    return { fault: { ...faultOf('telemetry-url', message, http), replacement: 'ws' } }
  }
  const scheme = matchIn(text, /^wss?:\/\//i)
  if (!scheme) return {}
  const isLossy = /^\w+:\/\/[^/]*@|[?#]/.test(blankOut(text))
  if (!isLossy) return undefined
  return { fault: faultOf('telemetry-url', 'a telemetry URL takes no user, password, query or fragment', scheme) }
}

function telemetryAndVerbosity(text: string): Reading | undefined {
  const [url = '', ...rest] = blankOut(text).split(' ')
  const span = wholeOf(url)
  const reading = telemetry(textOf(text, span))
  const verbosity = rest.join(' ')
  // A placeholder at the end may hold the verbosity too.
  const hasVerbosity = /^\+?\d+$/.test(verbosity)
    ? Number(verbosity) < 256
    : (verbosity || url.slice(-1)).includes('\0')
  if (reading?.fault || hasVerbosity || holesIn(url)[0]?.start === 0) return reading && { ...reading, span }
  const message = "a space and a verbosity follow the URL, in one argument: 'wss://example.com/submit 0'"
  return { span, fault: faultOf('telemetry-url', message, span) }
}
