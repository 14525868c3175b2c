import { parseText } from '../../codec/text.js'
import { respellGoMultibase } from '../../dialects/go.js'
import { MAX_RUST_DIGEST } from '../../dialects/rust.js'
import { pad } from '../../encodings/bases.js'
import { parseMultibase } from '../../encodings/multibase.js'
import { IDENTITY } from '../../encodings/multihash.js'
import { Fault, quote } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { IDENTITY_CID, isBase58Id, P2p } from '../../protocols/peer.js'
import { Registry } from '../../protocols/registry.js'
import { Certhash } from '../../protocols/tls.js'
import { DIALECTS, LANGUAGES, TARGETS, type Target } from '../options.js'
import { gapsAround, matchIn, remove, replace, type Segment, textOf, wholeOf, within } from '../text/edits.js'
import { neighbours, partNamed, segmentAt, segmentsOf, type WrittenComponent } from './parts.js'
import { type Refused, type RuleResult, type Rules, type WithTarget, when } from './rule.js'
import { looksLike } from './value-guesses.js'
import { OVER_TCP, reads, STARS } from './vocabulary.js'

const UNKNOWN: Record<Target, string[]> = { go: STARS, rust: ['plaintextv2'], js: ['plaintextv2'] }

/** One component alone, as the target's dialect reads it. The standard classes may reject its spelling. */
const alone = (part: WrittenComponent, { text, registry }: WithTarget): Multiaddr =>
  Multiaddr.from(textOf(text, part), registry)

function readsPeerId(part: WrittenComponent, draft: WithTarget): boolean {
  const { text } = part.value
  if (isBase58Id(text, 0)) return true
  switch (draft.target) {
    case 'go': {
      const cid = parseMultibase(respellGoMultibase(text))
      return cid instanceof Fault || !cid.startsWith(IDENTITY_CID)
    }
    case 'rust':
      // Rust reads no CID. It does read a SHA-256 digest of another length, whose base58 starts with other digits.
      return alone(part, draft).peerId === text
    case 'js':
      return ['b', 'k', 'z'].includes(text.charAt(0))
  }
}

const NEEDS_UTF8: Record<Target, string[]> = {
  go: [],
  rust: ['http-path', 'x-parity-ws', 'x-parity-wss'],
  js: ['http-path', 'unix'],
}

const NUMBERS = ['tcp', 'udp', 'dccp', 'sctp', 'ipcidr']

/**
 * The targets whose dialect the text is written in, with a protocol or a Unix path that the standard rejects.
 * A malformed value that one parser happens to accept, such as the port "+80", does not count as a dialect.
 */
function readersOf(text: string): Target[] {
  const fault = parseText(text, Registry.standard)
  if (!(fault instanceof Fault)) return []
  // A folder may have the name of a protocol, as in /unix/run/ipfs/api.sock.
  const isSocketPath = text.startsWith('/unix/') && looksLike('socketFile', text)
  const isOtherForm = fault.code === 'unknown-protocol' || fault.details.protocol === 'unix' || isSocketPath
  return isOtherForm ? TARGETS.filter((target) => Multiaddr.tryFrom(text, DIALECTS[target])) : []
}

/** For text that some implementation accepts: whether the text has a Unix path that the standard format rejects. */
const hasOtherUnixPath = (text: string): boolean =>
  text.includes('/unix/') && !Multiaddr.tryFrom(text, Registry.standard)

function refusedByStandard({ text, segment: span }: Refused): RuleResult {
  const readers = readersOf(text)
  const [reader] = readers
  if (!reader) return undefined
  const names = readers.map((target) => LANGUAGES[target]).join(' and ')
  const only = `only ${names} ${readers.length === 1 ? 'accepts' : 'accept'}`
  const message = hasOtherUnixPath(text)
    ? `${only} this Unix path; in the standard format, a path is percent-encoded, with %2F for each "/"`
    : `${only} the protocol ${quote(span.text)}`
  return { span, severity: 'warning', message, registry: DIALECTS[reader] }
}

function refusedByTarget(draft: Refused, target: Target): RuleResult {
  const { text, segment: span, registry, error } = draft
  if (error.code === 'unknown-protocol' && Registry.standard.get(span.text)) {
    return { span, message: `${LANGUAGES[target]} does not support /${span.text}` }
  }
  const meant = readElsewhere(text)
  if (!meant) return undefined
  const translated = Multiaddr.tryFrom(meant.address, registry)
  const message = `${LANGUAGES[target]} ${whyRefused(draft, target)}`
  return { span, message, edits: translated && [replace({ start: 0, end: meant.end }, `${translated}`)] }
}

/** The rest of a sentence that starts with the target's name. */
function whyRefused({ text, segment, error }: Refused, target: Target): string {
  if (target === 'js' && hasOtherUnixPath(text)) return 'needs a percent-encoded Unix path, with %2F for each "/"'
  if (target === 'rust' && hasOtherUnixPath(text)) return 'does not support a "/" inside a Unix path'
  if (error.code === 'unknown-protocol') return `does not support the protocol ${quote(segment.text)}`
  return `rejects a value that another implementation accepts (${error.message})`
}

/** The address as its author's dialect reads it, and where that reading ends. */
function readElsewhere(text: string): { address: Multiaddr; end: number } | undefined {
  const standard = Multiaddr.tryFrom(text, Registry.standard)
  if (standard) return { address: standard, end: text.length }
  const [reader] = readersOf(text)
  // Go reads anything after /unix, but a path with escapes was not written for it.
  const unix = text.indexOf('/unix/')
  if (!reader || (unix >= 0 && text.includes('%', unix))) return undefined
  const end = unix < 0 ? text.length : endOfUnixPath(text, unix + '/unix/'.length)
  const address = Multiaddr.tryFrom(text.slice(0, end), DIALECTS[reader])
  return address && { address, end }
}

/** Go's path takes the rest of the text, but was meant to end at a peer id, or at a layer after the socket's name. */
function endOfUnixPath(text: string, pathStart: number): number {
  for (const { start, end, text: name } of segmentsOf(text)) {
    if (start < pathStart) continue
    const next = segmentAt(text, end + 1)
    const isPeerNext = ['p2p', 'ipfs'].includes(next.text) && looksLike('peerId', segmentAt(text, next.end + 1).text)
    const isLayerNext = OVER_TCP.includes(next.text) && looksLike('socketFile', name)
    if (isPeerNext || isLayerNext) return end
  }
  return text.length
}

/** The position of the first "/" that the target rejects. */
function extraSlash({ text, parts, target }: WithTarget): number | undefined {
  const afterGaps = parts.filter(({ start }, i) => start > (parts[i - 1]?.end ?? 0))
  // JavaScript accepts one run of slashes, and only Rust rejects slashes at the end.
  const refused = afterGaps[target === 'js' ? 1 : 0]
  if (refused) return refused.start
  const end = parts.at(-1)?.end ?? text.length
  return target === 'rust' && end < text.length ? end : undefined
}

/** The limit that a value exceeds. The limits are those of the crates multiaddr and libp2p-identity. */
function brokenRustLimit(part: WrittenComponent, draft: WithTarget): string | undefined {
  const [name, text] = [part.name, part.value.text]
  if (name === 'garlic64') {
    const { length } = text.replaceAll('=', '')
    if (length < 516 || length > 616) return `a garlic64 of 516 to 616 characters, but this one has ${length}`
  }
  // The usual peer ids are shorter than this, and need not be decoded.
  if (name === 'p2p' && text.length > 53) {
    const [code, length = 0] = alone(part, draft).first(P2p)?.multihash ?? []
    if (code === IDENTITY && length > 42) return 'a key of up to 42 bytes in a peer id; a longer key must be hashed'
  }
  if (name === 'certhash') {
    const length = alone(part, draft).first(Certhash)?.digest.length ?? 0
    if (length > MAX_RUST_DIGEST) return `a digest of up to ${MAX_RUST_DIGEST} bytes, but this one has ${length}`
  }
  return undefined
}

const PEER_ID_IN_PATH = /\/(p2p|ipfs)\/\w{40,}/
const LONE_SURROGATE = /\p{Cs}/u

/** The rules for text that one implementation accepts, and another rejects or reads differently. */
export const dialectRules: Rules = {
  dialect: when.refused('Only some implementations accept the address as it is written', (draft) =>
    draft.target ? refusedByTarget(draft, draft.target) : refusedByStandard(draft),
  ),

  'empty-segment': {
    summary: 'The address has an extra slash',
    withTarget(draft) {
      const start = extraSlash(draft)
      if (start === undefined) return undefined
      const edits = gapsAround(draft.parts, draft.text.length)
        .filter((gap) => gap.start < gap.end)
        .map(remove)
      return { span: { start, end: start + 1 }, message: `${LANGUAGES[draft.target]} rejects this extra "/"`, edits }
    },
    refused({ text, segment, error, registry }) {
      const protocol = registry.get(segment.text)
      if (error.code !== 'missing-value' || !protocol || protocol.prefix === 'unix') return undefined
      // In /ip4//tcp/1 the value is missing, and in /unix//run the slash is part of it.
      const value = segmentAt(text, segment.end + 2).text
      if (!value || registry.get(value) || !reads(protocol, value)) return undefined
      const span = { start: segment.end, end: segment.end + 1 }
      return { span, message: `there is an extra "/" before the value of ${segment.text}`, edits: [remove(span)] }
    },
  },

  'unsupported-protocol': when.withTarget('The implementation does not support a protocol', ({ parts, target }) => {
    const span = partNamed(parts, ...UNKNOWN[target])?.label
    return span && { span, message: `${LANGUAGES[target]} does not support /${span.text}` }
  }),

  'unix-path': when.withTarget(
    'The implementation reads the Unix path differently',
    ({ text, parts, target, registry }) => {
      const path = partNamed(parts, 'unix')?.value
      if (!path || target === 'js') return undefined
      const meant = looksLike('escapedPath', path.text) && Multiaddr.tryFrom(text, Registry.standard)
      if (meant) {
        const translated = Multiaddr.tryFrom(meant, registry)
        const edits = translated && [replace(wholeOf(text), `${translated}`)]
        const limit = target === 'rust' ? ', and does not support a "/" inside the path' : ''
        return {
          span: path,
          message: `${LANGUAGES[target]} does not decode percent escapes in a Unix path${limit}`,
          edits,
        }
      }
      const peer = matchIn(path.text, PEER_ID_IN_PATH)
      if (!peer) return undefined
      const span = within(path, peer)
      return { span, message: 'Go reads everything after /unix as the path, including this peer id' }
    },
  ),

  'plus-in-path': when.withTarget('The implementation reads a plus sign in a path as a space', ({ parts, target }) => {
    const span = parts.find(({ name, value }) => name === 'http-path' && value.text.includes('+'))?.value
    if (!span || target !== 'go') return undefined
    const edits = [replace(span, span.text.replaceAll('+', '%2B'))]
    return { span, severity: 'warning', message: 'Go reads "+" in http-path as a space', edits }
  }),

  'path-encoding': when.withTarget('The implementation rejects a path that is not UTF-8', (draft) => {
    const { parts, target } = draft
    // A byte that is not UTF-8 is decoded as a lone surrogate.
    const isBinary = (part: WrittenComponent): boolean =>
      LONE_SURROGATE.test(alone(part, draft).getComponents()[0]?.value ?? '')
    const span = parts.find((part) => NEEDS_UTF8[target].includes(part.name) && isBinary(part))?.value
    return span && { span, message: `${LANGUAGES[target]} rejects a path that is not UTF-8` }
  }),

  'peer-id-form': when.withTarget('The implementation does not read this form of a peer id', (draft) => {
    const part = draft.parts.find((each) => each.name === 'p2p' && !readsPeerId(each, draft))
    if (!part) return undefined
    const span = part.value
    const message = `${LANGUAGES[draft.target]} does not accept a peer id in this CID form; write the id in base58`
    return { span, message, edits: [replace(span, alone(part, draft).peerId ?? span.text)] }
  }),

  'leading-zero': when.withTarget('The implementation rejects leading zeros', ({ parts, target, role }) => {
    // A filter is read from its text, and never becomes bytes.
    if (target !== 'js' || role === 'filter') return undefined
    const part = parts.find(
      ({ name, value }) => NUMBERS.includes(name) && value.text !== '0' && value.text.startsWith('0'),
    )
    if (!part) return undefined
    const span = part.value
    const effect = part.name === 'ipcidr' ? 'writes the wrong bytes for a prefix length' : 'rejects a port'
    const edits = [replace(span, `${Number(span.text)}`)]
    return { span, message: `JavaScript ${effect} with a leading zero`, edits }
  }),

  'upper-case': when.withTarget('The implementation reads a value only in lower case', ({ parts, target }) => {
    const span = parts.find(({ name, value }) => name === 'garlic32' && value.text !== value.text.toLowerCase())?.value
    if (!span || target !== 'go') return undefined
    return { span, message: 'Go reads garlic32 only in lower case', edits: [replace(span, span.text.toLowerCase())] }
  }),

  padding: when.withTarget("The implementation rejects a value's padding, or requires it", ({ parts, target }) => {
    const wanted = ({ text }: Segment): string => (target === 'rust' ? text.replaceAll('=', '') : pad(text, 4))
    const span = parts.find(({ name, value }) => name === 'garlic64' && wanted(value) !== value.text)?.value
    if (!span) return undefined
    const message = `${LANGUAGES[target]} reads garlic64 only ${target === 'rust' ? 'without' : 'with'} its "=" padding`
    return { span, message, edits: [replace(span, wanted(span))] }
  }),

  // Substrate's default network backend: src/transport/common/listener.rs of github.com/paritytech/litep2p.
  'tls-ws': when.withTarget("Substrate's default network backend does not support /tls/ws", ({ parts, slot }) => {
    const layers = slot?.form === 'litep2p' ? parts.filter(({ name }) => name !== 'sni') : []
    const [tls, ws] = neighbours(layers, ['tls'], ['ws']) ?? []
    if (!tls || !ws) return undefined
    const span = { start: tls.start, end: ws.end }
    const message = "Substrate's litep2p backend supports /wss, but not /tls/ws"
    return { span, severity: 'warning', message, edits: [replace(span, '/wss')], safe: tls.end === ws.start }
  }),

  'value-size': when.withTarget('The implementation rejects a value of this size', (draft) => {
    if (draft.target !== 'rust') return undefined
    for (const part of draft.parts) {
      const limit = brokenRustLimit(part, draft)
      if (limit) return { span: part.value, message: `Rust accepts only ${limit}` }
    }
    return undefined
  }),
}
