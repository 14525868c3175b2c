import { Multiaddr } from '../../multiaddr.js'
import type { Group, Site } from '../locate/site.js'
import { findSites } from '../locate/sites-in-file.js'
import { conflictWithId, Endpoints, Ports } from '../rules/conflicts.js'
import { isError, type Problem } from '../rules/rule.js'
import { vendorProtocol } from '../rules/vendor.js'
import type { Obstacle } from '../syntax/tree.js'
import { applyEdits, type Edit, replace, textOf } from '../text/edits.js'
import { editsInSource, inSource } from '../text/excerpt.js'
import { examineAroundHoles } from './around-holes.js'
import { shownFix, worstOf } from './diagnose.js'
import { type Diagnosis, examine, type Inquiry, MAX_EXAMINED_LENGTH } from './examine.js'
import type { ConfigSettings } from './file-options.js'
import { ignoreCommentsIn } from './ignore-comments.js'
import { maskAddress } from './secrets.js'

/** What came of one site. */
export interface Verdict {
  readonly site: Site
  /** It lacks a last value that the file may go on to give it. */
  readonly isUnfinished: boolean
  /** The problem to report, of those that the user has not accepted. */
  readonly worst?: Problem | undefined
  readonly fix?: Diagnosis['fix']
  /** The edits of the file that make the fix, if it is safe and can be written there. */
  written?: readonly Edit[] | undefined
}

export interface Judgement {
  checked: number
  skipped: number
  /** Those with a problem, in the order of the file. */
  readonly verdicts: Verdict[]
  obstacles: Obstacle[]
}

interface Choices {
  /** Leaves warnings out of the fixes. */
  readonly keepsWarnings?: boolean
  /** Sees the verdict on every site, sound or not. */
  readonly onVerdict?: (verdict: Verdict) => void
}

/** Finds and judges each site of a file's text. */
export function judgeFile(
  text: string,
  settings: ConfigSettings,
  { keepsWarnings, onVerdict }: Choices = {},
): Judgement {
  const result: Judgement = { checked: 0, skipped: 0, verdicts: [], obstacles: [] }
  const memory = new Memory()
  let isAcceptedAt: ReturnType<typeof ignoreCommentsIn> | undefined
  result.obstacles = findSites(text, settings.filename, settings.forAddress().registry, (site) => {
    isAcceptedAt ??= ignoreCommentsIn(text)
    const accepts = ({ rule, span }: Problem): boolean =>
      settings.ignore.includes(rule) || Boolean(isAcceptedAt?.(site.value.placeOf(span.start).start, rule))
    const verdict = judgeSite(site, settings, accepts, memory, keepsWarnings)
    onVerdict?.(verdict)
    if (verdict.worst) result.verdicts.push(verdict)
    if (verdict.worst || (site.holes.length === 0 && !verdict.isUnfinished)) result.checked++
    else if (site.holes.length > 0) result.skipped++
  })
  result.verdicts.sort((a, b) => a.site.value.placeOf(0).start - b.site.value.placeOf(0).start)
  for (const verdict of result.verdicts) verdict.written = writtenFix(verdict, text, settings, memory)
  return result
}

export function judgeSite(
  site: Site,
  settings: ConfigSettings,
  accepts: (problem: Problem) => boolean,
  memory = new Memory(),
  keepsWarnings = false,
): Verdict {
  const { problems, fix, isUnfinished = false } = diagnoseSite(site.value.text, site, settings)
  const isComparable = site.holes.length === 0 && !isUnfinished && !problems.some(isError)
  const conflict = memory.add(site, isComparable, settings)
  if (problems.length === 0 && !conflict) return { site, isUnfinished }

  const worst = worstOf([...problems, ...(conflict ? [conflict] : [])].filter((problem) => !accepts(problem)))
  const toKeep = problems.filter((problem) => accepts(problem) || (keepsWarnings && !isError(problem)))
  if (!worst?.edits || toKeep.includes(worst)) return { site, isUnfinished, worst }
  const keeps = (problem: Problem): boolean =>
    toKeep.some((kept) => kept.rule === problem.rule && isError(kept) === isError(problem))
  return {
    site,
    isUnfinished,
    worst,
    fix: toKeep.length > 0 ? diagnoseSite(site.value.text, site, settings, keeps).fix : fix,
  }
}

/** What is wrong with the text of a site, or with a masked copy of it. */
export function diagnoseSite(
  text: string,
  site: Site,
  settings: ConfigSettings,
  keeps?: Inquiry['keeps'],
): Diagnosis & { isUnfinished?: boolean } {
  const { problem, use, place, holes } = site
  if (problem) return { problems: [problem], fix: problem.edits && { edits: problem.edits, safe: true } }
  const { registry, target, role } = settings.forAddress(use.target, use.role)
  const inquiry = { registry, target, role, slot: use.slot, keeps }
  let vendors = settings.vendorProtocols
  let subject = { text, holes }

  function look(): Diagnosis {
    const hasGaps = subject.holes.length > 0 || vendors.some((name) => text.includes(`/${name}`))
    if (!hasGaps) return examine(text, inquiry)
    // The rules do not read text this long, and the parser alone cannot tell a gap from a fault.
    return text.length > MAX_EXAMINED_LENGTH
      ? { problems: [] }
      : examineAroundHoles(subject.text, subject.holes, vendors, inquiry)
  }

  let diagnosis = look()
  if (diagnosis.problems.length === 0) return diagnosis
  const vendor = target ? undefined : vendorProtocol(text, diagnosis.problems, registry)
  if (vendor) {
    vendors = [...vendors, textOf(text, vendor.span)]
    diagnosis = look()
  }
  // A script that has made this much of an address may go on to add the peer id.
  const mayGoOn = place === 'text' || (holes.length > 0 && !role && text.endsWith('/p2p/'))
  const isUnfinished = mayGoOn && diagnosis.problems.some(({ rule }) => rule === 'missing-value')
  if (isUnfinished) {
    const start = text.replace(/\/?$/, '/')
    subject = { text: `${start}_`, holes: [...holes, { start: start.length, end: start.length + 1 }] }
    diagnosis = look()
  }
  return { problems: vendor ? [...diagnosis.problems, vendor] : diagnosis.problems, fix: diagnosis.fix, isUnfinished }
}

/** What is remembered of a file's addresses, for later ones and for fixes to be compared with. */
class Memory {
  readonly #groups = new WeakMap<Group, { texts: string[]; endpoints: Endpoints; members?: Set<string> }>()
  readonly #ports = new WeakMap<object, Ports>()

  /** Gives the site's conflict with an earlier one, if it has one. */
  add({ value, use, group }: Site, isComparable: boolean, settings: ConfigSettings): Problem | undefined {
    const list = this.#groups.get(group) ?? { texts: [], endpoints: new Endpoints() }
    if (list.texts.length === 0) this.#groups.set(group, list)
    list.texts.push(value.text)
    if (!isComparable || group.isConditional) return undefined

    const { registry } = settings.forAddress(use.target)
    const listed = { text: value.text, offset: value.placeOf(0).start, registry }
    const { belongsToId, server, refuses } = use.slot ?? {}
    if (belongsToId && group.id)
      return conflictWithId(listed, { text: group.id.text, offset: inSource(group.id).start })
    if (!server || !group.config)
      return list.endpoints.conflictOf(listed, refuses?.includes('conflicting-peer-ids') ?? false)
    const ports = this.#ports.get(group.config) ?? new Ports()
    this.#ports.set(group.config, ports)
    return ports.conflictOf(listed, server)
  }

  /** Whether a mended address is not in its list yet. From then on it counts as being there. */
  admits({ value, use, group }: Site, mended: string, settings: ConfigSettings): boolean {
    const { registry } = settings.forAddress(use.target)
    const canonical = (text: string): string => Multiaddr.tryFrom(text, registry)?.toString() ?? text
    const list = this.#groups.get(group)
    if (!list) return true
    list.members ??= new Set(list.texts.map(canonical))
    const result = canonical(mended)
    const isNew = !list.members.has(result) || result === canonical(value.text)
    list.members.add(result)
    return isNew
  }
}

// What means the same in every syntax, in quotes or not, unless a site reserves it.
const PLAIN = /^[\w./:%+~-]*$/

function writtenFix(
  { site, fix }: Verdict,
  file: string,
  settings: ConfigSettings,
  memory: Memory,
): Edit[] | undefined {
  const { value, reserved } = site
  // What cannot be shown is not written either.
  if (!fix?.safe || fix.edits.length === 0 || !shownFix(value.text, maskAddress(value.text), fix)) return undefined
  const isPlain = (edit: Edit): boolean =>
    PLAIN.test(edit.text) && ![...(edit.text + textOf(value.text, edit))].some((char) => reserved.includes(char))
  const edits = fix.edits.every(isPlain) ? editsInSource(value, fix.edits) : undefined
  const mended = applyEdits(value.text, fix.edits)
  // In YAML, the colon that ends /ip6/:: would make it a key.
  const makesKey = mended.endsWith(':') && !/["'\\]/.test(file.charAt(inSource(value).end))
  if (!edits || makesKey || !memory.admits(site, mended, settings)) return undefined

  // JSON may write each slash as \/.
  const slash = value.text.includes('/') ? textOf(file, value.placeOf(value.text.indexOf('/'))) : '/'
  return edits.map((edit) => replace(edit, edit.text.replaceAll('/', slash)))
}
