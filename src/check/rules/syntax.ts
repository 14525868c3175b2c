import { quote } from '../../errors.js'
import { describe } from '../characters.js'
import { type BrokenDraft, matchIn, type Rules, segmentAt, splice } from '../rule.js'
import { reads } from '../vocabulary.js'
import { otherDialect } from './dialect.js'

const NOT_ASCII = /[^ -~]/u

/** Full-width letters, dashes and slashes as their plain forms. */
function toPlain(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/[\u2044\u2215]/g, '/')
}

/** For any text that does not parse, before the rules for a name or a value. */
export const syntaxRules: Rules<BrokenDraft> = {
  dialect: otherDialect,

  'lookalike-character'({ text, segment }) {
    const char = matchIn(segment.text, NOT_ASCII)
    const plain = toPlain(segment.text)
    if (!char || NOT_ASCII.test(plain)) return undefined
    return {
      at: { start: segment.start + char.start, end: segment.start + char.end },
      message: `${describe(char.text, 'this character')} only looks like ${quote(toPlain(char.text))}`,
      mended: splice(text, segment, plain),
    }
  },

  whitespace({ text, segment: at }) {
    const trimmed = at.text.trim()
    if (trimmed === at.text) return undefined
    return { at, message: 'there is a space next to a "/"', mended: splice(text, at, trimmed) }
  },

  'stray-punctuation'({ text, segment }) {
    const at = segment.end === text.length && matchIn(text, /(?<=\w)[.:)\]}>]$/)
    if (!at) return undefined
    // The mark may belong to the segment: to a pair of brackets, to an IPv6 address, or to a cut-off "192.0.2.".
    const belongs = /[[(:]/.test(segment.text.slice(0, -1)) || /\d\.\d*\.$/.test(segment.text)
    if (belongs) return undefined
    return { at, message: `${quote(at.text)} is not part of an address`, mended: splice(text, at, '') }
  },

  'empty-segment'({ text, segment, error, registry }) {
    const protocol = registry.get(segment.text)
    if (error.code !== 'missing-value' || !protocol || protocol.prefix === 'unix') return undefined
    // In /ip4//tcp/1 the value is missing, and in /unix//run the slash is part of it.
    const value = segmentAt(text, segment.end + 2).text
    if (!value || registry.get(value) || !reads(protocol, value)) return undefined
    const at = { start: segment.end, end: segment.end + 1 }
    return { at, message: `there is an extra "/" before the value of ${segment.text}`, mended: splice(text, at, '') }
  },
}
