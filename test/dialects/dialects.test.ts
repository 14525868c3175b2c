import { describe, expect, test } from 'vitest'
import { errorOf, fromHex, registries, toHex } from '../support/helpers.ts'
import { goRegistry, Multiaddr, multiaddr, protocolsFromCsv, Registry, Tls, Unix } from '../support/kit.ts'

describe('converting an address to another registry', () => {
  const convert = (from, text, to) => Multiaddr.from(Multiaddr.from(text, registries[from]), registries[to])

  test.each([
    ['go', '/unix/run/a.sock', 'standard', '/unix/%2Frun%2Fa.sock'],
    ['standard', '/unix/%2Frun%2Fa%20b', 'go', '/unix/run/a b'],
    ['standard', '/unix/%2F%2Fa', 'go', '/unix//a'],
    ['standard', '/unix/a%20b', 'rust', '/unix/a b'],
    ['standard', '/unix/%2Fa', 'rooted-unix', '/unix/a'],
    ['standard', '/memory/4', 'go', '/memory/4'],
    ['rust', '/memory/4', 'standard', '/memory/4'],
    ['go', '/http-path/a+b%2B', 'js', '/http-path/a%20b%2B'],
    ['js', '/http-path/%2Fa', 'standard', '/http-path/%2Fa'],
  ])('%s %s is %s %s', (from, text, to, expected) => {
    expect(convert(from, text, to)).toEqual(Multiaddr.from(expected, registries[to]))
    expect(convert(from, text, to).toString()).toBe(expected)
  })

  test.each([
    ['/unix/a.sock', 'go', /absolute/],
    ['/unix/%2F', 'go', /trailing/],
    ['/unix/%2Fa%2F', 'go', /trailing/],
    ['/unix/%2F%FF', 'go', /UTF-8/],
    ['/unix/%2Fa/http', 'go', /nothing after/],
    ['/unix/%2Fa', 'rust', /without "\/"/],
    ['/unix/a', 'rooted-unix', /absolute/],
    ['/memory/a', 'go', /a number/],
    ['/memory/007', 'rust', /converts without change/],
    ['/garlic32/kk7sgnoadbyv5ubkbfo3zho3vdx763q5bcyociaotgtmm7cvsqoa', 'js', /known protocol/],
  ])('%s cannot be converted to %s, and the error says why', (text, to, reason) => {
    expect(errorOf(() => convert('standard', text, to)).message).toMatch(reason)
  })

  test("an operation's argument is converted to the receiver's registry", () => {
    const go = Multiaddr.from('/tcp/1/unix/run/a.sock', goRegistry)
    const standard = multiaddr('/unix/%2Frun%2Fa.sock')
    expect([`${go.decapsulate(standard)}`, go.endsWith(standard), go.first(Unix).path]).toEqual([
      '/tcp/1',
      true,
      '/run/a.sock',
    ])
    expect([`${multiaddr('/ws').encapsulate(go)}`, `${go.replace(new Unix('/b'))}`]).toEqual([
      '/ws/tcp/1/unix/%2Frun%2Fa.sock',
      '/tcp/1/unix/b',
    ])
    expect(Multiaddr.from('/memory/4', goRegistry).startsWith(multiaddr('/memory/4'))).toBe(true)
  })
})

test('startsWith and endsWith are false for an address that the dialect cannot represent', () => {
  const go = Multiaddr.from('/tcp/1', goRegistry)
  for (const part of [
    multiaddr('/memory/name'),
    multiaddr('/tls/ech/uAQID'),
    multiaddr('/unix/a/http'),
    [new Unix('a')],
  ]) {
    expect([go.startsWith(part), go.endsWith(part)]).toEqual([false, false])
  }
  expect(errorOf(() => go.startsWith('/nope')).code).toBe('unknown-protocol')
})

test("nothing can follow Go's /unix", () => {
  const go = Multiaddr.from('/unix/run/a.sock', goRegistry)
  for (const part of ['/http', multiaddr('/http'), [new Tls()], fromHex('e003')]) {
    expect(errorOf(() => go.encapsulate(part))).toMatchObject({ code: 'invalid-value', protocol: 'unix' })
  }
  expect(go.encapsulate('/')).toEqual(go)
})

test.each(['e1030161', 'e103012f'])('js rejects the http-path bytes %s', (hex) => {
  expect(errorOf(() => Multiaddr.from(fromHex(hex), registries.js)).code).toBe('invalid-value')
})

describe('protocolsFromCsv', () => {
  const rows = [
    'code,\tsize,\tname,\tcomment',
    '6,\t16,\ttcp,',
    '421, V, ipfs, an alias',
    '',
    '0x300001, 0, flag',
    '3145730,V,label,"a, ""b""\nand c"',
    '"7", 24, small, a, b',
    ',,,',
    '8, 64, big',
    '9, 72, wide, 5" disk',
  ]

  test.each([
    ['LF', '', '\n'],
    ['CRLF and a byte-order mark', '\ufeff', '\r\n'],
    ['CR', '', '\r'],
  ])('reads a table with %s', (_, mark, lineEnd) => {
    const protocols = protocolsFromCsv(mark + rows.join(lineEnd))
    expect(protocols.map(({ code, prefix, size }) => [code, prefix, size])).toEqual([
      [0x300001, 'flag', 0],
      [0x300002, 'label', -1],
      [7, 'small', 3],
      [8, 'big', 8],
      [9, 'wide', 9],
    ])
  })

  const registry = Registry.standard.with(...protocolsFromCsv(rows.join('\n')))

  test('gives flags, strings, decimals and hex', () => {
    const address = Multiaddr.from(
      '/flag/label/é/small/065538/big/18446744073709551615/wide/00AB00000000000001',
      registry,
    )
    expect(toHex(address.bytes)).toBe('8180c0018280c00102c3a90701000208ffffffffffffffff0900ab00000000000001')
    expect(Multiaddr.from(address.bytes, registry).toString()).toBe(
      '/flag/label/é/small/65538/big/18446744073709551615/wide/00ab00000000000001',
    )
  })

  test.each(['/small/16777216', '/small/-1', '/big/0x1', '/wide/00', '/wide/00000000000000000g'])(
    'rejects %s',
    (text) => {
      expect(errorOf(() => Multiaddr.from(text, registry)).code).toBe('invalid-value')
    },
  )

  test('skips every row of the standard table', () => {
    const table = [...Registry.standard].map(
      ({ code, size, prefix }) => `${code},\t${size < 0 ? 'V' : size * 8},\t${prefix},`,
    )
    expect(protocolsFromCsv(table.join('\n'))).toEqual([])
  })

  test.each([
    ['x, 0, a', /decimal or 0x code/],
    ['10, 12, a', /multiple of 8/],
    ['10, -8, a', /multiple of 8/],
    ['10; 0; a', /commas/],
    ['10, 0, a/b', /valid prefix/],
    ['6, 16, mine', /clash with tcp/],
    ['6, 32, tcp', /size 16/],
    ['10, 0, first', /no earlier row/],
    ['10, 0, a, "open', /closing quote/],
  ])('reports %s with its line', (row, reason) => {
    const { message } = errorOf(() => protocolsFromCsv(`code,size,name\r\n5,0,first,"two\nlines"\n\n${row}\n`))
    expect(message).toMatch(/^line 5: /)
    expect(message).toMatch(reason)
  })
})
