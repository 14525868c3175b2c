import { describe, expect, test } from 'vitest'
import { CERTHASH, ED25519, errorOf, fromHex, RSA, Service, toHex } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'

const { Multiaddr, multiaddr, Registry, Tcp, Unix } = kit
const byName = { ...kit }
const define = (Base, statics) => Object.assign(class extends Base {}, { code: 0x300002, prefix: 'mine' }, statics)

describe('the built-in classes', () => {
  test('are 42, and all exported', () => {
    const exported = new Set(Object.values(kit))
    expect([...Registry.standard].filter((protocol) => exported.has(protocol))).toHaveLength(42)
    expect([...Registry.standard]).toHaveLength(42)
  })

  test('have typed values', () => {
    const address = multiaddr(
      `/ip6/2001:DB8:0::1/udp/1/dns/a.example/certhash/${CERTHASH}/p2p/${RSA}/onion/C3HUMUAANJZJ4LHE:80/ipcidr/8/unix/%2F%FF`,
    )
    expect(address.first(kit.Ip6).address).toBe('2001:db8::1')
    expect(address.first(kit.Udp).port).toBe(1)
    expect(address.first(kit.Dns).hostname).toBe('a.example')
    expect(address.first(kit.Certhash).hashCode).toBe(0x12)
    expect(toHex(address.first(kit.Certhash).digest)).toBe(
      'fb5819298fc9154261c9f41dc93a37bd60d8ea4242687b9872935837db17e4d1',
    )
    expect(toHex(address.first(kit.P2p).multihash)).toBe(
      '1220776715fdb846870985e4e517ba274d84b8ee62d3a3d9b102a24010376dc9eea8',
    )
    expect(address.first(kit.Onion)).toMatchObject({ service: 'c3humuaanjzj4lhe', port: 80 })
    expect(address.first(kit.IpCidr).value).toBe(8)
    expect(address.first(Unix).path).toBe('/\udcff')
  })

  test('store one form of each value', () => {
    expect(new Unix('\udcc3\udca9')).toEqual(new Unix('é'))
    expect(new Tcp(-0)).toEqual(new Tcp(0))
    expect(new kit.Garlic32('KK7SGNOADBYV5UBKBFO3ZHO3VDX763Q5BCYOCIAOTGTMM7CVSQOA').destination).toMatch(/^kk7s/)
  })

  test('copy the bytes that they are given', () => {
    const multihash = fromHex('0001aa')
    const [peer, hash] = [new kit.P2p(multihash), new kit.Certhash(multihash)]
    multihash.fill(1)
    expect([peer.multihash, hash.multihash].map(toHex)).toEqual(['0001aa', '0001aa'])
  })

  test.each([
    ['Ip4', '192.0.2.256'],
    ['Ip4', 1],
    ['Ip4', ['1.1.1.1']],
    ['Ip6', 'fe80::1%eth0'],
    ['Ip6', undefined],
    ['Tcp', 65536],
    ['Tcp', -1],
    ['Tcp', 1.5],
    ['Tcp', '80'],
    ['Tcp', Number.NaN],
    ['IpCidr', 256],
    ['Dns', 'a b'],
    ['Dns', 'a/b'],
    ['Dns', ''],
    ['Dns', undefined],
    ['Dns', 5],
    ['Memory', '\ud800'],
    ['Ip6Zone', '\x7f'],
    ['Unix', ''],
    ['Unix', '\ud800'],
    ['Unix', '\udc7f'],
    ['Unix', '\udd00'],
    ['Unix', 1],
    ['HttpPath', null],
    ['P2p', 'Qmfoo'],
    ['P2p', undefined],
    ['P2p', fromHex('1280')],
    ['P2p', `x${ED25519}`],
    ['Certhash', fromHex('12')],
    ['Certhash', null],
    ['Certhash', Uint8Array.of(1, 0xfe, 1, ...Array(254).fill(0))],
    ['Onion', 'c3humuaanjzj4lhe:0'],
    ['Onion', 'c3humuaanjzj4lhe:80x'],
    ['Onion', '.c3humuaanjzj4lhe:80'],
    ['Onion3', undefined],
    ['Garlic32', 'aa'],
    ['Garlic32', undefined],
    ['Garlic64', 'A'.repeat(514)],
    ['Garlic64', `${'A'.repeat(518)}=`],
    ['Garlic64', undefined],
  ])('new %s(%o) is rejected', (name, value) => {
    expect(errorOf(() => new byName[name](value)).code).toBe('invalid-value')
  })

  test('fixed-size readers reject another size', () => {
    for (const protocol of [...kit.goRegistry].filter(({ size }) => size > 0)) {
      for (const length of [0, protocol.size - 1, protocol.size + 1]) {
        const bytes = new Uint8Array(length).fill(1)
        expect(errorOf(() => protocol.readBytes(bytes)).message).toBe(
          `expected ${protocol.size} bytes, found ${length}`,
        )
      }
    }
  })

  test('the longest multihash is read from its longest spelling', () => {
    const multihash = `00fd01${'ab'.repeat(253)}`
    expect(toHex(multiaddr(`/p2p/f0172${multihash}`).first(kit.P2p).multihash)).toBe(multihash)
    expect(toHex(multiaddr(`/certhash/f${multihash}`).first(kit.Certhash).multihash)).toBe(multihash)
  })

  test('the codec 0x0920 is allowed only with an identity hash', () => {
    expect(multiaddr('/p2p/f01a0120001aa').peerId).toBe('18M')
    expect(errorOf(() => multiaddr(`/p2p/f01a0121220${'00'.repeat(32)}`)).code).toBe('invalid-value')
  })
})

describe('Registry', () => {
  test('looks up by name, alias and code', () => {
    expect(['p2p', 'ipfs', 421, '421', 'toString'].map((key) => Registry.standard.get(key))).toEqual([
      kit.P2p,
      kit.P2p,
      kit.P2p,
      undefined,
      undefined,
    ])
  })

  test('with and without leave the original registry unchanged', () => {
    const changed = Registry.standard.with(Service).without(kit.P2p, Service, Service).with(Service)
    expect([changed.get('service'), changed.get('ipfs'), changed.get(421)]).toEqual([Service, undefined, undefined])
    expect([Registry.standard.get('service'), Registry.standard.get('ipfs')]).toEqual([undefined, kit.P2p])
    expect(kit.goRegistry.without(Unix).get('unix')).toBeUndefined()
  })

  test('a class with the same code and prefix replaces the built-in one', () => {
    class HighTcp extends Tcp {
      constructor(port) {
        super(port)
        if (port < 1024) throw new RangeError('a privileged port')
      }
    }
    const registry = Registry.standard.with(HighTcp)
    expect([...registry]).toHaveLength(42)
    for (const input of ['/tcp/80', fromHex('060050'), [{ code: 6, value: '80' }], multiaddr('/tcp/80')]) {
      expect(errorOf(() => Multiaddr.from(input, registry)).message).toBe('tcp: a privileged port')
    }
  })

  test.each([
    [{ code: 6 }, /clash with tcp, found 6/],
    [{ prefix: 'tcp' }, /clash with tcp/],
    [{ prefix: 'ipfs' }, /clash with p2p/],
    [{ aliases: ['ws'] }, /clash with ws/],
    ...[0, -1, 1.5, '7', 2 ** 53, undefined].map((code) => [{ code }, /valid code/]),
    ...['', 'a/b', 'a b', 'é', '\n', 'a'.repeat(65), 7, undefined].map((prefix) => [{ prefix }, /valid prefix/]),
    ...[-2, 0.5, 4097, '2', undefined].map((size) => [{ size }, /valid size/]),
    ...['x', ['ok', 'a/b']].map((aliases) => [{ aliases }, /valid aliases/]),
    [{ readText: undefined }, /valid readText/],
    [{ readBytes: 1 }, /valid readBytes/],
  ])('rejects a class with %o', (statics, message) => {
    const error = errorOf(() => Registry.standard.with(define(kit.FlagProtocol, statics)))
    expect([error.code, error.message]).toEqual(['invalid-protocol', expect.stringMatching(message)])
  })

  test('rejects a value that is not a class', () => {
    for (const value of [undefined, null, {}, 'tcp'])
      expect(errorOf(() => Registry.standard.with(value)).code).toBe('invalid-protocol')
  })
})

describe("a user's class", () => {
  const registry = Registry.standard.with(Service)

  test('works in both codecs and every operation', () => {
    const address = Multiaddr.from('/tcp/1/service/api/service/é', registry)
    expect(toHex(address.bytes)).toBe('0600018180c001036170698180c00102c3a9')
    expect(Multiaddr.from(address.bytes, registry).last(Service).service).toBe('é')
    expect(address.getComponents()[1]).toEqual({ code: Service.code, name: 'service', value: 'api' })
    expect(`${address.replace(new Service('b')).decapsulate('/service').encapsulate('/service/c')}`).toBe(
      '/tcp/1/service/b/service/c',
    )
    expect(address.decapsulateCode(Service.code).endsWith([new Service('api')])).toBe(true)
  })

  test('is registered only for the address that Multiaddr.of builds', () => {
    expect(`${Multiaddr.of(new Tcp(1), new Service('a')).encapsulate('/service/b')}`).toBe('/tcp/1/service/a/service/b')
    expect(errorOf(() => multiaddr('/service/a')).code).toBe('unknown-protocol')
  })

  test('is not mistaken for another protocol with its code', () => {
    const other = Registry.standard.with(define(kit.StringProtocol, { code: Service.code }))
    expect(errorOf(() => Multiaddr.from(Multiaddr.of(new Service('a')), other)).code).toBe('unknown-protocol')
    expect(Multiaddr.from('/mine/a', other).has(Service)).toBe(false)
  })

  test('has its errors reported with an offset and a protocol', () => {
    const error = errorOf(() => Multiaddr.from(fromHex('0600018180c00101ff'), registry))
    expect(error).toMatchObject({ code: 'invalid-value', offset: 3, protocol: 'service', cause: expect.any(TypeError) })
  })

  test.each([
    ['a/b', 'invalid-value'],
    ['a\n', 'invalid-value'],
    ['\ud800', 'invalid-value'],
    ['', 'missing-value'],
    ['é'.repeat(2049), 'too-large'],
  ])('cannot break the framing with %j', (value, code) => {
    expect(errorOf(() => Multiaddr.of(new Service(value))).code).toBe(code)
  })

  test('cannot read bytes whose text would break the framing, or give other bytes', () => {
    expect(errorOf(() => Multiaddr.from(fromHex('8180c00103612f62'), registry)).code).toBe('invalid-value')
    class Folding extends kit.StringProtocol {
      static code = 7
      static prefix = 'folding'
      writeText() {
        return this.value.toLowerCase()
      }
    }
    expect(errorOf(() => Multiaddr.from(fromHex('070141'), Registry.standard.with(Folding))).code).toBe('invalid-value')
  })

  test('cannot write the wrong number of bytes, or anything but bytes', () => {
    expect(errorOf(() => Multiaddr.of(new (define(kit.StringProtocol, { size: 2 }))('abc'))).message).toBe(
      'mine: expected 2 bytes, found 3',
    )
    const NotBytes = define(
      class extends kit.StringProtocol {
        writeBytes = () => [97]
      },
    )
    expect(errorOf(() => Multiaddr.of(new NotBytes('a'))).message).toBe('mine: expected bytes, found object')
  })

  test.each([
    ['FlagProtocol', {}, '/mine', ''],
    ['NumberProtocol', { size: 3 }, '/mine/65538', '010002'],
    ['NumberProtocol', { size: 8 }, '/mine/9007199254740991', '001fffffffffffff'],
    ['StringProtocol', {}, '/mine/é', '02c3a9'],
    ['PathProtocol', {}, '/mine/a%2F%FF', '03612fff'],
  ])('needs only its statics on %s', (base, statics, text, hex) => {
    const mine = Registry.standard.with(define(byName[base], statics))
    expect(toHex(Multiaddr.from(text, mine).bytes)).toBe(`8280c001${hex}`)
    expect(Multiaddr.from(fromHex(`8280c001${hex}`), mine).toString()).toBe(text)
  })

  test('on NumberProtocol rejects a value that a number would round', () => {
    const mine = Registry.standard.with(define(kit.NumberProtocol, { size: 8 }))
    expect(errorOf(() => Multiaddr.from('/mine/9007199254740993', mine)).code).toBe('invalid-value')
  })

  test('may have the largest code and size', () => {
    const mine = Registry.standard.with(
      define(kit.StringProtocol, { code: Number.MAX_SAFE_INTEGER, size: 4096, aliases: ['m'] }),
    )
    const { bytes } = Multiaddr.from(`/m/${'a'.repeat(4096)}`, mine)
    expect(Multiaddr.from(bytes, mine).toString()).toBe(`/mine/${'a'.repeat(4096)}`)
  })
})
