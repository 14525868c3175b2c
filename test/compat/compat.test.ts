import * as version13 from '@multiformats/multiaddr'
import fc from 'fast-check'
import { afterEach, describe, expect, test } from 'vitest'
import { defaultRegistry, setDefaultRegistry } from '../../src/binding.ts'
import { componentsIn, VALUES } from '../support/arbitraries.js'
import { errorOf, fromHex, RSA, Service, toHex } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'

const { Multiaddr, multiaddr, isMultiaddr, registry, Registry, V } = kit
const exported = { ...kit }

afterEach(() => {
  setDefaultRegistry(Registry.standard)
})

test('it exports everything that @multiformats/multiaddr does, with the same constants', () => {
  for (const [name, value] of Object.entries(version13)) {
    expect(exported[name], name).toEqual(typeof value === 'number' ? value : expect.anything())
  }
})

test('multiaddr takes nothing, null, and extra arguments', () => {
  expect([multiaddr(), multiaddr(null), ...['/tcp/1', '/udp/2'].map(multiaddr)].map(String)).toEqual([
    '/',
    '/',
    '/tcp/1',
    '/udp/2',
  ])
  expect(`${multiaddr('/tcp/1').encapsulate(null)}`).toBe('/tcp/1')
})

test('equals takes anything', () => {
  const address = multiaddr('/tcp/1')
  const others = [
    undefined,
    null,
    '/tcp/1',
    1,
    {},
    { bytes: [6, 0, 1] },
    { bytes: fromHex('060002') },
    version13.multiaddr('/p2p/x'),
  ]
  expect(others.map((other) => address.equals(other))).toEqual(others.map(() => false))
  expect(address.equals({ bytes: fromHex('060001') })).toBe(true)
})

test.each([
  [() => multiaddr('/nope'), 'UnknownProtocolError'],
  [() => multiaddr('/tcp/x'), 'ValidationError'],
  [() => multiaddr('/tcp/1').decapsulate('/ws'), 'InvalidParametersError'],
  [() => multiaddr('/tcp'), 'InvalidMultiaddrError'],
  [() => registry.getProtocol('nope'), 'UnknownProtocolError'],
])('%s throws %s', (action, name) => {
  expect(errorOf(action).name).toBe(name)
})

describe('beside the real package', () => {
  test("each accepts the other's addresses", () => {
    const text = `/unix/%2Fa/http-path/b%2Fc/p2p/${RSA}`
    const [ours, theirs] = [multiaddr(text), version13.multiaddr(text)]
    expect([
      isMultiaddr(theirs),
      version13.isMultiaddr(ours),
      isMultiaddr(ours),
      isMultiaddr(text),
      isMultiaddr(null),
    ]).toEqual([true, true, true, false, false])
    expect([multiaddr(theirs), version13.multiaddr(ours)].map(String)).toEqual([text, text])
    expect(
      [ours.encapsulate(theirs).decapsulate(theirs), theirs.encapsulate(ours).decapsulate(ours)].map(String),
    ).toEqual([text, text])
    expect([
      multiaddr('/tcp/1').equals(version13.multiaddr('/tcp/1')),
      version13.multiaddr('/tcp/1').equals(multiaddr('/tcp/1')),
    ]).toEqual([true, true])
  })

  test('text, bytes and components are the same, except for the differences in docs/migrating.md', () => {
    const withoutDifferences = (arbitrary, difference) => arbitrary.filter((value) => !difference.test(value))
    const values = {
      ...VALUES,
      ip6: withoutDifferences(VALUES.ip6, /^::ffff:|^(0:){5}ffff/), // IPv4-mapped prints dotted
      unix: withoutDifferences(VALUES.unix, /[!'()*\p{Cs}]|^\ufeff/u), // we escape more, and take any bytes
      'http-path': withoutDifferences(VALUES['http-path'], /[!'()*\p{Cs}]/u),
    }
    const shared = kit.jsRegistry.without(kit.PlaintextV2)
    const data = (address) => address.getComponents().map(({ code, name, value }) => ({ code, name, value }))
    fc.assert(
      fc.property(componentsIn(shared, values), (components) => {
        const ours = Multiaddr.from(components, shared)
        for (const theirs of [version13.multiaddr(ours.toString()), version13.multiaddr(ours.bytes)]) {
          expect([theirs.toString(), toHex(theirs.bytes), data(theirs)]).toEqual([
            ours.toString(),
            toHex(ours.bytes),
            data(ours),
          ])
          expect(Multiaddr.from(theirs, shared)).toEqual(ours)
        }
        if (!ours.has(kit.HttpPath)) expect(multiaddr(ours.toString()).bytes).toEqual(ours.bytes)
      }),
      { numRuns: 1000 },
    )
  })

  test('getProtocol describes each protocol alike', () => {
    for (const { code } of Registry.standard.without(kit.PlaintextV2, kit.Ech)) {
      const identity = ({ name, size, aliases }) => ({ name, size, aliases })
      expect(identity(registry.getProtocol(code))).toEqual(identity(version13.registry.getProtocol(code)))
    }
  })
})

describe('the global registry', () => {
  const custom = { code: 2059, name: 'custom', size: V }

  test("a built-in protocol's codec converts values", () => {
    const unix = registry.getProtocol('unix')
    expect([
      unix.stringToValue('%2Fa'),
      unix.valueToString('/a'),
      toHex(unix.valueToBytes('/a')),
      unix.bytesToValue(fromHex('2f61')),
    ]).toEqual(['/a', '%2Fa', '2f61', '/a'])
    expect(errorOf(() => registry.getProtocol(6).validate('x')).name).toBe('ValidationError')
  })

  test.each([
    ['tcp', '005001'],
    ['tcp', '50'],
    ['ipcidr', ''],
    ['ip6', 'c0000201'],
    ['onion', '000050'],
  ])("the %s codec rejects the bytes '%s', whose length is wrong", (name, hex) => {
    expect(errorOf(() => registry.getProtocol(name).bytesToValue(fromHex(hex))).code).toBe('invalid-value')
  })

  test('addresses made without a registry follow it, and others do not', () => {
    const [following, built, pinned] = [
      multiaddr('/tcp/1'),
      Multiaddr.of(new Service('a')),
      Multiaddr.from('/tcp/1', Registry.standard),
    ]
    registry.addProtocol(custom)
    expect(registry.getProtocol('custom')).toBe(custom)
    const extended = following.encapsulate('/custom/é')
    expect([`${extended}`, toHex(extended.bytes)]).toEqual(['/tcp/1/custom/é', '0600018b1002c3a9'])
    expect(`${built.slice(0).encapsulate('/custom/b/service/c')}`).toBe('/service/a/custom/b/service/c')
    expect(errorOf(() => pinned.encapsulate('/custom/a')).code).toBe('unknown-protocol')

    registry.removeProtocol(custom.code)
    registry.removeProtocol(custom.code)
    expect(errorOf(() => following.encapsulate('/custom/a')).code).toBe('unknown-protocol')
    expect(`${extended.slice(1)}`).toBe('/custom/é')
  })

  test("a codec's hooks are used, and its size counts bits", () => {
    registry.addProtocol({
      ...custom,
      size: 8,
      aliases: ['c'],
      stringToValue: (text) => text.slice(1),
      valueToString: (value) => `#${value}`,
      valueToBytes: (value) => Uint8Array.of(Number(value)),
      bytesToValue: ([byte]) => `${byte}`,
      validate(value) {
        if (value === '13') throw new Error('unlucky')
      },
    })
    expect([
      toHex(multiaddr('/c/#7').bytes),
      `${multiaddr(fromHex('8b1007'))}`,
      multiaddr('/c/#7').getComponents()[0].value,
    ]).toEqual(['8b1007', '/custom/#7', '7'])
    expect(errorOf(() => multiaddr('/custom/#13'))).toMatchObject({
      name: 'ValidationError',
      message: 'custom: unlucky',
    })
  })

  test('addProtocol overwrites by code and by name, and a built-in can be put back', () => {
    const [tcp, udp] = [registry.getProtocol('tcp'), registry.getProtocol('udp')]
    registry.addProtocol({ code: 6, name: 'udp' })
    expect(toHex(multiaddr('/udp').bytes)).toBe('06')
    for (const codec of [tcp, udp]) registry.addProtocol(codec)
    expect(multiaddr('/tcp/1/udp/2').first(kit.Udp).port).toBe(2)
  })

  test('a bad codec is refused, and nothing is lost', () => {
    for (const codec of [null, { code: 6, name: 'tcp', size: 12 }, { code: 6, name: 'a/b' }]) {
      expect(errorOf(() => registry.addProtocol(codec)).code).toBe('invalid-protocol')
    }
    expect(defaultRegistry()).toBe(Registry.standard)
  })
})
