import { inspect, stripVTControlCharacters } from 'node:util'
import { runInNewContext } from 'node:vm'
import { describe, expect, test, vi } from 'vitest'
import { reactive, readonly, ref } from 'vue'
import { CERTHASH, ED25519, errorOf, fromHex, RSA, Service, toHex } from './support/helpers.ts'
import {
  Dns4,
  goRegistry,
  Ip4,
  Multiaddr,
  ma,
  multiaddr,
  P2p,
  Registry,
  rustRegistry,
  scopeOf,
  Tcp,
  Tls,
  toUrl,
  Udp,
  Unix,
  Ws,
} from './support/kit.ts'

const TEXT = '/ip4/192.0.2.1/tcp/4001'
const HEX = '04c0000201060fa1'

describe('bytes as input', () => {
  const padded = () => fromHex(`ff${HEX}c003`)

  test.each([
    ['a Buffer', () => Buffer.from(HEX, 'hex')],
    ['a subarray', () => padded().subarray(1, 9)],
    ["a Buffer's subarray", () => Buffer.from(padded()).subarray(1, 9)],
    [
      'an array from another realm',
      () => runInNewContext('new Uint8Array(items).subarray(1, 9)', { items: [...padded()] }),
    ],
  ])('%s is copied', (_, make) => {
    const bytes = make()
    const address = multiaddr(bytes)
    bytes.fill(0)
    expect([address.toString(), toHex(address.bytes)]).toEqual([TEXT, HEX])
  })

  test('invalid bytes are rejected before all of them are copied', () => {
    let copied = 0
    class Counting extends Uint8Array {
      subarray(start, end) {
        copied += end - start
        return super.subarray(start, end)
      }
    }
    expect(errorOf(() => multiaddr(new Counting(600_000)))).toMatchObject({ code: 'unknown-protocol', offset: 0 })
    expect(copied).toBe(256)
  })

  test('a long address is read in full, and an error near its end is found', () => {
    const { bytes } = multiaddr(`/memory/${'a'.repeat(4096)}`.repeat(128))
    expect(multiaddr(bytes).components).toHaveLength(128)
    expect(errorOf(() => multiaddr(bytes.with(-1, 0)))).toMatchObject({ code: 'invalid-value', offset: 127 * 4100 })
  })

  test('nothing past the end of a subarray is read', () => {
    expect(errorOf(() => multiaddr(padded().subarray(1, 8)))).toMatchObject({
      code: 'truncated',
      offset: 5,
      protocol: 'tcp',
    })
  })

  test('changing the bytes that an address returns does not change the address', () => {
    const address = multiaddr(fromHex(HEX))
    address.bytes.fill(0)
    expect([address.toString(), address.equals(multiaddr(TEXT))]).toEqual([TEXT, true])
  })
})

test.each([
  [null],
  [undefined],
  [4],
  [true],
  [{}],
  [Symbol('x')],
  [new Uint16Array(2)],
  [new ArrayBuffer(2)],
  [[null]],
  [['/tcp/1']],
  [Object.create(null)],
])('from(%o) is invalid input, and tryFrom gives undefined', (input) => {
  expect(errorOf(() => Multiaddr.from(input)).code).toBe('invalid-input')
  expect(Multiaddr.tryFrom(input)).toBeUndefined()
})

test('from, tryFrom and compare work as callbacks', () => {
  expect(['/udp/1', 'x', '/tcp/2'].map(Multiaddr.tryFrom).filter(Boolean).sort(Multiaddr.compare).map(String)).toEqual([
    '/tcp/2',
    '/udp/1',
  ])
  expect(errorOf(() => Multiaddr.from(TEXT, {})).code).toBe('invalid-input')
})

describe('components as data', () => {
  test('are new objects each time, and only code and value are read back', () => {
    const address = multiaddr(`${TEXT}/ws/http-path/a%2Fb`)
    const components = address.getComponents()
    expect(components).toStrictEqual([
      { code: 4, name: 'ip4', value: '192.0.2.1' },
      { code: 6, name: 'tcp', value: '4001' },
      { code: 477, name: 'ws' },
      { code: 481, name: 'http-path', value: '/a/b' },
    ])
    Object.assign(components[1], { value: '80', name: 'udp', bytes: fromHex('060001') })
    expect(multiaddr(components).toString()).toBe('/ip4/192.0.2.1/tcp/80/ws/http-path/a%2Fb')
    expect(address.getComponents()[1].value).toBe('4001')
  })

  test.each([
    [{ code: 6 }, 'missing-value', 'tcp'],
    [{ code: 6, value: '' }, 'missing-value', 'tcp'],
    [{ code: 6, value: 80 }, 'invalid-value', 'tcp'],
    [{ code: 6, value: '80/ws' }, 'invalid-value', 'tcp'],
    [{ code: 54, value: 'a/tcp/1' }, 'invalid-value', 'dns4'],
    [{ code: 54, value: 'a'.repeat(4097) }, 'too-large', 'dns4'],
    [{ code: 448, value: 'x' }, 'invalid-value', 'tls'],
    [{ code: 9 }, 'unknown-protocol', undefined],
    [{ code: 'tcp', value: '1' }, 'invalid-input', undefined],
  ])('%j is rejected', (component, code, protocol) => {
    expect(errorOf(() => multiaddr([component]))).toMatchObject({ code, protocol })
  })
})

describe('operations', () => {
  const address = multiaddr(`${TEXT}/tls/ip4/192.0.2.2/tcp/80/p2p/${RSA}`)

  test('first, last, all and has look for a class', () => {
    expect([address.first(Tcp).port, address.last(Tcp).port]).toEqual([4001, 80])
    expect(address.all(Ip4).map((ip) => ip.address)).toEqual(['192.0.2.1', '192.0.2.2'])
    expect([address.has(Tls), address.has(Ws), address.first(Udp), address.last(Udp)]).toEqual([
      true,
      false,
      undefined,
      undefined,
    ])
    expect(Object.isFrozen(address.components)).toBe(true)
  })

  test('replace changes the first component of its protocol', () => {
    expect(address.replace(new Tcp(443)).toString()).toBe(address.toString().replace('4001', '443'))
    expect(errorOf(() => address.replace(new Udp(1))).code).toBe('not-found')
  })

  test('bytes inside a value are not mistaken for a component', () => {
    const hidden = multiaddr('/ip4/6.0.80.1/udp/49155') // contains the bytes of /tcp/80 and of /tls
    expect(errorOf(() => hidden.decapsulate('/tcp/80')).code).toBe('not-found')
    expect([hidden.endsWith('/tls'), hidden.decapsulateCode(6).equals(hidden)]).toEqual([false, true])
  })

  test('a name without a value matches any value, but only at the end of a part', () => {
    expect([
      address.startsWith('/ip4'),
      address.endsWith('/tcp/80/p2p'),
      address.endsWith('/tcp'),
      address.endsWith('/'),
    ]).toEqual([true, true, false, true])
    expect(address.decapsulate('/p2p/').toString()).toBe(`${TEXT}/tls/ip4/192.0.2.2/tcp/80`)
    expect(errorOf(() => address.decapsulate('/ip4//tcp/80')).code).toBe('missing-value')
  })

  test('the error for a missing part names the part', () => {
    for (const part of ['/udp/1', multiaddr('/udp/1'), [new Udp(1)]]) {
      expect(errorOf(() => multiaddr(TEXT).decapsulate(part)).message).toBe(
        `"${TEXT}" does not contain subaddress "/udp/1"`,
      )
    }
  })

  test('the limit on components applies however an address is created', () => {
    const full = Multiaddr.of(...Array(128).fill(new Tls()))
    expect(full.components).toHaveLength(128)
    expect(errorOf(() => full.encapsulate('/ws')).code).toBe('too-large')
    expect(errorOf(() => Multiaddr.of(...full.components, new Ws())).code).toBe('too-large')
  })

  test('an address prints as its text', () => {
    expect([JSON.stringify([multiaddr(`${TEXT}/`)]), inspect(multiaddr(TEXT))]).toEqual([
      `["${TEXT}"]`,
      `Multiaddr(${TEXT})`,
    ])
  })

  test("Vitest's diff shows an address's text", () => {
    let diff
    // Only a matcher has access to the function that Vitest's reporter uses.
    expect.extend({
      toBeDiffedWith(actual, expected) {
        diff = stripVTControlCharacters(this.utils.printDiffOrStringify(actual, expected))
        return { pass: true }
      },
    })
    expect([multiaddr(TEXT)]).toBeDiffedWith([multiaddr(fromHex('060050'))])
    expect(diff).toContain(`-   "/tcp/80",\n+   "${TEXT}",`)
  })

  // A tag would improve Mocha's diff, but es-toolkit would then find no two addresses equal.
  test('an address has no Symbol.toStringTag', () => {
    expect(multiaddr(TEXT)).to.be.an('object')
  })

  test('a derived address keeps the registry', () => {
    const registry = Registry.standard.without(Udp)
    const pinned = Multiaddr.from(TEXT, registry)
    for (const derived of [
      multiaddr(pinned),
      Multiaddr.from(pinned),
      pinned.slice(1),
      pinned.encapsulate('/ws'),
      pinned.decapsulate('/tcp'),
      pinned.decapsulateCode(6),
      pinned.replace(new Tcp(1)),
    ]) {
      expect(derived.registry).toBe(registry)
    }
    expect(errorOf(() => pinned.encapsulate(multiaddr('/udp/1'))).code).toBe('unknown-protocol')
  })
})

describe('nothing that a caller does changes an address', () => {
  test('by changing its instances', () => {
    const address = multiaddr(`/ip4/127.0.0.1/tcp/80/http/p2p/${RSA}`)
    const answers = () => [scopeOf(address), `${toUrl(address)}`, address.components, address.replace(new Tcp(1))]
    const before = structuredClone(answers().slice(0, 3))
    for (const ip of [address.first(Ip4), address.last(Ip4), address.all(Ip4)[0], address.components[0]]) {
      ip.address = '8.8.8.8'
    }
    address.first(P2p).multihash.fill(0)
    expect(answers()).toEqual([...before, multiaddr(`/ip4/127.0.0.1/tcp/1/http/p2p/${RSA}`)])
  })

  test('by transferring its bytes', () => {
    const address = multiaddr(TEXT)
    const moved = structuredClone(address.bytes, { transfer: [address.bytes.buffer] })
    expect([toHex(moved), toHex(address.bytes)]).toEqual([HEX, HEX])
    expect(address.bytes).toBe(address.bytes)
  })

  test('an instance that was changed to an invalid value is rejected', () => {
    for (const changed of [
      Object.assign(new Tcp(1), { value: 65536 }),
      Object.assign(new Dns4('a'), { value: 'a/b' }),
    ]) {
      expect(errorOf(() => Multiaddr.of(changed)).code).toBe('invalid-value')
    }
  })
})

test.each([
  ['reactive', (address) => reactive({ address }).address],
  ['readonly', (address) => readonly([address])[0]],
  ['ref', (address) => ref(address).value],
  ['a bare proxy', (address) => new Proxy(address, {})],
])('an address works inside %s', (_, wrap) => {
  const answersOf = (a) => [
    [`${a}`, toHex(a.bytes), a.getComponents(), a.components, a.peerId, a.first(Tcp), a.registry.get('unix')],
    [a.encapsulate('/ws'), a.decapsulate('/tcp'), a.decapsulateCode(6), a.replace(new Tcp(1)), a.slice(1)],
    [a.startsWith(a), a.endsWith(a), a.equals(a), multiaddr(a), multiaddr('/ws').encapsulate(a), scopeOf(a)],
  ]
  for (const address of [multiaddr(`${TEXT}/p2p/${RSA}`), Multiaddr.from(`${TEXT}/memory/1`, goRegistry)]) {
    expect(answersOf(wrap(address))).toEqual(answersOf(address))
  }
})

test('first, last and has create only the instance that they return', () => {
  const address = Multiaddr.from('/service/a/tcp/1/service/b', Registry.standard.with(Service))
  const readBytes = vi.spyOn(Service, 'readBytes')
  expect([address.has(Service), address.first(Tcp).port, address.last(Service).service]).toEqual([true, 1, 'b'])
  expect(readBytes).toHaveBeenCalledOnce()
})

describe('ma', () => {
  test('a placeholder is one decoded value', () => {
    expect(ma`/unix/${'/run/a b.sock'}/http`.first(Unix).path).toBe('/run/a b.sock')
    expect(ma`/dns4/${'tcp'}/tcp/${80}/ipfs/${RSA}`.toString()).toBe(`/dns4/tcp/tcp/80/p2p/${RSA}`)
    expect([`${ma`/http-path/${'/a/b'}`}`, `${ma`/http-path/${'a/b'}`}`]).toEqual([
      '/http-path/a%2Fb',
      '/http-path/a%2Fb',
    ])
    expect(ma`/dns4/node-${1}.${'example.com'}/tcp/1`.first(Dns4).hostname).toBe('node-1.example.com')
    expect(ma`/dns4/tcp/tcp/${1n}`.toString()).toBe('/dns4/tcp/tcp/1')
  })

  test.each([
    [() => ma`/dns4/${'a/tcp/1'}`, 'invalid-value'],
    [() => ma`/dns4/a.${'b/tcp/1'}`, 'invalid-value'],
    [() => ma`/dns4/${undefined}`, 'invalid-value'],
    [() => ma`/dns4/${''}/tcp/1`, 'missing-value'],
    [() => ma`/tls/${'ws'}`, 'invalid-input'],
    [() => ma`${TEXT}`, 'invalid-input'],
    [() => ma`/unix/%2F${'a'}`, 'invalid-input'],
    [() => ma`/unix/\0`, 'invalid-input'],
    [() => ma(TEXT), 'invalid-input'],
  ])('%s is rejected', (build, code) => {
    expect(errorOf(build).code).toBe(code)
  })
})

describe('errors', () => {
  test('an error from a built-in protocol has no cause', () => {
    expect(errorOf(() => multiaddr('/tcp/x'))).not.toHaveProperty('cause')
  })

  test.each([
    [`/p2p/${ED25519.slice(0, -3)}`, /^p2p: expected 52 characters, but the peer id is cut off after 49/],
    [`/p2p/${RSA.slice(0, 20)}`, /46 characters.*cut off/],
    ['/p2p/bafzaajaiaejcbk76ujvri5j2', /65 characters.*cut off/],
    [`/p2p/${ED25519}1`, /^p2p: expected a peer id in base58/],
    [fromHex(`29${'00'.repeat(7)}`), /^ip6: 16 bytes are needed and 7 remain$/],
    [fromHex('a50303010203'), /^p2p: expected a multihash.*found 3 bytes$/],
    [fromHex('7f'), /^expected a known protocol, found 127$/],
    ['/tcp/70000', /^tcp: expected a number from 0 to 65535, found 70000$/],
    ['/tcp/8o', /^tcp: expected a decimal number, found "8o"$/],
    ['/tls/tpc', /^expected a known protocol, found "tpc"$/],
    ['ip4', /^expected a leading "\/", found "ip4"$/],
    ['/ip4/\x1b[2J\u202e', /found "\\u\{1b\}\[2J\\u\{202e\}"$/],
    [`/ip4/${'9'.repeat(500)}`, /found "9{100}…"$/],
    [`/certhash/${CERTHASH.slice(0, -3)}`, /^certhash: expected a multihash/],
  ])('%s says what is wrong', (input, message) => {
    expect(errorOf(() => multiaddr(input)).message).toMatch(message)
  })

  test.each([
    ['/unix/run/a.sock', 'unknown-protocol', 10],
    ['/unix/tmp/ws/a.sock', 'unknown-protocol', 13],
    ['/unix/tmp/ipfs/api.sock', 'invalid-value', 15],
    ['/unix/tmp/dns', 'missing-value', 10],
    ['/unix//run/a.sock', 'missing-value', 1],
  ])('%s gets a hint about percent-encoding and goRegistry', (text, code, offset) => {
    expect(errorOf(() => multiaddr(text))).toMatchObject({
      code,
      offset,
      message: expect.stringMatching(/\. A path is percent-encoded: write "\/" as %2F, or .* goRegistry$/),
    })
    expect(Multiaddr.from(text, goRegistry).first(Unix).path).toBe(text.slice('/unix'.length))
  })

  test('an http-path gets the same hint, without goRegistry', () => {
    expect(errorOf(() => multiaddr('/https/http-path/api/v0')).message).toBe(
      'expected a known protocol, found "v0". A path is percent-encoded: write "/" as %2F',
    )
  })

  test.each([
    ['/unix/%2Frun%2Fa.sock/htp', Registry.standard],
    ['/unix/', Registry.standard],
    ['/dns/unix/a.sock', Registry.standard],
    ['/unix/run/a.sock', rustRegistry],
  ])('%s gets no such hint where escaping would not help', (text, registry) => {
    expect(errorOf(() => Multiaddr.from(text, registry)).message).not.toContain('percent')
  })

  test('the constructor also says that a peer id is cut off', () => {
    expect(errorOf(() => new P2p(RSA.slice(0, -1))).message).toContain('cut off')
  })
})
