import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { ConfigFinding } from '../../check/index.js'
import { printable, shorten } from '../../errors.js'
import { version } from '../version.js'
import { ITEMS, streamJson } from './json-stream.js'
import { MAX_ADDRESS_LENGTH, type Reporter } from './reporter.js'

/** A SARIF 2.1.0 log, for code scanning. */
export function sarifReporter(): Reporter {
  const ruleIds = new Set<string>()
  const stream = streamJson(log(ruleIds))
  return {
    add(file, { findings }) {
      for (const finding of findings) {
        ruleIds.add(finding.rule)
        stream.push(result(file, finding))
      }
    },
    end: () => stream.end(log(ruleIds)),
  }
}

function log(ruleIds: Set<string>): object {
  const rules = [...ruleIds].sort().map((id) => ({ id }))
  const run = {
    columnKind: 'unicodeCodePoints',
    results: ITEMS,
    tool: { driver: { name: 'multiaddr', version: version(), rules } },
    // Status 2 means that some input was not checked, so a result that is missing may not have been mended.
    invocations: [{ executionSuccessful: process.exitCode !== 2 }],
  }
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }
}

function result(file: string, { line, column, severity, rule, message, address, fix }: ConfigFinding): object {
  const lines = [message, shorten(address, MAX_ADDRESS_LENGTH)]
  if (fix) lines.push(`try: ${fix}`)
  const physicalLocation = { artifactLocation: { uri: uriOf(file) }, region: { startLine: line, startColumn: column } }
  return {
    ruleId: rule,
    level: severity,
    message: { text: escapeMessage(lines.map(printable).join('\n')) },
    locations: [{ physicalLocation }],
    properties: { address, fix },
  }
}

function uriOf(file: string): string {
  return isAbsolute(file) ? pathToFileURL(file).href : file.split('/').map(encodeURIComponent).join('/')
}

/** In a message, [text](target) is a link, and {0} a placeholder. */
const escapeMessage = (text: string): string => text.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&')
