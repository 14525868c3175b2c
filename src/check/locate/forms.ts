import { goRegistry } from '../../dialects/go.js'
import { Multiaddr } from '../../multiaddr.js'
import type { Role } from '../options.js'
import type { Form } from '../programs/program.js'
import type { Problem } from '../rules/rule.js'
import { STARTERS } from '../rules/vocabulary.js'
import { blanked } from '../syntax/placeholders.js'
import { matchIn, replace, type Span, textOf, wholeOf } from '../text/edits.js'
import { placeholdersInAddress } from './placeholders.js'

// How a program reads a value that is more, or less, than a multiaddr. No message quotes it, as it may hold a secret.

interface FormMatch {
  /** The part of the text that is the address, if not all of it. */
  readonly span?: Span
  /** In the place of the slot's. */
  readonly role?: Role
  /** Within the address. */
  readonly problem?: Problem
}

/** Each gives undefined for a text that is valid without being a multiaddr, or of which nothing is known. */
export const FORMS: Record<Form, (text: string) => FormMatch | undefined> = {
  allowlist,
  'api-info': apiInfo,
  litep2p: () => ({}), // the rule tls-ws looks for this form
  'peer-id': peerId,
  telemetry,
  'telemetry-and-verbosity': telemetryAndVerbosity,
}

/** A host or a network, with or without a peer id: go-libp2p's p2p/host/resource-manager/allowlist.go. */
function allowlist(text: string): FormMatch {
  const isCidr = /^[^/]+\/\d+$/.test(text)
  if (isCidr) return { role: 'filter' }
  if (/^\/(dns\w*|p2p|ipfs)\//.test(text) && !/\/ip[46]\//.test(text)) {
    const message = 'the allowlist takes an IP address or a network, with or without a peer id'
    return { problem: { rule: 'not-a-network', message, span: wholeOf(text) } }
  }
  // Nothing is dialled here, so a valid peer id needs no port before it.
  const peer = /\/(?:p2p|ipfs)\/([^/]+)$/.exec(text)
  const hasValidId = peer?.[1] !== undefined && !peerId(peer[1])
  return hasValidId ? { span: { start: 0, end: peer.index } } : {}
}

function peerId(id: string): FormMatch | undefined {
  const isValid = !id.includes('/') && Multiaddr.tryFrom(`/p2p/${id}`, goRegistry)
  if (isValid || placeholdersInAddress(id).length > 0 || placeholdersInAddress(`/p2p/${id}`).length > 0)
    return undefined
  const reason = id.includes('/') ? 'it takes the id alone, with no "/"' : 'it may be cut short or mistyped'
  return { problem: { rule: 'peering-id', message: `this is not a peer id: ${reason}`, span: wholeOf(id) } }
}

const ADDRESS_START = new RegExp(`/${STARTERS}/`, 'i')

/** Lotus's `TOKEN:ADDRESS`, or the address alone, which may also be a URL. */
function apiInfo(text: string): FormMatch | undefined {
  if (text.includes('://')) return undefined
  const afterToken = /^[^/]+?:(?=\s*\/|[\w.-]+:\d+$)/.exec(text)?.[0].length
  if (afterToken) return { span: { start: afterToken, end: text.length } }
  if (/^([\s:]*\/|(localhost|[\d.]+):\d+$)/.test(text)) return {}

  const start = matchIn(text, ADDRESS_START)?.start
  if (start === undefined) return undefined
  const span = { start, end: text.length }
  // A placeholder may hold the colon.
  if (!/^[\w.-]+$/.test(text.slice(0, start))) return { span }
  const message = 'a ":" goes between the token and the address'
  return { span, problem: { rule: 'api-info', message, span: { start: 0, end: 1 } } }
}

/** A multiaddr, or a WebSocket URL that loses nothing as one: from_url.rs of the multiaddr crate. */
function telemetry(text: string): FormMatch | undefined {
  const span = matchIn(text, /(?<=^\s{0,8})(http|ws)(?=s?:\/\/)/i)
  if (!span) return {}
  const rule = 'telemetry-url'
  if (/^\w+:\/\/[^/]*@|[?#]/.test(blanked(text))) {
    return { problem: { rule, span, message: 'a telemetry URL takes no user, password, query or fragment' } }
  }
  if (span.text.toLowerCase() === 'ws') return undefined
  const message = 'telemetry is sent over a WebSocket, so its URL starts with ws:// or wss://'
  return { problem: { rule, span, message, edits: [replace(span, 'ws')] } }
}

function telemetryAndVerbosity(text: string): FormMatch | undefined {
  const [url = '', ...rest] = blanked(text).split(' ')
  const span = wholeOf(url)
  const reading = telemetry(textOf(text, span))
  const verbosity = rest.join(' ')
  // A placeholder at the end may hold the verbosity too.
  const hasVerbosity = /^\+?\d+$/.test(verbosity)
    ? Number(verbosity) < 256
    : (verbosity || url.slice(-1)).includes('\0')
  if (reading?.problem || hasVerbosity || placeholdersInAddress(url)[0]?.start === 0)
    return reading && { ...reading, span }
  const message = "a space and a verbosity follow the URL, in one argument: 'wss://example.com/submit 0'"
  return { span, problem: { rule: 'telemetry-url', message, span } }
}
