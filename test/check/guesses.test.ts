import { describe, expect, onTestFinished, test } from 'vitest'
import { GUESSES } from '../../src/check/guesses.ts'
import { SEARCHES } from '../../src/check/locate/searches.ts'
import { fixConfig } from '../support/kit.ts'

function resultOf([filename, text]) {
  const { fixed, findings } = fixConfig(text, { filename, strict: true })
  if (fixed > 0) return 'fixed'
  return findings.length > 0 ? 'reported' : 'no finding'
}

describe.each([...Object.entries(GUESSES), ...Object.entries(SEARCHES)])('%s', (_, guess) => {
  const { example, pattern } = guess

  test('gives the stated result for its example', () => {
    expect(resultOf(example)).toBe(example[2])
  })

  test('is needed for that result', () => {
    guess.pattern = new RegExp('(?!)', pattern.flags)
    onTestFinished(() => {
      guess.pattern = pattern
    })
    expect(resultOf(example)).not.toBe(example[2])
  })
})
