import type { Registry } from '../../protocols/registry.js'
import { seems } from '../guesses.js'
import { segmentsOf } from '../rules/parts.js'
import { isError, type Problem } from '../rules/rule.js'
import { IPS, lookalikes, NAMES, PORTS } from '../rules/vocabulary.js'
import { blankOut, type Edit, matchesIn, overlap, type Segment, type Span, textOf, within } from '../text/edits.js'
import { edited, editsInSource, excerptOf, inSource, slice } from '../text/excerpt.js'
import { isDigits, WORD_CHARACTER } from '../text/patterns.js'
import { type Diagnosis, examine, type Inquiry, inOrder, MAX_EXAMINED_LENGTH, summaryOf } from './examine.js'

// The rules read whole addresses, so a placeholder in a value is replaced by a sample value. A placeholder among the names,
// or a vendor's protocol, could stand for any components. Such a gap splits the address into runs, examined one by one.

/** Components that follow each other with no gap. */
interface ComponentRun extends Span {
  /** The edits that put sample values in the place of its placeholders. */
  readonly samples: Edit[]
  /** A misspelt name could be that of several protocols, and a sample cannot tell which. */
  isTie: boolean
}

// The rules of a role that apply however the address continues.
const ABOUT_ONE_VALUE = ['wildcard', 'port-zero']

interface TemplateInquiry extends Inquiry {
  readonly placeholders: readonly Span[]
  /** The file may complete the address later, so a missing last value counts as a placeholder. */
  readonly mayGoOn: boolean
}

/** What is wrong with the literal parts of an address. Its fix leaves the placeholders and gaps as they are. */
export function examineAroundPlaceholders(
  text: string,
  vendors: readonly string[],
  inquiry: TemplateInquiry,
): Diagnosis {
  const hasGaps = inquiry.placeholders.length > 0 || vendors.some((name) => text.includes(`/${name}`))
  // The rules do not read text this long, and the parser alone cannot tell a gap from a fault.
  if (hasGaps && text.length > MAX_EXAMINED_LENGTH) return { problems: [] }
  const found = hasGaps
    ? examineRuns(blankOut(text, inquiry.placeholders), text, vendors, inquiry)
    : examine(text, inquiry)
  if (!inquiry.mayGoOn || !found.problems.some(({ rule }) => rule === 'missing-value')) return found
  const completed = text.endsWith('/') ? `${text}\0` : `${text}/\0`
  return { ...examineRuns(blankOut(completed, inquiry.placeholders), completed, vendors, inquiry), isUnfinished: true }
}

const LITERAL_SCHEME = /^[^\0]{0,40}?:\/\//

/** `literal` is the text with a zero for each character of a placeholder. */
function examineRuns(literal: string, text: string, vendors: readonly string[], inquiry: Inquiry): Diagnosis {
  // A URL has no components to examine one by one, so only its scheme is checked.
  const scheme = LITERAL_SCHEME.exec(literal)?.[0]
  const [ofScheme] = scheme ? examine(`${scheme}example.com`, { registry: inquiry.registry }).problems : []
  if (ofScheme) return { problems: [{ ...ofScheme, message: summaryOf(ofScheme.rule) }] }

  // A last placeholder could hold more than its value, such as the peer id after a port.
  const endsOpen = literal.endsWith('\0') && !['p2p', 'ipfs'].includes(literal.split('/').at(-2) ?? '')
  const problems: Problem[] = []
  let fix: Diagnosis['fix'] = { edits: [], safe: true }
  for (const { start, end, samples, isTie } of runsOf(text, literal, vendors, inquiry.registry)) {
    const filled = slice(edited(slice(excerptOf(text), 0, end), samples), start)
    const isWhole = start === 0 && end === text.length && !endsOpen
    const found = examine(filled.text, isWhole ? inquiry : { ...inquiry, role: undefined })
    const withRole = !isWhole && start === 0 && inquiry.role ? examine(filled.text, inquiry).problems : []
    const ofRole = withRole.filter(({ rule }) => ABOUT_ONE_VALUE.includes(rule))
    for (const problem of [...found.problems, ...ofRole]) {
      const quotesSample = samples.some((sample) => problem.message.includes(sample.text))
      const message = quotesSample ? summaryOf(problem.rule) : problem.message
      problems.push({ ...problem, span: inSource(filled, problem.span), message })
    }

    const edits = isTie || ofRole.some(isError) ? undefined : found.fix && editsInSource(filled, found.fix.edits)
    const keepsPlaceholders = edits?.every((edit) => !samples.some((sample) => overlap(sample, edit)))
    fix =
      fix && edits && keepsPlaceholders
        ? { edits: [...fix.edits, ...edits], safe: fix.safe && found.fix?.safe === true }
        : undefined
  }
  return { problems: inOrder(problems), fix }
}

function runsOf(text: string, literal: string, vendors: readonly string[], registry: Registry): ComponentRun[] {
  const segments = [...segmentsOf(literal)].reverse()
  const runs: ComponentRun[] = []
  let run: Omit<ComponentRun, 'end'> | undefined = { start: 0, samples: [], isTie: false }
  for (let label = segments.pop(); label; label = segments.pop()) {
    const slash = Math.max(0, label.start - 1)
    if (!run && resumes(label, segments.at(-1), registry)) run = { start: slash, samples: [], isTie: false }
    if (!run) continue

    const protocols = protocolsMeant(label.text, registry)
    const value = protocols.length > 0 ? segments.pop() : undefined
    const isFillable = protocols.every((protocol) => Object.hasOwn(SAMPLES, protocol))
    // In Go's dialect, the path of a Unix socket takes the rest of the address.
    const isOpenPath = label.text === 'unix' && literal.includes('\0', label.end)
    const isGap = hasPlaceholder(label) || vendors.includes(label.text) || isOpenPath
    if (isGap || (value && hasPlaceholder(value) && !isFillable)) {
      runs.push({ ...run, end: slash })
      run = undefined
    } else if (value && hasPlaceholder(value)) {
      run.samples.push(...samplesFor(value, protocols[0] as string, text))
      run.isTie ||= protocols.length > 1
    }
  }
  if (run) runs.push({ ...run, end: literal.length })
  return runs.filter((each) => WORD_CHARACTER.test(textOf(literal, each)))
}

const hasPlaceholder = ({ text }: Segment): boolean => text.includes('\0')

/** The protocols that a name means or is a misspelling of, if they take a value. */
function protocolsMeant(name: string, registry: Registry): string[] {
  if (name.includes('\0')) return []
  const exact = registry.get(name)
  const protocols = exact ? [exact] : lookalikes(name, registry)
  return protocols.every(({ size }) => size !== 0) ? protocols.map(({ prefix }) => prefix) : []
}

/** After a gap, names and values cannot be told apart until the next port or peer id. */
function resumes(label: Segment, value: Segment | undefined, registry: Registry): boolean {
  if (!value) return false
  if (label.text === 'p2p') return true
  const isPort = protocolsMeant(label.text, registry).some((name) => PORTS.includes(name))
  return isPort && (isDigits(value.text.charAt(0)) || hasPlaceholder(value))
}

/** Valid values, which differ for different numbers below 50. */
const SAMPLES: Record<string, (n: number) => string> = {
  ip4: (n) => `203.0.113.${100 + n}`,
  ip6: (n) => `2001:db8::${1000 + n}`,
  p2p: (n) => `QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpi${'ABCDEFGH'[n >> 3]}${1 + (n % 8)}`,
  ...Object.fromEntries([...NAMES, 'dnsaddr', 'sni'].map((name) => [name, (n: number) => `host-${n}.example.com`])),
  ...Object.fromEntries(PORTS.map((name) => [name, (n: number) => `${47100 + n}`])),
}

const WORD = /[\w.\0-]+/g
const IP6_WORD = /[\w.:%\0-]+/g

/**
 * A sample also replaces the letters and digits around its placeholder, as in `10.0.0.${N}`. The rest is still checked:
 * the brackets of `[${IP}]`, or the colon of `${HOST}:${PORT}`.
 */
function samplesFor(value: Segment, protocol: string, text: string): Edit[] {
  const words = matchesIn(value.text, protocol === 'ip6' ? IP6_WORD : WORD).filter(hasPlaceholder)
  return words.map((word) => {
    const isDomain = IPS.includes(protocol) && seems('nameAfterPlaceholder', word.text)
    const sample = SAMPLES[value.text[word.start - 1] === ':' ? 'tcp' : isDomain ? 'dns' : protocol]
    const placeholder = within(value, word)
    // Equal placeholders get equal samples, because the number depends on where the placeholder first appears.
    const number =
      text
        .slice(0, text.indexOf(textOf(text, placeholder)))
        .replaceAll(':', '/')
        .split('/').length % 50
    return { ...placeholder, text: sample?.(number) ?? '' }
  })
}
