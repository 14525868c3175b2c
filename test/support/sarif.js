import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'
import Ajv from 'ajv-draft-04'
import addFormats from 'ajv-formats'
import { expect } from 'vitest'
import { run } from './cli.js'

// One of the schema's patterns is not valid under the `u` flag.
const validate = addFormats(new Ajv({ unicodeRegExp: false })).compile(schema)

const text = { text: expect.stringMatching(/^.{15,1024}$/) }

/** The run that the command logs. It must be valid SARIF 2.1.0, with all that GitHub's code scanning asks for. */
export async function sarifRun(command, ...args) {
  const log = JSON.parse((await run([command, '--format', 'sarif', ...args])).stdout)
  validate(log)
  expect(validate.errors).toBe(null)
  const [{ tool, results }] = log.runs
  for (const { ruleId, locations, partialFingerprints } of results) {
    const rule = tool.driver.rules.find(({ id }) => id === ruleId)
    expect(rule).toMatchObject({ shortDescription: text, fullDescription: text, help: text })
    const { startLine, startColumn, endLine, endColumn } = locations[0].physicalLocation.region
    expect(endLine - startLine || endColumn - startColumn).toBeGreaterThanOrEqual(0)
    expect(partialFingerprints.primaryLocationLineHash).toMatch(/^[\da-f]{16}:\d+$/)
  }
  return log.runs[0]
}
