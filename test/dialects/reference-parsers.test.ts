import { describe, expect, test } from 'vitest'
import { errorOf, registries, toHex } from '../support/helpers.ts'
import { Dns4, diagnose, goRegistry, Ip4, Multiaddr, Registry, rustRegistry, Tcp } from '../support/kit.ts'
import { DIFFERENCES, inputOf, REFUSED_BY } from '../support/parser-differences.js'

const errorsIn = (text, target) => diagnose(text, { target }).filter(({ severity }) => severity === 'error')

describe.each(['go', 'rust'])('%s', (target) => {
  const registry = registries[target]

  test.each(DIFFERENCES.filter(({ targets }) => targets.includes(target)))(
    'the dialect differs from the parser on $name',
    (difference) => {
      const read = () => Multiaddr.from(inputOf(difference), registry)
      if (difference.hex === undefined) errorOf(read)
      else expect(toHex(read().bytes)).toBe(difference.hex)
    },
  )

  test.each(REFUSED_BY[target])('the dialect accepts %s, and diagnose reports %s', (text, rule) => {
    expect(Multiaddr.tryFrom(text, registry)).toBeDefined()
    expect(errorsIn(text, target).map((finding) => finding.rule)).toContain(rule)
  })
})

test.each([
  ['/ip4/::ffff:192.0.2.1', goRegistry, new Ip4('192.0.2.1')],
  ['/tcp/+80', rustRegistry, new Tcp(80)],
])('%s gives an instance of the standard class, with the standard value', (text, registry, standard) => {
  const [component] = Multiaddr.from(text, registry).components
  expect(component).toBeInstanceOf(standard.constructor)
  expect({ ...component }).toStrictEqual({ ...standard })
})

test('a value that only a dialect accepts cannot be converted to the standard registry', () => {
  const name = Multiaddr.from('/dns4/a b', goRegistry)
  expect(name.first(Dns4).hostname).toBe('a b')
  expect(Multiaddr.from(name, rustRegistry).toString()).toBe('/dns4/a b')
  expect(errorOf(() => Multiaddr.from(name, Registry.standard)).message).toMatch(/without spaces/)

  const shortHash = Multiaddr.from(Uint8Array.of(0xa5, 0x03, 3, 0x12, 1, 7), rustRegistry)
  expect(errorOf(() => Multiaddr.from(shortHash, Registry.standard)).protocol).toBe('p2p')
})

test.each([
  ['go', '/ip4/::ffff:192.0.2.1/tcp/4001', 'wrong-family'],
  ['rust', '/ip4/192.0.2.1/tcp/+4001', 'invalid-value'],
  ['rust', '/dns/example.com/tcp/443/https/http-path/100%', 'invalid-value'],
])('%s accepts %s, and for any other target diagnose reports %s', (target, text, rule) => {
  expect(diagnose(text, { target })).toEqual([])
  for (const other of [undefined, 'js']) expect(errorsIn(text, other).map((finding) => finding.rule)).toEqual([rule])
})

test.each([
  ['go', '/ip6/192.0.2.1/tcp/4001', { rule: 'wrong-family', fix: '/ip4/192.0.2.1/tcp/4001' }],
  ['go', '/dns4/example.com /tcp/4001', { rule: 'whitespace', fix: '/dns4/example.com/tcp/4001' }],
  ['rust', '/dns4/exa mple.com/tcp/4001', { rule: 'invalid-value' }],
])('%s parses %s, but diagnose still reports an error', (target, text, finding) => {
  expect(Multiaddr.tryFrom(text, registries[target])).toBeDefined()
  expect(errorsIn(text, target)).toMatchObject([finding])
})
