// Needs: go-parser, rust-parser
import { beforeAll, describe, expect, test } from 'vitest'
import { registries, toHex, vectors } from '../support/helpers.ts'
import { diagnose, Multiaddr, MultiaddrError } from '../support/kit.ts'
import { DIFFERENCES, inputOf, REFUSED_BY } from '../support/parser-differences.js'
import { inputsFor } from './support/parser-inputs.js'
import { parseWith } from './support/parsers.js'

const COUNT = 100_000

const shown = (input) => (typeof input === 'string' ? input : `bytes ${toHex(input)}`)

/** The shortest inputs, so that a failure stays readable. */
const shortestOf = (cases) =>
  cases
    .map(({ input }) => shown(input))
    .sort((a, b) => a.length - b.length)
    .slice(0, 20)

/** The result in the terms of a vector's `peers` key. */
function verdictOn(vector, theirs) {
  if (!theirs) return 'refuses'
  if (vector.error) return 'accepts'
  if (theirs.hex !== vector.hex) return 'other-bytes'
  return theirs.text === vector.text ? 'same' : 'other-text'
}

describe.each(['go', 'rust'])('%s', (target) => {
  const registry = registries[target]

  async function parseAll(list) {
    const results = await parseWith(target, list.map(inputOf))
    expect(list.length).toBeGreaterThan(0)
    return list.map((vector, i) => ({ vector, input: inputOf(vector), theirs: results[i] }))
  }

  test('does what `peers` says in text.json and binary.json', async () => {
    const cases = await parseAll([...vectors('text'), ...vectors('binary')].filter(({ peers }) => peers))
    expect(
      shortestOf(cases.filter(({ vector, theirs }) => verdictOn(vector, theirs) !== vector.peers[target])),
    ).toEqual([])
  })

  test('gives the results of dialects.json', async () => {
    for (const { vector, input, theirs } of await parseAll(
      vectors('dialects').filter(({ dialect }) => dialect === target),
    )) {
      expect(theirs, shown(input)).toEqual(vector.refused ? undefined : { hex: vector.hex, text: vector.text })
    }
  })

  const differences = DIFFERENCES.filter(({ targets }) => targets.includes(target))

  test('reads the example of each difference', async () => {
    expect(shortestOf((await parseAll(differences)).filter(({ theirs }) => !theirs))).toEqual([])
  })

  test('refuses the inputs that `npm test` assumes it refuses', async () => {
    const refused = REFUSED_BY[target].map(([input]) => ({ input }))
    expect(shortestOf((await parseAll(refused)).filter(({ theirs }) => theirs))).toEqual([])
  })

  describe(`on ${COUNT} inputs`, () => {
    let accepted
    let refused

    function read(input) {
      try {
        return { ours: Multiaddr.from(input, registry) }
      } catch (error) {
        if (!(error instanceof MultiaddrError)) throw error
        return { error }
      }
    }

    beforeAll(async () => {
      const inputs = inputsFor(target, COUNT)
      const results = await parseWith(target, inputs)
      const cases = inputs.map((input, i) => ({ input, theirs: results[i], ...read(input) }))
      accepted = cases.filter(({ theirs }) => theirs)
      refused = cases.filter(({ theirs }) => !theirs)
    })

    const isListed = (each) => differences.some(({ covers }) => covers(each))
    const isSame = ({ ours, theirs }) => ours !== undefined && toHex(ours.bytes) === theirs.hex

    test('the parser accepts many inputs, and refuses many', () => {
      expect(Math.min(accepted.length, refused.length)).toBeGreaterThan(COUNT / 4)
    })

    test('our dialect reads what the parser accepts, to the same bytes', () => {
      expect(shortestOf(accepted.filter((each) => !isSame(each) && !isListed(each)))).toEqual([])
    })

    test("each reads the other's text as the same address", async () => {
      const both = accepted.filter((each) => isSame(each) && !isListed(each))
      const back = await parseWith(
        target,
        both.map(({ ours }) => ours.toString()),
      )
      const own = await parseWith(
        target,
        both.map(({ theirs }) => theirs.text),
      )
      // Rust prints some values from bytes that it will not read as text, such as a long garlic64.
      const isLost = ({ theirs }, i) => own[i] !== undefined && back[i]?.hex !== theirs.hex
      expect(shortestOf(both.filter(isLost))).toEqual([])
      expect(shortestOf(both.filter(({ ours, theirs }) => !ours.equals(read(theirs.text).ours)))).toEqual([])
    })

    // Random components are seldom in a sensible order, so most inputs have some error. Only these rules count.
    const REFUSALS = new Set(Object.values(REFUSED_BY).flatMap((cases) => cases.map(([, rule]) => rule)))
    const errorsIn = (text) => diagnose(text, { target }).filter(({ severity }) => severity === 'error')
    const isCalledRefused = (text) => errorsIn(text).some(({ rule }) => REFUSALS.has(rule))
    // A space, a quote or an escape in a socket's path is reported first, and may hide later errors.
    const hasEarlierError = (text) => /[^\w./%:=~+\p{Extended_Pictographic}-]|\/unix\/.*%/u.test(text)
    const isReported = (text) => (hasEarlierError(text) ? errorsIn(text).length > 0 : isCalledRefused(text))

    test('diagnose reports the text that the parser refuses', () => {
      const texts = refused.filter(({ input }) => typeof input === 'string')
      expect(shortestOf(texts.filter(({ input }) => errorsIn(input).length === 0))).toEqual([])
      expect(shortestOf(texts.filter(({ input, ours }) => ours && !isReported(input)))).toEqual([])
    })

    test('bytes that the parser refuses are refused by our dialect, or diagnose reports their text', () => {
      const stillRead = refused.filter(({ input, ours }) => typeof input !== 'string' && ours)
      expect(shortestOf(stillRead.filter(({ ours }) => !isReported(ours.toString())))).toEqual([])
    })

    test('diagnose never says that the parser refuses text that it accepts', () => {
      const texts = accepted.filter(({ input, ours }) => typeof input === 'string' && ours)
      expect(shortestOf(texts.filter(({ input }) => isCalledRefused(input)))).toEqual([])
    })
  })
})
