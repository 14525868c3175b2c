// Spellings that a parser may accept, and that Multiaddr never prints.
import { base58, base64urlnopad } from '@scure/base'
import fc from 'fast-check'
import { bases } from 'multiformats/basics'
import { ip4, ip6, VALUES } from './arbitraries.js'

export const oneOf = (items) => fc.nat(items.length - 1).map((i) => items[i])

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

/** Each function respells a value in a way that some parser might accept as equal. */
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

const anySha256 = fc.uint8Array({ maxLength: 70, size: 'max' }).map((digest) => [0x12, digest.length, ...digest])
const multihash = fc.oneof(VALUES.p2p.map(base58.decode), anySha256)
const cid = fc
  .tuple(oneOf([[0x72], [0x72], [0x70], [0xa0, 0x12]]), multihash)
  .map(([codec, id]) => [1, ...codec, ...id])
const peerId = fc.oneof(
  { weight: 2, arbitrary: inAnyBase(cid) },
  multihash.map((bytes) => base58.encode(Uint8Array.from(bytes))),
)
const anyIp = fc.oneof(ip4, ip6, fc.ipV4Extended(), fc.ipV6())
const withEscapes = fc.string({ unit: oneOf([...'%%2Ffa+ é']) })

/** Unusual values, for the protocols that have any. */
const UNUSUAL_VALUES = {
  p2p: peerId,
  ipfs: peerId,
  certhash: inAnyBase(
    fc.oneof(
      VALUES.certhash.map((text) => base64urlnopad.decode(text.slice(1))),
      anySha256,
    ),
  ),
  ip4: anyIp,
  ip6: anyIp,
  'http-path': withEscapes,
  'x-parity-ws': withEscapes,
  unix: withEscapes,
  dns: withEscapes,
  sni: withEscapes,
}

const nameAndValueOf = (text) => /^\/([^/]*)\/?(.*)/s.exec(text).slice(1)
const unusual = (name) => fc.tuple(fc.constant(name), UNUSUAL_VALUES[name])

const respelt = (component) =>
  fc
    .tuple(component, fc.oneof(fc.constant(String), oneOf(RESPELLINGS)))
    .map(([[name, value], change]) => `/${name}/${change(value)}`)

/** One component of the protocol `name` as text, in any spelling. `printed` generates its canonical text. */
export function spellingsOf(name, printed) {
  const usual = printed.map(nameAndValueOf)
  return respelt(name in UNUSUAL_VALUES ? fc.oneof(usual, unusual(name)) : usual)
}

/** The same for any protocol. Peer ids and certhashes, which have the most spellings, come up most often. */
export const anySpelling = (printed) =>
  respelt(
    fc.oneof(
      { weight: 4, arbitrary: printed.map(nameAndValueOf) },
      { weight: 3, arbitrary: fc.oneof(unusual('p2p'), unusual('ipfs')) },
      { weight: 2, arbitrary: unusual('certhash') },
      {
        weight: 2,
        arbitrary: fc.oneof(...['ip4', 'ip6', 'http-path', 'x-parity-ws', 'unix', 'dns', 'sni'].map(unusual)),
      },
    ),
  )
