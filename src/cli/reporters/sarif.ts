import { createHash } from 'node:crypto'
import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import { version } from '../version.js'
import { ITEMS, streamJson } from './json-stream.js'
import { type Annotated, type Annotation, describeAnnotation, type Reporter } from './reporter.js'

/** What code scanning shows of a rule, beside each of its alerts. */
export interface RuleText {
  /** One sentence, without its full stop. */
  readonly summary: string
  readonly meaning: string
  readonly advice: string
}

/** A SARIF 2.1.0 log, for code scanning. Each tool's alerts are kept apart, so that one's upload closes none of another's. */
export function sarifReporter(tool: string, textOf: (rule: string) => RuleText): Reporter<Annotated> {
  const ruleIds = new Set<string>()
  const notifications: object[] = []

  function log(): object {
    const rules = [...ruleIds].sort().map((id) => descriptor(id, textOf(id)))
    // Status 2 means that some input was not read, so a result that is missing may not have been mended.
    const invocation = { executionSuccessful: process.exitCode !== 2, toolExecutionNotifications: notifications }
    const run = {
      columnKind: 'unicodeCodePoints',
      results: ITEMS,
      tool: { driver: { name: tool, version: version(), rules } },
      invocations: [invocation],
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
        ruleIds.add(finding.rule)
        stream.push(result(file, finding, fingerprintOf(finding)))
      }
    },
    end: () => stream.end(log()),
  }
}

function descriptor(id: string, { summary, meaning, advice }: RuleText): object {
  const accepting = `To accept it, put the comment "multiaddr-ignore: ${id}" on its line or above it, or list "${id}" under "ignore" in .multiaddr.json.`
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}. ${meaning}` },
    help: { text: `${advice} ${accepting}` },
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
 * address: a hash of the line, which is what GitHub would compute, lets a guess at a password on it be tested.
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

/** In a message, [text](target) is a link, and {0} a placeholder. */
const messageOf = (text: string): object => ({ text: text.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&') })
