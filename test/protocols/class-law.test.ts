// A class's four methods define its whole behaviour, and its Kind is only a fast path. A registry uses the Kind of a
// built-in class and the methods of any subclass, so replacing every class by an empty subclass must change no result.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { version13Registry } from '../../src/drop-in/registry.ts'
import { ownKind } from '../../src/protocols/entry.ts'
import { awkwardCharacter, mutated, valuesFor } from '../support/arbitraries.js'
import { fromHex, registries, toHex, vectors } from '../support/helpers.ts'
import { Memory, Multiaddr, MultiaddrError, Registry } from '../support/kit.ts'
import { DIFFERENCES, inputOf, REFUSED_BY } from '../support/parser-differences.js'
import { spellingsOf } from '../support/spellings.js'

const SHIPPED = { ...registries, 'drop-in': version13Registry }

const byName = (protocols) => protocols.map((protocol) => [protocol.name, protocol])
const emptySubclassOf = (protocol) => class extends protocol {}

/** Every vector's input, whichever registry it was written for. */
const VECTOR_INPUTS = [
  ...['text', 'binary', 'dialects'].flatMap(vectors).map(inputOf),
  ...DIFFERENCES.map(inputOf),
  ...Object.values(REFUSED_BY).flatMap((cases) => cases.map(([text]) => text)),
]

function resultOf(action) {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof MultiaddrError)) throw error
    return { code: error.code, offset: error.offset, protocol: error.protocol }
  }
}

const textAndBytes = (address) => [`${address}`, toHex(address.bytes)]

/** Everything that a caller can observe when `registry` reads `input`. */
function observe(input, registry) {
  return resultOf(() => {
    const address = Multiaddr.from(input, registry)
    const { components } = address
    return {
      forms: textAndBytes(address),
      records: address.getComponents(),
      instances: components.map((each) => [{ ...each }, each.writeText(), toHex(each.writeBytes())]),
      rebuilt: [components, address.getComponents()].map((parts) =>
        resultOf(() => textAndBytes(Multiaddr.from(parts, registry))),
      ),
      converted: resultOf(() => textAndBytes(Multiaddr.from(address, Registry.standard))),
    }
  })
}

describe.each(Object.entries(SHIPPED))('in the %s registry', (dialect, registry) => {
  const subclassed = registry.with(...[...registry].map(emptySubclassOf))
  const withValues = [...registry].filter(({ size }) => size !== 0)
  const expectSameResult = (input) => void expect(observe(input, subclassed)).toEqual(observe(input, registry))

  test('no subclass takes the fast path', () => {
    expect([...subclassed].filter(ownKind)).toEqual([])
  })

  test('empty subclasses give the same result for every vector', () => {
    VECTOR_INPUTS.forEach(expectSameResult)
  })

  // The standard registry's test covers a class that another registry shares with it.
  const ownClasses = withValues.filter((each) => dialect === 'standard' || Registry.standard.get(each.code) !== each)

  test.each(byName(ownClasses))(
    'an empty subclass of %s gives the same result for any input',
    (_, { code, prefix }) => {
      const value = valuesFor(dialect)[prefix]
      const address = value.map((each) => Multiaddr.from([{ code, value: each }], registry))
      const text = spellingsOf(prefix, address.map(String))
      const bytes = address.map((each) => each.bytes)
      const editedText = (source) => mutated(source, awkwardCharacter).map((chars) => chars.join(''))
      const input = fc.oneof(
        text,
        bytes,
        editedText(text),
        mutated(bytes, fc.nat(255)).map((items) => Uint8Array.from(items)),
        fc.oneof(value, editedText(value)).map((each) => [{ code, value: each }]),
      )
      fc.assert(fc.property(input, expectSameResult))
    },
  )

  test('every class has a name of its own', () => {
    const names = [...registry].map(({ name }) => name)
    expect(new Set(names.filter(Boolean)).size).toBe(names.length)
  })

  const componentsIn = (each) => VECTOR_INPUTS.flatMap((input) => Multiaddr.tryFrom(input, each)?.components ?? [])
  const isWellFormed = ({ constructor: protocol }) => registry.get(protocol.prefix) !== undefined

  test("a component is an instance of its registry's class", () => {
    for (const each of [registry, subclassed]) {
      const classes = componentsIn(each)
        .filter(isWellFormed)
        .map((component) => component.constructor)
      expect(new Set(classes)).toEqual(new Set(each))
    }
  })

  test('a component is an instance of the standard class, except for a numeric memory', () => {
    const exceptions = componentsIn(registry)
      .filter(isWellFormed)
      .map((component) => [component, Registry.standard.get(component.constructor.code)])
      .filter(([component, standard]) => standard && !(component instanceof standard))
    expect([...new Set(exceptions.map(([, standard]) => standard))]).toEqual(
      registry.get('memory').size === 8 ? [Memory] : [],
    )
  })

  test.each(byName(withValues))('a subclass of %s is constructed by every reader', (_, protocol) => {
    const { code, prefix } = protocol
    class Mine extends protocol {
      constructed = true
    }
    const [value] = fc.sample(valuesFor(dialect)[prefix], 1)
    const address = Multiaddr.from([{ code, value }], registry)
    const mine = registry.with(Mine)
    const instances = [
      ...[address.first(Mine), address.last(Mine), ...address.all(Mine)],
      ...[`${address}`, address.bytes].flatMap((input) => Multiaddr.from(input, mine).components),
      Mine.readText(address.components[0].writeText()),
    ]
    expect(instances.map((each) => [each.constructor, { ...each }])).toEqual(
      Array(6).fill([Mine, { ...address.components[0], constructed: true }]),
    )
  })
})

test.each([
  ['rust', '/tcp/+80', '060050'],
  ['rust', '/http-path/100%', 'e1030431303025'],
  ['go', '/ip4/::ffff:192.0.2.1', '04c0000201'],
  ['go', '/dns4/a b', '3603612062'],
])("the %s dialect's class reads %s without a registry", (dialect, text, hex) => {
  const [, prefix, value] = text.split('/')
  const protocol = registries[dialect].get(prefix)
  const component = protocol.readText(value)
  expect(Multiaddr.of(component).bytes).toEqual(fromHex(hex))
  expect(protocol.readBytes(component.writeBytes())).toStrictEqual(component)
})
