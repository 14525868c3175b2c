import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { checkConfig, fixConfig } from '../support/kit.ts'

// Model-labelled files: from programs' source, bug reports and real repositories, or made up. `errors` and `warnings`
// are the lines that have one, `fixed` is the file after a strict fix or null if it stays, and `hides` is in no output.
const CASES = JSON.parse(readFileSync(new URL('../fixtures/cases.json', import.meta.url), 'utf8'))

test.each(CASES)('$kind: $name, %#', ({ name: filename, source, target, fixedLacks, hides, ...expected }) => {
  const report = checkConfig(source, { filename, target })
  const { output } = fixConfig(source, { filename, target, strict: true })
  const linesOf = (wanted) => report.findings.filter(({ severity }) => severity === wanted).map(({ line }) => line)
  const { kind, see, ...outcome } = expected
  expect({
    errors: linesOf('error'),
    warnings: linesOf('warning'),
    fixed: output === source ? null : output,
  }).toMatchObject(outcome)
  if (fixedLacks) expect(output).not.toContain(fixedLacks)
  if (hides) expect(JSON.stringify(report)).not.toContain(hides.slice(0, 12))
})
