import { pad } from '../../encodings/bases.js'
import { attempt } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { HttpPath } from '../../protocols/path.js'
import { P2p } from '../../protocols/peer.js'
import { Registry } from '../../protocols/registry.js'
import { Certhash } from '../../protocols/tls.js'
import { LANGUAGES, type Target } from '../options.js'
import { matchIn, type ParsedDraft, partNamed, type Rules, splice, textOf, type Written } from '../rule.js'
import { STARS } from '../vocabulary.js'

type TargetDraft = ParsedDraft & { target: Target }

const UNKNOWN: Record<Target, string[]> = { go: STARS, rust: ['plaintextv2'], js: ['plaintextv2'] }

const READS_PEER_ID: Record<Target, (text: string) => boolean> = {
  // `bagq` starts a CID with the codec 0x0920.
  go: (text) => !/^bagq/i.test(text),
  rust: (text) => /^(1|Qm)/.test(text),
  js: (text) => /^(1|Qm|[bkz])/.test(text),
}

const NEEDS_UTF8: Record<Target, string[]> = {
  go: [],
  rust: ['http-path', 'x-parity-ws', 'x-parity-wss'],
  js: ['http-path', 'unix'],
}

const NUMBERS = ['tcp', 'udp', 'dccp', 'sctp', 'ipcidr']

/** Where the first "/" is that the target refuses. */
function extraSlash({ text, parts, target }: TargetDraft): number | undefined {
  const afterGaps = parts.filter(({ start }, i) => start > (parts[i - 1]?.end ?? 0))
  // JavaScript forgives one run of slashes, and only Rust minds them at the end.
  const refused = afterGaps[target === 'js' ? 1 : 0]
  if (refused) return refused.start
  const end = parts.at(-1)?.end ?? text.length
  return target === 'rust' && end < text.length ? end : undefined
}

/** The limit that a value is over. They are those of the crates multiaddr and libp2p-identity. */
function brokenRustLimit({ name, value: { text } }: Written): string | undefined {
  if (name === 'garlic64') {
    const { length } = text.replaceAll('=', '')
    if (length < 516 || length > 616) return `a garlic64 of 516 to 616 characters, and this has ${length}`
  }
  // The usual peer ids are shorter than this, and need not be decoded.
  if (name === 'p2p' && text.length > 53) {
    const afterCodeAndLength = new P2p(text).multihash.subarray(2)
    if (afterCodeAndLength.length > 42) return 'a key of up to 42 bytes in a peer id; a longer one has to be hashed'
  }
  if (name === 'certhash') {
    const { length } = new Certhash(text).digest
    if (length > 64) return `a digest of up to 64 bytes, and this has ${length}`
  }
  return undefined
}

/** Where an implementation refuses or misreads text that its dialect's registry parses. */
export const targetRules: Rules<TargetDraft> = {
  'empty-segment'(draft) {
    const start = extraSlash(draft)
    if (start === undefined) return undefined
    const { text, parts, target } = draft
    const mended = parts.map((part) => textOf(text, part)).join('')
    return { at: { start, end: start + 1 }, message: `${LANGUAGES[target]} refuses this extra "/"`, mended }
  },

  'unsupported-protocol'({ parts, target }) {
    const at = partNamed(parts, ...UNKNOWN[target])?.label
    return at && { at, message: `${LANGUAGES[target]} does not know ${at.text}` }
  },

  'unix-path'({ text, parts, target, registry }) {
    const path = partNamed(parts, 'unix')?.value
    if (!path || target === 'js') return undefined
    const meant = /%[\da-f]{2}/i.test(path.text) && Multiaddr.tryFrom(text, Registry.standard)
    if (meant) {
      const mended = Multiaddr.tryFrom(meant, registry)?.toString()
      const limit = target === 'rust' ? ', and cannot write a path with a "/"' : ''
      return { at: path, message: `${LANGUAGES[target]} does not decode the escapes in a unix path${limit}`, mended }
    }
    const peer = matchIn(path.text, /\/(p2p|ipfs)\/\w{40,}/)
    if (!peer) return undefined
    const at = { start: path.start + peer.start, end: path.start + peer.end }
    return { at, message: 'Go reads everything after /unix as the path, this peer id too' }
  },

  'plus-in-path'({ text, parts, target }) {
    const at = parts.find(({ name, value }) => name === 'http-path' && value.text.includes('+'))?.value
    if (!at || target !== 'go') return undefined
    const mended = splice(text, at, at.text.replaceAll('+', '%2B'))
    return { at, severity: 'warning', message: 'Go reads "+" in http-path as a space', mended }
  },

  'path-encoding'({ parts, target }) {
    // A byte that is not UTF-8 is decoded as a lone surrogate.
    const isBinary = (path: string): boolean => /\p{Cs}/u.test(HttpPath.readText(path).path)
    const at = parts.find(({ name, value }) => NEEDS_UTF8[target].includes(name) && isBinary(value.text))?.value
    return at && { at, message: `${LANGUAGES[target]} refuses a path that is not UTF-8` }
  },

  'peer-id-form'({ text, parts, target }) {
    const at = parts.find(({ name, value }) => name === 'p2p' && !READS_PEER_ID[target](value.text))?.value
    if (!at) return undefined
    const mended = attempt(() => splice(text, at, new P2p(at.text).writeText()))
    return { at, message: `${LANGUAGES[target]} does not read a peer id as this kind of CID`, mended }
  },

  'leading-zero'({ text, parts, target }) {
    if (target !== 'js') return undefined
    const part = parts.find(({ name, value }) => NUMBERS.includes(name) && /^0./.test(value.text))
    if (!part) return undefined
    const at = part.value
    const fault = part.name === 'ipcidr' ? 'writes the wrong bytes for a prefix length' : 'refuses a port'
    return { at, message: `JavaScript ${fault} with a leading zero`, mended: splice(text, at, `${Number(at.text)}`) }
  },

  'upper-case'({ text, parts, target }) {
    const at = parts.find(({ name, value }) => name === 'garlic32' && /[A-Z]/.test(value.text))?.value
    if (!at || target !== 'go') return undefined
    return { at, message: 'Go reads garlic32 only in lower case', mended: splice(text, at, at.text.toLowerCase()) }
  },

  padding({ text, parts, target }) {
    const at = partNamed(parts, 'garlic64')?.value
    if (!at) return undefined
    const bare = at.text.replaceAll('=', '')
    const wanted = target === 'rust' ? bare : pad(bare, 4)
    if (wanted === at.text) return undefined
    const message = `${LANGUAGES[target]} reads garlic64 only ${target === 'rust' ? 'without' : 'with'} its "=" padding`
    return { at, message, mended: splice(text, at, wanted) }
  },

  'value-size'({ parts, target }) {
    if (target !== 'rust') return undefined
    for (const part of parts) {
      const limit = attempt(() => brokenRustLimit(part))
      if (limit) return { at: part.value, message: `Rust takes ${limit}` }
    }
    return undefined
  },
}
