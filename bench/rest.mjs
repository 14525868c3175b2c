// The operations that surface.mjs does not cover, in rows of the same form. The default floor is version 13's speed.
import { mix } from './mix.mjs'
import { bytesBy, flat, refused, side } from './surface.mjs'

const SPELLINGS = {
  ip4: '/ip4/192.0.2.1',
  'ip6, written out': '/ip6/2001:0DB8:0000:0000:0000:0000:0000:0001',
  'ip6, IPv4-mapped': '/ip6/::ffff:192.0.2.1',
  ipcidr: '/ip4/10.0.0.0/ipcidr/8',
  'name with accents': '/dns/bücher.münchen.example',
  'path with accents': '/unix/%2Fhome%2Fr%C3%A9n%C3%A9e%2Fn%C5%93ud.sock',
  'path of 1,000 bytes': `/http-path/${'segment%2F'.repeat(125)}`,
  'peer id in base58': '/p2p/12D3KooWMPm5tc8Wi1s719poRMPSYZyg86xxVSeQcxw3XkQddiRF',
  'peer id in base32': '/p2p/bafzbeidxm4k73ocgq4eylzhfc65cotmexdxgfu5d3gyqfisaca3w3spova',
  'peer id in base36': '/p2p/k2k4r8jl0yz8qjgqbmc2cdu5hkqek5rj6flgnlkyywynci20j0iuyfuj',
  certhash: '/certhash/uEiD7WBkpj8kVQmHJ9B3JOje9YNjqQkJoe5hyk1g32xfk0Q',
  onion3: `/onion3/${'abcdefg2'.repeat(7)}:1234`,
  garlic32: `/garlic32/${'abcdefg2'.repeat(6)}abca`,
  garlic64: `/garlic64/${'AbCdEfGhIjKlMnOpQrStUvWxYz0123456789aBcDe-~'.repeat(12)}`,
}

const HIGHER_FLOORS = { 'path of 1,000 bytes: bytes → address': 2 }

export function spellings({ v13, kit, dialects }) {
  class Checked extends kit.StringProtocol {
    static code = 0x300002
    static prefix = 'checked'
    constructor(value) {
      super(value)
      if (value.length > 63) throw new RangeError('too long')
    }
  }
  const validate = (value) => void new Checked(value)
  v13.registry.addProtocol({ code: Checked.code, name: Checked.prefix, size: v13.V, validate })
  const readIn = (registry) => (input) => kit.Multiaddr.from(input, registry)

  const cases = [
    ...Object.entries(SPELLINGS).map(([name, text]) => [name, text, kit.multiaddr]),
    ['class with a constructor', '/checked/api-server', readIn(kit.Registry.standard.with(Checked))],
    ['http-path in jsRegistry', '/http-path/api%2Fv0%2Fchat', readIn(dialects.jsRegistry)],
  ]
  const conversions = (read) => ({
    'text → address': side((text) => read(text)),
    'text → text': side((text) => read(text).toString().charCodeAt(5)),
    'text → bytes': side((text) => read(text).bytes[0]),
    'bytes → address': side((bytes) => read(bytes), bytesBy(read)),
    'bytes → text': side((bytes) => read(bytes).toString().charCodeAt(5), bytesBy(read)),
  })
  const rows = {}
  for (const [name, text, read] of cases) {
    const inputs = flat(Array(300).fill(text))
    const [theirs, ours] = [conversions(v13.multiaddr), conversions(read)]
    for (const key in ours) {
      const row = `${name}: ${key}`
      rows[row] = [HIGHER_FLOORS[row] ?? 1, inputs, theirs[key], ours[key]]
    }
  }
  return rows
}

export function others({ v13, kit }) {
  const texts = mix(2000)
  const both = (inputs, sideFor, floor = 1) => [floor, inputs, sideFor(v13.multiaddr), sideFor(kit.multiaddr)]
  const has = (code) => (component) => component.code === code
  return {
    'refusing text': both(flat(texts.map((text) => `${text}/tcp/x`)), (read) => side(refused(read))),
    'refusing short text': both(flat(texts.map(() => '/nope')), (read) => side(refused(read))),
    'refusing 600 kB of junk': both(Array(50).fill(new Uint8Array(600_000).fill(0x7f)), (read) => side(refused(read))),
    'copying an address': both(texts, (read) => side((address) => read(address), read)),
    'copy → text': both(texts, (read) => side((address) => read(address).toString().charCodeAt(5), read), 10),
    'copy → components': both(texts, (read) => side((address) => read(address).getComponents(), read), 2),
    'decapsulateCode → text': both(
      texts,
      (read) => side((address) => address.decapsulateCode(421).toString().charCodeAt(5), read),
      5,
    ),
    'decapsulate → text': both(
      texts,
      (read) => {
        const circuit = read('/p2p-circuit')
        return side(
          (address) => address.decapsulate(circuit).toString().charCodeAt(5),
          (text) => read(flat(`${text}/p2p-circuit`)),
        )
      },
      5,
    ),
    decapsulateCode: both(texts, (read) => side((address) => address.decapsulateCode(421), read)),
    'decapsulate text': both(texts, (read) =>
      side(
        (address) => address.decapsulate('/p2p-circuit'),
        (text) => read(`${text}/p2p-circuit`),
      ),
    ),
    has: [
      1,
      texts,
      side((address) => address.getComponents().some(has(290)), v13.multiaddr),
      side((address) => address.has(kit.P2pCircuit), kit.multiaddr),
    ],
    'first, again': [
      1,
      texts,
      side((address) => Number(address.getComponents().find(has(6))?.value), v13.multiaddr),
      side((address) => address.first(kit.Tcp)?.port, kit.multiaddr),
    ],
    'peerId, again': [
      1,
      texts,
      side((address) => address.getComponents().findLast(has(421))?.value, v13.multiaddr),
      side((address) => address.peerId, kit.multiaddr),
    ],
    'text → peerId': [
      1,
      texts,
      side((text) => v13.multiaddr(text).getComponents().findLast(has(421))?.value),
      side((text) => kit.multiaddr(text).peerId),
    ],
    'text → instances': [
      1,
      texts,
      side((text) => v13.multiaddr(text).getComponents()),
      side((text) => kit.multiaddr(text).components),
    ],
  }
}
