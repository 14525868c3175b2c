import { pad } from '../../encodings/bases.js'
import { attempt } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { HttpPath } from '../../protocols/path.js'
import { P2p } from '../../protocols/peer.js'
import { Registry } from '../../protocols/registry.js'
import { LANGUAGES, type Target } from '../options.js'
import { matchIn, type ParsedDraft, type Rules, splice, type Written } from '../rule.js'
import { STARS } from '../vocabulary.js'

const UNKNOWN: Record<Target, string[]> = { go: STARS, rust: ['plaintextv2'], js: ['plaintextv2'] }

// The peer ids that each one refuses. `bagq` starts a CID with the codec 0x0920.
const REFUSED_PEER_IDS: Record<Target, RegExp> = { go: /^bagq/i, rust: /^(?!1|Qm)/, js: /^(?!1|Qm|[bkz])/ }

const NEEDS_UTF8: Record<Target, string[]> = {
  go: [],
  rust: ['http-path', 'x-parity-ws', 'x-parity-wss'],
  js: ['http-path', 'unix'],
}

/** Where an implementation refuses or misreads text that its dialect's registry parses. */
export const targetRules: Rules<ParsedDraft & { target: Target }> = {
  'empty-segment'({ text, parts, target }) {
    const gaps = parts.filter(({ start }, i) => start > (parts[i - 1]?.end ?? 0))
    // JavaScript forgives one run of slashes, and only Rust minds them at the end.
    const gap = gaps[target === 'js' ? 1 : 0]?.start
    const end = parts.at(-1)?.end ?? text.length
    const start = gap ?? (target === 'rust' && end < text.length ? end : undefined)
    if (start === undefined) return undefined
    const mended = parts.map((part) => text.slice(part.start, part.end)).join('')
    return { at: { start, end: start + 1 }, message: `${LANGUAGES[target]} refuses this extra "/"`, mended }
  },

  'unsupported-protocol'({ parts, target }) {
    const at = parts.find(({ name }) => UNKNOWN[target].includes(name))?.label
    return at && { at, message: `${LANGUAGES[target]} does not know ${at.text}` }
  },

  'unix-path'({ text, parts, target, registry }) {
    const path = target !== 'js' && parts.find(({ name }) => name === 'unix')?.value
    if (!path) return undefined
    const meant = /%[\da-f]{2}/i.test(path.text) && Multiaddr.tryFrom(text, Registry.standard)
    if (meant) {
      const mended = Multiaddr.tryFrom(meant, registry)?.toString()
      const limit = target === 'rust' ? ', and cannot write a path with a "/"' : ''
      return { at: path, message: `${LANGUAGES[target]} does not decode the escapes in a unix path${limit}`, mended }
    }
    const peer = matchIn(path.text, /\/(p2p|ipfs)\/\w{40,}/)
    const at = peer && { start: path.start + peer.start, end: path.start + peer.end }
    return at && { at, message: 'Go reads everything after /unix as the path, this peer id too' }
  },

  'plus-in-path'({ text, parts, target }) {
    const at = parts.find(
      ({ name, value }) => target === 'go' && name === 'http-path' && value.text.includes('+'),
    )?.value
    const mended = at && splice(text, at, at.text.replaceAll('+', '%2B'))
    return at && { at, severity: 'warning', message: 'Go reads "+" in http-path as a space', mended }
  },

  'path-encoding'({ parts, target }) {
    const isBinary = (path: string): boolean => /\p{Cs}/u.test(HttpPath.readText(path).path)
    const at = parts.find(({ name, value }) => NEEDS_UTF8[target].includes(name) && isBinary(value.text))?.value
    return at && { at, message: `${LANGUAGES[target]} refuses a path that is not UTF-8` }
  },

  'peer-id-form'({ text, parts, target }) {
    const at = parts.find(({ name, value }) => name === 'p2p' && REFUSED_PEER_IDS[target].test(value.text))?.value
    const mended = at && attempt(() => splice(text, at, new P2p(at.text).writeText()))
    return at && { at, message: `${LANGUAGES[target]} does not read a peer id as this kind of CID`, mended }
  },

  'leading-zero'({ text, parts, target }) {
    const hasZero = ({ name, value }: Written): boolean => /^(tcp|udp|dccp|sctp)$/.test(name) && /^0./.test(value.text)
    const at = target === 'js' ? parts.find(hasZero)?.value : undefined
    return (
      at && {
        at,
        message: 'JavaScript refuses a port with a leading zero',
        mended: splice(text, at, `${Number(at.text)}`),
      }
    )
  },

  padding({ text, parts, target }) {
    const at = parts.find(({ name }) => name === 'garlic64')?.value
    if (!at) return undefined
    const bare = at.text.replaceAll('=', '')
    const wanted = target === 'rust' ? bare : pad(bare, 4)
    const message = `${LANGUAGES[target]} reads garlic64 only ${target === 'rust' ? 'without' : 'with'} its "=" padding`
    return wanted === at.text ? undefined : { at, message, mended: splice(text, at, wanted) }
  },
}
