// The benchmark's workload: distinct addresses in the shapes that a public libp2p node meets.
const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'

function base58(bytes) {
  let text = ''
  for (let n = BigInt(`0x${Buffer.from(bytes).toString('hex')}`); n > 0n; n /= 58n)
    text = BASE58[Number(n % 58n)] + text
  return bytes[0] === 0 ? `1${text}` : text
}

/** `count` canonical addresses as flat strings, the same for the same `seed`. */
export function mix(count = 5000, seed = 1) {
  let state = seed
  const below = (n) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * n)
  }
  const digest = () => Array.from({ length: 32 }, () => below(256))
  const group = () => (1 + below(0xffff)).toString(16)

  const ip4 = () => `/ip4/${1 + below(223)}.${below(256)}.${below(256)}.${below(256)}`
  const ip6 = () => `/ip6/2a01:${group()}:${group()}:${group()}::${group()}`
  const host = () => `node-${below(1e5)}.region-${below(40)}.example.com`
  const port = () => (below(2) ? 4001 : 1024 + below(64000))
  const peer = () => `/p2p/${base58([...(below(5) ? [0, 36, 8, 1, 18, 32] : [18, 32]), ...digest()])}`
  const cert = () => `/certhash/u${Buffer.from([18, 32, ...digest()]).toString('base64url')}`

  const shapes = [
    [28, () => `${ip4()}/tcp/${port()}${peer()}`],
    [14, () => `${ip4()}/udp/${port()}/quic-v1${peer()}`],
    [14, () => `${ip4()}/tcp/${port()}`],
    [7, () => `${ip6()}/tcp/${port()}${peer()}`],
    [7, () => `${ip6()}/udp/${port()}/quic-v1`],
    [10, () => `/dns4/${host()}/tcp/443/tls/ws${peer()}`],
    [4, () => `/dnsaddr/${host()}${peer()}`],
    [6, () => `${ip4()}/udp/${port()}/quic-v1/webtransport${cert()}${cert()}${peer()}`],
    [4, () => `${ip4()}/udp/${port()}/webrtc-direct${cert()}`],
    [6, () => `${ip4()}/tcp/${port()}${peer()}/p2p-circuit${peer()}`],
  ].flatMap(([percent, shape]) => Array(percent).fill(shape))

  return JSON.parse(JSON.stringify(Array.from({ length: count }, () => shapes[below(100)]())))
}
