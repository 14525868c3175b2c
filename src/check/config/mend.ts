import { CURLY_QUOTE } from '../characters.js'
import type { Finding } from '../diagnose.js'
import { type Excerpt, slice, spanInFile } from '../readers/excerpt.js'
import { type Span, textOf } from '../rule.js'
import { redact } from '../secrets.js'
import { applyEdits, type Edit, editsBetween } from './difference.js'
import { judgeText } from './judge.js'
import type { ConfigSettings } from './options.js'
import type { Fault } from './survey.js'

/** One address mended: the new text, and the edits of the file that make it. */
export interface Mend {
  readonly fault: Fault
  readonly after: string
  readonly edits: readonly Edit[]
}

/** Undefined if there is nothing to mend, no evident fix, or no safe way to write it here. */
export function mendOf(fault: Fault, file: string, settings: ConfigSettings, strict: boolean): Mend | undefined {
  const { address, isUnparsed } = fault.occurrence
  // A fix is made from masked text, and could lose the secret.
  if (redact(address.text) !== address.text) return undefined
  // They stand in the place of the quotes that the syntax may need.
  if (isUnparsed && CURLY_QUOTE.test(address.text)) return undefined

  const wanted = wantedEdits(fault, settings, strict)
  const edits = wanted.flatMap((edit) => inFile(edit, address, file, settings.filename) ?? [])
  if (wanted.length === 0 || edits.length < wanted.length) return undefined
  const after = applyEdits(address.text, wanted)
  // In YAML, the colon that ends /ip6/:: would make it a key.
  const isQuoted = /["'\\]/.test(file.charAt(spanInFile(address).end))
  return after.endsWith(':') && !isQuoted ? undefined : { fault, after, edits }
}

/** A finding's fix mends all of the address's mistakes. This leaves out the edits for those that are to stay. */
function wantedEdits({ occurrence, findings, ignored }: Fault, settings: ConfigSettings, strict: boolean): Edit[] {
  const toMend = findings.filter(({ severity }) => strict || severity === 'error')
  const fix = toMend.find((finding) => finding.fix)?.fix
  if (!fix) return []
  const { address, target, role } = occurrence
  const all = editsBetween(address.text, fix)
  const toKeep = [...ignored, ...findings.filter((finding) => !toMend.includes(finding))]
  const isFor = (edit: Edit, some: readonly Finding[]): boolean => some.some(({ span }) => touches(span, edit))
  const wanted = all.filter((edit) => isFor(edit, toMend) || !isFor(edit, toKeep))
  if (wanted.length === all.length) return all

  const rest = judgeText(applyEdits(address.text, wanted), settings.forAddress(target, role), settings.vendorProtocols)
  const isKept = ({ rule }: Finding): boolean =>
    rule === 'unknown-protocol' || toKeep.some((kept) => kept.rule === rule)
  return rest.findings.every(isKept) ? wanted : all
}

const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end

// What means the same in every syntax, in quotes or not.
const INERT = /^[\w./:%+~-]*$/
const PERCENT_IS_SPECIAL = /\.(service|bat|cmd)(\.\w+)?$|crontab/i

/** The edit of the file that makes an edit of the address, if that is safe. */
function inFile({ start, end, text }: Edit, address: Excerpt, file: string, filename: string): Edit | undefined {
  if (!INERT.test(text)) return undefined
  if (text.includes('%') && (PERCENT_IS_SPECIAL.test(filename) || file.includes('[Service]'))) return undefined
  // A quote or a continued line in the midst of it would be lost.
  for (let at = start + 1; at < end; at++) {
    if (address.placeOf(at - 1).end !== address.placeOf(at).start) return undefined
  }

  const slash = address.text.indexOf('/')
  const spelt = slash < 0 ? text : text.replaceAll('/', textOf(file, address.placeOf(slash)))
  if (start < end || start === 0) return { ...spanInFile(slice(address, start, end)), text: spelt }
  const after = address.placeOf(start - 1).end
  return { start: after, end: after, text: spelt }
}
