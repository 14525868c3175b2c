// Seeded inputs for a parser: valid addresses in every spelling that we know of, and the same with a few edits.
import { base58, base64urlnopad } from '@scure/base'
import fc from 'fast-check'
import { bases } from 'multiformats/basics'
import { awkwardCharacter, componentsIn, ip4, mutated, valuesFor } from '../../support/arbitraries.js'
import { fromHex, registries, vectors } from '../../support/helpers.ts'
import { Multiaddr } from '../../support/kit.ts'

const oneOf = (items) => fc.nat(items.length - 1).map((i) => items[i])

/** RFC 9285, which multiformats lacks. */
function base45(bytes) {
  let text = 'R'
  for (let at = 0; at < bytes.length; at += 2) {
    const pair = bytes.slice(at, at + 2)
    const value = pair.reduce((high, low) => high * 256 + low)
    for (let place = 0; place <= pair.length; place++) {
      text += '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:'[Math.floor(value / 45 ** place) % 45]
    }
  }
  return text
}

const ENCODERS = [base45, ...Object.values(bases).map((base) => (bytes) => base.encode(bytes))]
const inAnyBase = (bytes) => fc.tuple(oneOf(ENCODERS), bytes).map(([encode, each]) => encode(Uint8Array.from(each)))

/** Each function respells a value or an address in a way that some parser might accept as equal. */
const RESPELLINGS = [
  (text) => text.toUpperCase(),
  (text) => text.replace(/\d+$/, '+$&'),
  (text) => text.replace(/\d+$/, '00$&'),
  (text) => text.replace(/=+$/, ''),
  (text) => text.replace(/.(?==*$)/, (last) => String.fromCharCode(last.charCodeAt(0) + 1)),
  (text) => text.replace(/(?<=^.).+/, (digits) => digits.toUpperCase()),
  (text) => text.replace('s', 'ſ'),
  (text) => text.slice(0, -1),
  ...['a', 'A', '=', '==', '====', '\n'].map((end) => (text) => text + end),
]

/** One component as text, in the spellings that `Multiaddr` would never print. */
function spelling(target, printed) {
  const values = valuesFor(target)
  const anySha256 = fc.uint8Array({ maxLength: 70, size: 'max' }).map((digest) => [0x12, digest.length, ...digest])
  const multihash = fc.oneof(values.p2p.map(base58.decode), anySha256)
  const cid = fc
    .tuple(oneOf([[0x72], [0x72], [0x70], [0xa0, 0x12]]), multihash)
    .map(([codec, id]) => [1, ...codec, ...id])
  const component = fc.oneof(
    { weight: 4, arbitrary: printed.map((text) => /^\/([^/]*)\/?(.*)/s.exec(text).slice(1)) },
    { weight: 2, arbitrary: fc.tuple(oneOf(['p2p', 'ipfs']), inAnyBase(cid)) },
    fc.tuple(
      fc.constant('p2p'),
      multihash.map((bytes) => base58.encode(Uint8Array.from(bytes))),
    ),
    fc.tuple(fc.constant('certhash'), inAnyBase(values.certhash.map((text) => base64urlnopad.decode(text.slice(1))))),
    fc.tuple(fc.constant('certhash'), inAnyBase(anySha256)),
    fc.tuple(oneOf(['ip4', 'ip6']), fc.oneof(ip4, values.ip6, fc.ipV4Extended(), fc.ipV6())),
    fc.tuple(oneOf(['http-path', 'x-parity-ws', 'unix', 'dns', 'sni']), fc.string({ unit: oneOf([...'%%2Ffa+ é']) })),
  )
  const respell = fc.oneof(fc.constant(String), oneOf(RESPELLINGS))
  return fc.tuple(component, respell).map(([[name, value], change]) => `/${name}/${change(value)}`)
}

/** `count` inputs for the parser of `go` or `rust`: half are text, and half are bytes. */
export function inputsFor(target, count) {
  const inRegistry = (name, maxLength) =>
    componentsIn(registries[name], valuesFor(name), { minLength: 1, maxLength }).map((components) =>
      Multiaddr.from(components, registries[name]),
    )
  const address = fc.oneof({ weight: 4, arbitrary: inRegistry(target, 3) }, inRegistry('standard', 2))
  const spelt = spelling(target, inRegistry(target, 1).map(String))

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
