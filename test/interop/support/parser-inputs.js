// Seeded inputs for a parser: valid addresses in every known spelling, and the same addresses with a few edits.
import fc from 'fast-check'
import { awkwardCharacter, componentsIn, mutated, valuesFor } from '../../support/arbitraries.js'
import { fromHex, registries, vectors } from '../../support/helpers.ts'
import { Multiaddr } from '../../support/kit.ts'
import { anySpelling, oneOf } from '../../support/spellings.js'

/** `count` inputs for the parser of `go` or `rust`: half are text, and half are bytes. */
export function inputsFor(target, count) {
  const inRegistry = (name, maxLength) =>
    componentsIn(registries[name], valuesFor(name), { minLength: 1, maxLength }).map((components) =>
      Multiaddr.from(components, registries[name]),
    )
  const address = fc.oneof({ weight: 4, arbitrary: inRegistry(target, 3) }, inRegistry('standard', 2))
  const spelt = anySpelling(inRegistry(target, 1).map(String))

  const isShort = ({ length }) => length < 1000
  const vectorTexts = [...vectors('text'), ...vectors('mistakes')].map(({ input }) => input).filter(isShort)
  const vectorBytes = vectors('binary')
    .map(({ inputHex }) => fromHex(inputHex))
    .filter(isShort)

  const token = fc.oneof(
    awkwardCharacter,
    fc.nat(127).map((code) => String.fromCharCode(code)),
    oneOf(['%2F', '%ff', '::', '/p2p/', '/unix/', '/tcp/', '/ws', '🚀']),
  )
  const byte = fc.oneof(fc.nat(255), oneOf([0, 1, 0x12, 0x20, 0x2f, 0x80, 0xff]))
  const validText = address.map(String)
  const validBytes = address.map(({ bytes }) => bytes)
  const editedText = mutated(fc.oneof(validText, spelt, oneOf(vectorTexts)), token).map((pieces) => pieces.join(''))
  const editedBytes = mutated(fc.oneof(validBytes, validBytes, oneOf(vectorBytes)), byte).map((each) =>
    Uint8Array.from(each),
  )

  // A lone surrogate has no UTF-8 form, so it cannot be passed to Go or Rust.
  const texts = fc.oneof(validText, spelt, editedText, editedText).map((text) => text.toWellFormed())
  const bytes = fc.oneof(validBytes, editedBytes, editedBytes, editedBytes)
  return [texts, bytes].flatMap((arbitrary) => fc.sample(arbitrary, { numRuns: count / 2, unbiased: true }))
}
