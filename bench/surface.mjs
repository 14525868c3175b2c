// Compares more operations with the usual way to do each in @multiformats/multiaddr 13 and its related packages.
// A row is [floor, inputs, version 13's side, our side]. The floor is the lowest acceptable speed ratio.
// A side takes the inputs, and returns a function that makes one timed pass over them.
// A row that creates its addresses inside the pass measures first use. The other rows may use an address's cache.
import { mix } from './mix.mjs'

const PEER = '/p2p/12D3KooWMPm5tc8Wi1s719poRMPSYZyg86xxVSeQcxw3XkQddiRF'

/** Runs `work` on each input, after `prepare`, which is not timed. */
export const side =
  (work, prepare = (input) => input) =>
  (inputs) => {
    const items = inputs.map((input) => prepare(input))
    return () => {
      let sink = 0
      for (const item of items) sink += work(item) ? 1 : 0
      return sink
    }
  }
export const flat = (texts) => JSON.parse(JSON.stringify(texts))
export const bytesBy = (multiaddr) => (text) => Uint8Array.from(multiaddr(text).bytes)
const records = (multiaddr) => (text) =>
  multiaddr(text)
    .getComponents()
    .map(({ code, name, value }) => ({ code, name, value }))
export const refused = (multiaddr) => (input) => {
  try {
    return multiaddr(input)
  } catch {
    return false
  }
}

/** `v13` and `kit` are the two packages' root modules. */
export function core({ v13, kit }, seed = 1) {
  const theirs = v13.multiaddr
  const ours = kit.multiaddr
  const texts = mix(2000, seed)
  const paths = flat(
    texts.map((_, i) =>
      i % 2
        ? `/unix/%2Frun%2Fuser%2F${seed + i}%2Fnode.sock${i % 4 === 1 ? '/http' : ''}`
        : `/dns/gw-${seed + i}.example.com/tcp/443/https/http-path/api%2Fv0%2F${i}`,
    ),
  )
  const cids = flat(
    texts.map((_, i) => `/ip4/192.0.2.1/tcp/${i}/p2p/bafzbeidxm4k73ocgq4eylzhfc65cotmexdxgfu5d3gyqfisaca3w3spova`),
  )
  const ports = texts.map((_, i) => 1024 + i)

  class Service extends kit.StringProtocol {
    static code = 0x300001
    static prefix = 'service'
  }
  const mine = kit.Registry.standard.with(Service)
  v13.registry.addProtocol({ code: Service.code, name: Service.prefix, size: v13.V })
  const services = flat(texts.map((_, i) => `/ip4/192.0.2.1/tcp/${i}/service/api-${seed + i}`))

  return {
    'path: text → text': [
      2,
      paths,
      side((t) => theirs(t).toString().charCodeAt(5)),
      side((t) => ours(t).toString().charCodeAt(5)),
    ],
    'path: text → bytes': [2, paths, side((t) => theirs(t).bytes[0]), side((t) => ours(t).bytes[0])],
    'path: bytes → text': [
      2,
      paths,
      side((b) => theirs(b).toString().charCodeAt(5), bytesBy(theirs)),
      side((b) => ours(b).toString().charCodeAt(5), bytesBy(ours)),
    ],
    'CID: text → bytes': [1, cids, side((t) => theirs(t).bytes[0]), side((t) => ours(t).bytes[0])],
    'own protocol: text → bytes': [
      2,
      services,
      side((t) => theirs(t).bytes[0]),
      side((t) => kit.Multiaddr.from(t, mine).bytes[0]),
    ],
    'text → components': [1.5, texts, side((t) => theirs(t).getComponents()), side((t) => ours(t).getComponents())],
    'bytes → components': [
      3,
      texts,
      side((b) => theirs(b).getComponents(), bytesBy(theirs)),
      side((b) => ours(b).getComponents(), bytesBy(ours)),
    ],
    'components → bytes': [
      2,
      texts,
      side((list) => theirs(list.map((part) => ({ ...part }))).bytes[0], records(theirs)),
      side((list) => ours(list.map((part) => ({ ...part }))).bytes[0], records(ours)),
    ],
    'text → port': [
      1.5,
      texts,
      side((t) =>
        Number(
          theirs(t)
            .getComponents()
            .find(({ code }) => code === 6)?.value,
        ),
      ),
      side((t) => ours(t).first(kit.Tcp)?.port),
    ],
    'add a peer id → text': [
      1.5,
      texts,
      side((a) => a.encapsulate(PEER).toString().charCodeAt(5), theirs),
      side((a) => a.encapsulate(PEER).toString().charCodeAt(5), ours),
    ],
    'instances → bytes': [
      1.5,
      ports,
      side((port) => theirs(`/ip4/192.0.2.1/tcp/${port}`).bytes[0]),
      side((port) => kit.Multiaddr.of(new kit.Ip4('192.0.2.1'), new kit.Tcp(port)).bytes[0]),
    ],
    'template → bytes': [
      1.5,
      ports,
      side((port) => theirs(`/ip4/192.0.2.1/tcp/${port}`).bytes[0]),
      side((port) => kit.ma`/ip4/${'192.0.2.1'}/tcp/${port}`.bytes[0]),
    ],
    'tryFrom on bad text': [
      1,
      flat(texts.map((text) => `${text}/nope`)),
      side(refused(theirs)),
      side((t) => kit.Multiaddr.tryFrom(t)),
    ],
  }
}

/** Also takes our `match` and `net`, @multiformats/multiaddr-matcher 3, multiaddr-to-uri 12 and @libp2p/utils 7. */
export function dialling({ v13, kit, match, net, matcher, toUri, utils }, seed = 1) {
  const theirs = v13.multiaddr
  const ours = kit.multiaddr
  const texts = mix(2000, seed)
  const direct = texts.filter((text) => !text.startsWith('/dnsaddr'))
  const web = mix(10_000, seed).filter((text) => text.includes('/tls/ws'))
  const quic = match.pattern(
    match.oneOf(kit.Ip4, kit.Ip6, kit.Dns, kit.Dns4, kit.Dns6),
    kit.Udp,
    kit.QuicV1,
    match.optional(kit.P2p),
  )
  const matchers = ['TCP', 'QUIC_V1', 'WebSocketsSecure', 'WebTransport', 'WebRTCDirect', 'Circuit', 'DNSADDR'].map(
    (name) => matcher[name],
  )
  const theirTransport = (address) => matchers.find((each) => each.exactMatch(address))

  return {
    'pattern.test': [3, texts, side((a) => matcher.QUIC_V1.exactMatch(a), theirs), side((a) => quic.test(a), ours)],
    transportOf: [5, texts, side(theirTransport, theirs), side((a) => match.transportOf(a), ours)],
    'text → transport': [2, texts, side((t) => theirTransport(theirs(t))), side((t) => match.transportOf(t))],
    scopeOf: [5, texts, side((a) => utils.isPrivate(a), theirs), side((a) => net.scopeOf(a), ours)],
    'text → socket options': [
      1.2,
      direct,
      side((t) => utils.getNetConfig(theirs(t))),
      side((t) => net.toSocketOptions(t)),
    ],
    'text → URL': [1.5, web, side((t) => new URL(toUri.multiaddrToUri(theirs(t)))), side((t) => net.toUrl(t))],
  }
}
