import { quote } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { Registry } from '../../protocols/registry.js'
import { describe } from '../characters.js'
import { DIALECTS, LANGUAGES, TARGETS } from '../options.js'
import { type BrokenDraft, matchIn, type Rules, segmentAt, splice } from '../rule.js'
import { reads } from '../vocabulary.js'

/** For any text that does not parse, before the rules for a name or a value. */
export const syntaxRules: Rules<BrokenDraft> = {
  dialect({ text, segment: at, target, registry, error }) {
    const standard = Multiaddr.tryFrom(text, Registry.standard)
    const readers = TARGETS.filter((name) => Multiaddr.tryFrom(text, DIALECTS[name]))
    const [reader] = readers
    if (!target) {
      if (standard || !reader) return undefined
      const names = readers.map((name) => `${LANGUAGES[name]} (${name})`).join(' and ')
      const message = `only the dialect of ${names} reads this (in the standard one: ${error.message})`
      return { at, severity: 'warning', message, registry: DIALECTS[reader] }
    }
    // Go reads anything after /unix, but a path with escapes was not written for it.
    const meant = standard ?? (reader && !/\/unix\/.*%/.test(text) ? Multiaddr.from(text, DIALECTS[reader]) : undefined)
    const mended = meant && Multiaddr.tryFrom(meant, registry)?.toString()
    const message = `${LANGUAGES[target]} does not read this, though others do; ${error.message}`
    return meant && { at, message, mended }
  },

  'lookalike-character'({ text, segment }) {
    const plain = (chars: string): string =>
      chars
        .normalize('NFKC')
        .replace(/[\p{Pd}\u2212]/gu, '-')
        .replace(/[\u2044\u2215]/g, '/')
    const char = matchIn(segment.text, /[^ -~]/u)
    if (!char || /[^ -~]/.test(plain(segment.text))) return undefined
    return {
      at: { start: segment.start + char.start, end: segment.start + char.end },
      message: `${describe(char.text, 'this character')} only looks like ${quote(plain(char.text))}`,
      mended: splice(text, segment, plain(segment.text)),
    }
  },

  whitespace({ text, segment: at }) {
    const trimmed = at.text.trim()
    return trimmed === at.text
      ? undefined
      : { at, message: 'there is a space next to a "/"', mended: splice(text, at, trimmed) }
  },

  'stray-punctuation'({ text, segment }) {
    const at = segment.end === text.length ? matchIn(text, /(?<=\w)[.:)\]}>]$/) : undefined
    // Only where it is all that is wrong with the segment: "192.0.2." lacks a number instead.
    const isStray = at && !/[[(]|\d\.\d*\.$/.test(segment.text) && !segment.text.slice(0, -1).includes(':')
    return isStray
      ? { at, message: `${quote(at.text)} is not part of an address`, mended: text.slice(0, -1) }
      : undefined
  },

  'empty-segment'({ text, segment, error, registry }) {
    const protocol = error.code === 'missing-value' && registry.get(segment.text)
    const value = segmentAt(text, segment.end + 2).text
    if (!protocol || !value || registry.get(value) || segment.text === 'unix' || !reads(protocol, value))
      return undefined
    const at = { start: segment.end, end: segment.end + 1 }
    return { at, message: `there is an extra "/" before the value of ${segment.text}`, mended: splice(text, at, '') }
  },
}
