import { createHash } from 'node:crypto'
import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import { inform } from '../terminal.js'
import { version } from '../version.js'
import { ITEMS, streamJson } from './json-stream.js'
import { type Annotated, type Annotation, describeAnnotation, type Reporter } from './reporter.js'
import { describeCounts } from './text.js'

/** What code scanning shows about a rule, beside each of its alerts. */
export interface RuleText {
  /** One sentence, without its full stop. */
  readonly summary: string
  readonly meaning: string
  readonly advice: string
  /** The name that suppresses the rule, if that is not its id. */
  readonly suppressAs?: string
  /** True if the finding is about the whole run, so that no comment can suppress it. */
  readonly isForWholeRun?: boolean
}

/** GitHub's code scanning keeps this many results of a run, and rejects a log with more than 25,000. */
const MAX_RESULTS = 5000

/**
 * Prints a SARIF 2.1.0 log for code scanning, with the errors first. Each command has its own `tool` name, so that its
 * upload does not close the alerts of another command.
 */
export function sarifReporter(tool: string, textOf: (rule: string) => RuleText): Reporter<Annotated> {
  const ruleIds = new Set<string>()
  const notifications: object[] = []
  const counts = { error: 0, warning: 0 }
  // Errors are printed as they come. Warnings wait for the room that the errors leave.
  const warnings: object[] = []

  function log(): object {
    const rules = [...ruleIds].sort().map((id) => descriptor(id, textOf(id)))
    // A status above 1 means that some input was not read, so a missing result does not show that a problem is gone.
    const executionSuccessful = Number(process.exitCode ?? 0) <= 1
    const run = {
      columnKind: 'unicodeCodePoints',
      results: ITEMS,
      tool: { driver: { name: tool, version: version(), rules } },
      invocations: [{ executionSuccessful, toolExecutionNotifications: notifications }],
    }
    return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }
  }

  const stream = streamJson(log())
  return {
    add(file, { findings, notes }) {
      for (const { message } of notes) {
        notifications.push({ level: 'note', message: messageOf(message), locations: [locationOf(file)] })
      }
      const fingerprintOf = fingerprintsIn(file)
      for (const finding of findings) {
        if (++counts[finding.severity] > MAX_RESULTS) continue
        ruleIds.add(finding.rule)
        const item = result(file, finding, fingerprintOf(finding))
        if (finding.severity === 'error') stream.push(item)
        else warnings.push(item)
      }
    },
    end() {
      for (const warning of warnings.slice(0, Math.max(0, MAX_RESULTS - counts.error))) stream.push(warning)
      const leftOut = counts.error + counts.warning - MAX_RESULTS
      if (leftOut > 0) {
        const limit = `code scanning keeps only ${MAX_RESULTS} results, so this log lists the errors first and leaves out the last ${leftOut}`
        const message = `found ${describeCounts(counts.error, counts.warning)}; ${limit}; --json lists them all`
        notifications.push({ level: 'warning', message: messageOf(message) })
        inform(message)
      }
      stream.end(log())
    },
  }
}

function descriptor(id: string, { summary, meaning, advice, suppressAs = id, isForWholeRun }: RuleText): object {
  const byComment = isForWholeRun
    ? ''
    : `put the comment "multiaddr-ignore: ${suppressAs}" on its line or above it, or `
  const suppressing = `To suppress this finding, ${byComment}list "${suppressAs}" under "ignore" in .multiaddr.json.`
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}. ${meaning}` },
    help: { text: `${advice} ${suppressing}` },
  }
}

function result(file: string, finding: Annotation, fingerprint: string): object {
  const { line, column, endLine, endColumn, severity, rule, address, fix, safe } = finding
  return {
    ruleId: rule,
    level: severity,
    message: messageOf(describeAnnotation(finding)),
    locations: [locationOf(file, { startLine: line, startColumn: column, endLine, endColumn })],
    partialFingerprints: { primaryLocationLineHash: fingerprint },
    properties: { address, fix, safe },
  }
}

/**
 * A fingerprint stays the same when lines move, and a count tells equal findings apart. It is made from the masked
 * address. GitHub would hash the whole line, which would let someone test guesses at a password on that line.
 */
function fingerprintsIn(file: string): (finding: Annotation) => string {
  const counts = new Map<string, number>()
  return ({ rule, address }) => {
    const hash = createHash('sha256').update(`${file}\0${rule}\0${address}`).digest('hex').slice(0, 16)
    const count = (counts.get(hash) ?? 0) + 1
    counts.set(hash, count)
    return `${hash}:${count}`
  }
}

function locationOf(file: string, region?: object): object {
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split('/').map(encodeURIComponent).join('/')
  return { physicalLocation: { artifactLocation: { uri }, region } }
}

// In a SARIF message, [text](target) is a link, and {0} is a placeholder.
const LINK_SYNTAX = /[[\]\\]/g
const BRACE = /[{}]/g

const messageOf = (text: string): object => ({ text: text.replace(LINK_SYNTAX, '\\$&').replace(BRACE, '$&$&') })
