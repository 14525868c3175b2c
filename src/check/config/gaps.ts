import { safeMessage } from '../../errors.js'
import type { Registry } from '../../protocols/registry.js'
import { type Finding, findingsFor } from '../diagnose.js'
import type { Settings } from '../options.js'
import { blankOut } from '../readers/placeholders.js'
import { type Segment, type Span, segmentsOf, splice, textOf } from '../rule.js'
import { redact } from '../secrets.js'
import { lookalikes, PORTS } from '../vocabulary.js'
import { type Filled, fill, hasSample, spanInOriginal, withOriginals } from './samples.js'

// The rules read whole addresses. So a hole in a value gets a sample value, and a gap splits the address into runs
// that are checked one by one. A gap is what could be any components: a hole among the names, or a vendor's protocol.

/** Components that follow each other with no gap. */
interface Run extends Span {
  /** Each value that has a hole, and the protocols that its name could mean. */
  readonly values: { readonly at: Span; readonly protocols: readonly string[] }[]
}

// The rules of a role that hold however the address goes on.
const ABOUT_ONE_VALUE = ['wildcard', 'port-zero']

/** What is wrong with the literal parts of an address. A fix keeps the holes and gaps as they are. */
export function findingsAroundGaps(
  address: string,
  holes: readonly Span[],
  vendorProtocols: readonly string[],
  settings: Settings,
): Finding[] {
  let blanked = blankOut(address, holes)
  // A script that has made this much of an address may go on to add the peer id.
  if (!settings.role && holes.length > 0) blanked = blanked.replace(/\/p2p\/$/, '/\0\0\0\0')
  const findings: Finding[] = []
  let fix: string | undefined = address
  // From the last run to the first, so that mending one does not move the next.
  for (const run of runsOf(blanked, vendorProtocols, settings.registry).reverse()) {
    const filled = fill(address, blanked, run, run.values)
    const found = findingsInRun(filled, run, blanked, settings)
    findings.unshift(...found.map((finding) => inOriginal(finding, filled, address)))

    const mended = found.find((finding) => finding.fix)?.fix
    const isGuess = run.values.some(({ protocols }) => protocols.length > 1)
    const restored = mended && !isGuess ? withOriginals(mended, filled, address) : undefined
    if (fix && restored) fix = splice(fix, run, restored)
    else if (mended || found.some(({ severity }) => severity === 'error')) fix = undefined
  }
  return findings.map(({ fix: isMended, ...finding }) => (isMended && fix ? { ...finding, fix } : finding))
}

function findingsInRun({ text }: Filled, run: Run, blanked: string, settings: Settings): Finding[] {
  // A last hole could hold more than its value, such as the peer id after a port.
  const isOpen = run.end < blanked.length || (blanked.endsWith('\0') && !/\/(p2p|ipfs)\/[^/]*$/.test(blanked))
  if (run.start === 0 && !isOpen) return findingsFor(text, settings)

  const findings = findingsFor(text, { ...settings, role: undefined })
  if (run.start > 0 || !settings.role) return findings
  const forRole = findingsFor(text, settings).filter(({ rule }) => ABOUT_ONE_VALUE.includes(rule))
  return forRole.length === 0 ? findings : [...findings.map(({ fix: _, ...finding }) => finding), ...forRole]
}

function inOriginal(finding: Finding, filled: Filled, address: string): Finding {
  const message = safeMessage(withOriginals(finding.message, filled, redact(address)))
  return { ...finding, message, span: spanInOriginal(finding.span, filled) }
}

function runsOf(blanked: string, vendorProtocols: readonly string[], registry: Registry): Run[] {
  const segments = [...segmentsOf(blanked)]
  const runs: Run[] = []
  let run: { start: number; values: Run['values'] } | undefined = { start: 0, values: [] }
  for (let label = segments.shift(); label; label = segments.shift()) {
    const slash = Math.max(0, label.start - 1)
    if (!run && resumes(label, segments[0], registry)) run = { start: slash, values: [] }
    if (!run) continue

    const protocols = protocolsMeant(label.text, registry)
    const value = protocols.length > 0 ? segments.shift() : undefined
    const isGap = hasHole(label) || vendorProtocols.includes(label.text)
    const isFillable = value && hasHole(value) && protocols.every(hasSample)
    if (isGap || (value && hasHole(value) && !isFillable)) {
      runs.push({ ...run, end: slash })
      run = undefined
    } else if (isFillable) {
      run.values.push({ at: value, protocols })
    }
  }
  if (run) runs.push({ ...run, end: blanked.length })
  return runs.filter((each) => /\w/.test(textOf(blanked, each)))
}

const hasHole = ({ text }: Segment): boolean => text.includes('\0')

/** The protocols with a value that a name is, or is a misspelling of. */
function protocolsMeant(name: string, registry: Registry): string[] {
  if (name.includes('\0')) return []
  const exact = registry.get(name)
  const protocols = exact ? [exact] : lookalikes(name, registry)
  return protocols.every(({ size }) => size !== 0) ? protocols.map(({ prefix }) => prefix) : []
}

/** After a gap, names and values cannot be told apart until a port or a peer id comes. */
function resumes(label: Segment, value: Segment | undefined, registry: Registry): boolean {
  if (!value) return false
  if (label.text === 'p2p') return true
  const isPort = protocolsMeant(label.text, registry).some((name) => PORTS.includes(name))
  return isPort && (/^\d/.test(value.text) || hasHole(value))
}
