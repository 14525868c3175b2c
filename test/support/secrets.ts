import fc from 'fast-check'
import { ED25519 } from './helpers.js'

/** Part of every secret below, and of no address or message. In lower case, since a URL's host is folded to it. */
export const MARK = 'zqxj'

const noise = fc.string({ unit: fc.constantFrom(...'ab1/:@?#%=&+.,; "\'\\[]$é\u200b'), maxLength: 4 })
const password = fc.tuple(noise, noise, noise).map((pieces) => pieces.join(MARK))
const token = fc.stringMatching(/^[a-zA-Z\d]{16,24}$/).map((random) => `${MARK}7${random}`)

const scheme = fc.constantFrom('https', 'wss', 'tcp', 'unix', 'redis', 'HTTP')
const host = fc.constantFrom('example.com', '192.0.2.1:443', '[::1]:80/a', 'example.com/a/b')

const holder = fc.oneof(
  fc.tuple(scheme, password, host).map(([scheme, secret, host]) => `${scheme}://user:${secret}@${host}`),
  fc.tuple(scheme, password, host).map(([scheme, secret, host]) => `${scheme}://${secret}@${host}`),
  fc.tuple(scheme, password, host).map(([scheme, secret, host]) => `${scheme}://${host}?key=${secret}`),
  fc.tuple(scheme, password, host).map(([scheme, secret, host]) => `${scheme}://${host}#${secret}`),
  fc.tuple(scheme, token, host).map(([scheme, secret, host]) => `${scheme}://${host}/v3/${secret}`),
  fc.tuple(password, host).map(([secret, host]) => `user:${secret}@${host}`),
)

const surroundings = fc.constantFrom(
  ['', ''],
  ['"', '"'],
  ['“', '”'],
  ['   ', ' '],
  ['[', ']'],
  ['/', ''],
  ['/dns4/', '/tcp/443'],
  ['/ipv4/', '/tpc/443'],
  ['/ip6/::1/tcp/443/https/http-path/', ''],
  ['/unix/', ''],
  ['/ip4/192.0.2.1/tcp/1,', ''],
)

const tokenBesideAddress = token.chain((secret) =>
  fc.constantFrom(
    secret,
    `${secret}:/ip4/192.0.2.1/tcp/1234/http`,
    `"${secret}/dns/example.com/tcp/1234"`,
    `${secret}:https://example.com`,
    `https://user:${secret}`,
    `/ip4/192.0.2.1/tcp/1/p2p/${ED25519}:${secret}`,
    `/ip4/192.0.2.1/tcp/1/p2p/CAESQ${secret}/${secret}`,
    `/ip4/192.0.2.1/tcp/1/eyJhbGciOiJIUzI1NiJ9.${secret}.${secret}`,
    `/dns/example.com/tpc/1/https/http-path/a%3Fkey%3D${secret}`,
    `/dns/example.com/tpc/1/https/http-path/${encodeURIComponent(`https://user:${secret}@example.com`)}`,
  ),
)

/** Text with a secret in it, in the places where people put one. */
export const textWithSecret = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(holder, surroundings).map(([text, [before, after]]) => before + text + after) },
  { weight: 1, arbitrary: tokenBesideAddress },
)
