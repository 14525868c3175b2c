import { describe, expect, test } from 'vitest'
import { probe } from '../../src/probe/index.ts'
import { CERTHASH, ED25519, RSA } from '../support/helpers.ts'
import { AUTHORITY, certificateOf, identityOf, libp2pCertificate } from '../support/identities.js'
import {
  afterNoiseStarts,
  flooding,
  HEADER,
  message,
  noiseAs,
  selecting,
  tlsWith,
  versionNegotiation,
} from '../support/stand-ins.js'
import {
  authority,
  closedPort,
  probeOnce,
  resolverOf,
  said,
  silent,
  tcpServer,
  udpServer,
  webCertificate,
  webServer,
  wsServer,
} from './support.ts'

const peer = identityOf()
const HANGS_UP = 'wrong-protocol: accepts the connection, and hangs up'
const NEEDS_WSS = 'a TLS server answers; if it serves WebSockets, the address needs /wss (or /tls/ws)'
const NOT_TLS = 'something other than TLS answers; if the port has no TLS, the address needs /ws or plain /tcp'
const saying = (bytes) => (stream) => stream.resume().write(bytes)

// Under load the time may run out before the connection is made.
const TIMED_OUT = /^unreachable: (accepts the connection, but finishes no handshake|no answer) within 0.1 s$/

describe.each([
  ['TCP', async (behaviour) => (await tcpServer(behaviour)).address],
  ['ws', async (behaviour) => `${(await wsServer(behaviour)).address}/ws`],
  ['wss', async (behaviour) => `${(await wsServer(behaviour, webCertificate([[127, 0, 0, 1]]))).address}/wss`],
])('over %s', (_, serve) => {
  const saidTo = async (behaviour, timeout = 60_000) =>
    said(await probeOnce(await serve(behaviour), { ca: authority.cert, timeout }))

  test('a peer that speaks first is verified', async () => {
    expect(await saidTo(noiseAs(peer))).toBe(`verified: proved by Noise that it is ${peer.id}`)
    expect(await saidTo(tlsWith(libp2pCertificate(peer)))).toBe(`verified: proved by TLS that it is ${peer.id}`)
  })

  const end = (stream) => stream.resume().end()
  test.each([
    ['at once', end, 'before multistream-select'],
    ['abruptly', (stream) => stream.destroy(), 'before multistream-select'],
    ['inside its header', (stream) => stream.resume().end(HEADER.subarray(0, 9)), 'during multistream-select'],
    ['after its header', (stream) => stream.resume().end(HEADER), 'during multistream-select'],
    ['after it accepts Noise', afterNoiseStarts(end), "during libp2p's Noise handshake"],
    [
      'inside its Noise message',
      afterNoiseStarts((stream) => stream.end(Buffer.of(1, 0, 7))),
      "libp2p's Noise handshake",
    ],
    ['after it accepts TLS', selecting({ '/tls/1.0.0': end }), "during libp2p's TLS handshake"],
  ])('it hangs up %s, and the message names the stage', async (_, behaviour, stage) => {
    expect(await saidTo(behaviour)).toMatch(new RegExp(`^${HANGS_UP} .*${stage}; likely causes: `))
  })

  test.each([
    ['another protocol', 'SSH-2.0-OpenSSH_9.6\r\n', '"SSH-2.0-OpenSSH_9.6"'],
    [
      'control characters',
      Buffer.from('\x1b[2J\n::error::\x07\x9b\0', 'latin1'),
      '"\\u{1b}[2J\\u{a}::error::\\u{7}\\u{9b}\\u{0}"',
    ],
    ['a length of gigabytes', Buffer.from('ffffffff0f', 'hex'), '"ÿÿÿÿ\\u{f}"'],
    ['another version', message('/multistream/2.0.0'), '"\\u{13}/multistream/2.0.0"'],
    ['a protocol that was not proposed', Buffer.concat([HEADER, message('/secio/1.0.0')]), '"\\u{d}/secio/1.0.0"'],
  ])('it answers with %s', async (_, bytes, quoted) => {
    expect(await saidTo(saying(bytes))).toBe(`wrong-protocol: something other than libp2p answers: ${quoted}`)
  })

  test('it offers no security that we speak', async () => {
    expect(await saidTo(selecting({ '/plaintext/2.0.0': silent }))).toBe(
      'wrong-protocol: speaks multistream-select, but accepts neither Noise nor TLS',
    )
  })

  const flood = flooding(Buffer.alloc(16_384, 0xff))
  test.each([
    ['at once', flood],
    ['with headers', flooding(HEADER)],
    ['in Noise', afterNoiseStarts(flood)],
    ['in TLS', selecting({ '/tls/1.0.0': (stream) => stream.once('data', () => flood(stream)).resume() })],
  ])('it talks without end %s, and the probe leaves long before the time is up', async (_, behaviour) => {
    expect(await saidTo(behaviour)).toMatch(/^wrong-protocol: /)
  })

  function dripping(stream) {
    const timer = setInterval(() => stream.write(Buffer.of(0xff)), 5)
    stream.on('close', () => clearInterval(timer))
  }
  test.each([
    ['is silent', silent],
    ['is silent in TLS', selecting({ '/tls/1.0.0': silent })],
    ['drips its Noise message', afterNoiseStarts(dripping)],
  ])('it %s until the time is up', async (_, behaviour) => expect(await saidTo(behaviour, 100)).toMatch(TIMED_OUT))
})

test.each(['', '/ws', '/tls/ws', '/http', '/https'])('a port that refuses is unreachable: tcp%s', async (rest) => {
  const port = await closedPort()
  const result = await probe(`/ip4/127.0.0.1/tcp/${port}${rest}`)
  expect(said(result)).toBe(`unreachable: refused: nothing listens on TCP port ${port}`)
})

test('port 0 is not dialled', async () => {
  expect(said(await probe('/ip4/127.0.0.1/udp/0/quic-v1'))).toBe('unreachable: nothing listens on port 0')
})

describe.each([
  ['a reset', (socket) => socket.resetAndDestroy()],
  ['an orderly close', (socket) => socket.end()],
])('%s at the first bytes names the stage, and the layers that the port may need', (_, close) => {
  test.each([
    ['', /before multistream-select; .*rate limit.*needs \/ws or \/wss$/],
    ['/ws', /before the WebSocket upgrade; .*rate limit.*needs \/wss or plain \/tcp$/],
    ['/wss', /during the TLS handshake; .*rate limit.*needs \/ws or plain \/tcp$/],
  ])('tcp%s', async (rest, expected) => {
    const { address } = await tcpServer((socket) => socket.once('data', () => close(socket)))
    const result = said(await probeOnce(address + rest))
    expect(result).toContain(HANGS_UP)
    expect(result).toMatch(expected)
  })
})

test('a hang-up between TLS and the upgrade is told from one during TLS', async () => {
  const { address } = await webServer(({ socket }) => socket.destroy(), webCertificate([[127, 0, 0, 1]]))
  expect(said(await probeOnce(`${address}/wss`, { ca: authority.cert }))).toContain(
    `${HANGS_UP} after TLS, before the WebSocket upgrade`,
  )
})

test('an IPv4-mapped address is dialled as IPv4', async () => {
  const { port } = await tcpServer(noiseAs(peer))
  expect(await probe(`/ip6/::ffff:127.0.0.1/tcp/${port}`)).toMatchObject({ status: 'verified' })
})

describe('an address with the wrong layers is told which', () => {
  test.each([
    [
      '',
      'HTTP/1.1 400 Bad Request\r\n\r\n',
      'a web server answers; for WebSockets, the address needs /wss if the port uses TLS, and otherwise /ws',
    ],
    ['', 'HTTP/1.0 400 Bad Request\r\n\r\nClient sent an HTTP request to an HTTPS server.', NEEDS_WSS],
    ['/ws', 'HTTP/1.1 400 Bad Request\r\n\r\nThe plain HTTP request was sent to HTTPS port', NEEDS_WSS],
    ['', '\x15\x03\x01\x00\x02\x02\x46', NEEDS_WSS],
    ['/ws', '\x15\x03\x01\x00\x02\x02\x46', NEEDS_WSS],
    ['/ws', HEADER, 'libp2p answers over plain TCP; the address should not have /ws'],
    ['/ws', 'SSH-2.0\x1b\r\n', 'something other than a web server answers: "SSH-2.0\\u{1b}"'],
    ['/wss', 'HTTP/1.1 400 Bad Request\r\n\r\n', NOT_TLS],
    ['/wss', HEADER, NOT_TLS],
  ])('tcp%s, where the answer is %j', async (rest, answer, expected) => {
    const { address } = await tcpServer((socket) => socket.once('data', () => socket.write(answer)))
    expect(said(await probe(address + rest))).toBe(`wrong-protocol: ${expected}`)
  })
})

describe('WebSockets', () => {
  const resolver = resolverOf({ 'node.test': { A: ['127.0.0.1'] } })

  test.each([
    ['/dns4/node.test/tcp/PORT/wss', 'node.test', '/'],
    ['/dns/node.test/tcp/PORT/tls/ws/http-path/a%2Fb', 'node.test', '/a/b'],
    ['/ip4/127.0.0.1/tcp/PORT/tls/sni/front.test/ws', 'front.test', '/'],
    ['/dns4/node.test/tcp/PORT/tls/sni/front.test/ws', 'front.test', '/'],
    ['/dns4/node.test/tcp/PORT/ws/http-path/a%0D%0AX:%20y', 'node.test', '/a%0D%0AX:%20y'],
  ])('%s asks for its name and its path', async (address, name, path) => {
    const isSecure = /wss|tls/.test(address)
    const requests = []
    const { port } = await wsServer(
      (stream, _, { headers, url, socket }) => {
        requests.push([headers.host, url, socket.servername])
        noiseAs(peer)(stream)
      },
      isSecure && webCertificate([name]),
    )
    const result = await probe(address.replace('PORT', port), { resolver, ca: authority.cert })
    expect(result).toMatchObject({ status: 'verified' })
    expect(requests).toEqual([[`${name}:${port}`, path, isSecure ? name : undefined]])
  })

  test('a web server that opens none gives its status', async () => {
    const { address } = await webServer((_, response) => response.writeHead(404).write('and no end'))
    expect(said(await probe(`${address}/ws`))).toBe(
      'wrong-protocol: a web server answers with HTTP 404 and opens no WebSocket',
    )
  })

  test.each([502, 503, 504])('HTTP %i from a proxy is unreachable', async (status) => {
    const { address } = await webServer((_, response) => response.writeHead(status).end())
    expect(said(await probeOnce(`${address}/ws`))).toBe(
      `unreachable: a proxy answers with HTTP ${status}, but the node behind it does not answer`,
    )
  })

  test('a redirect is not followed', async () => {
    const other = await wsServer(noiseAs(peer))
    const location = `ws://127.0.0.1:${other.port}/`
    const { address } = await webServer((_, response) => response.writeHead(302, { location }).end())
    expect((await probe(`${address}/ws`)).message).toContain(`HTTP 302, a redirect to "${location}",`)
    expect(other.sockets).toEqual([])
  })

  const UPGRADE = 'HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: websocket\r\n'
  test.each([
    ['a wrong key', saying(`${UPGRADE}Sec-WebSocket-Accept: x\r\n\r\n`), /Invalid Sec-WebSocket-Accept/],
    [
      'endless headers',
      (socket) => socket.write(UPGRADE) && flooding('a: b\r\n'.repeat(1000))(socket),
      /Header overflow/,
    ],
    [
      'endless interim answers',
      flooding('HTTP/1.1 100 Continue\r\n\r\n'.repeat(1000)),
      /Unexpected server response: 100/,
    ],
  ])('an upgrade with %s is refused', async (_, behaviour, expected) => {
    const { address } = await tcpServer((socket) => socket.once('data', () => behaviour(socket)))
    const result = await probe(`${address}/ws`, { timeout: 60_000 })
    expect(result).toMatchObject({ status: 'wrong-protocol', message: expect.stringMatching(expected) })
  })

  test.each([
    ['a frame of a terabyte', saying(Buffer.from('827f0000010000000000', 'hex')), /Max payload size/],
    ['endless pings', flooding(Buffer.from(`897d${'00'.repeat(125)}`.repeat(100), 'hex')), /sends over/],
    ['endless empty frames', flooding(Buffer.from('8200'.repeat(10_000), 'hex')), /sends over/],
    ['an unknown kind of frame', saying(Buffer.from('8300', 'hex')), /invalid opcode/],
  ])('%s ends it', async (_, behaviour, expected) => {
    const { address } = await wsServer((_stream, _webSocket, { socket }) => behaviour(socket))
    const result = await probe(`${address}/ws`, { timeout: 60_000 })
    expect(result).toMatchObject({ status: 'wrong-protocol', message: expect.stringMatching(expected) })
  })
})

describe.each(['/tls/ws', '/https'])('the web certificate of %s', (rest) => {
  const resolver = resolverOf({ 'node.test': { A: ['127.0.0.1'] } })
  const names = ['node.test']
  const lapsed = certificateOf(() => [AUTHORITY], { name: 'Lapsed', issuer: authority, to: '2021-09-30T14:01:15Z' })
  const underLapsed = webCertificate(names, { issuer: lapsed })

  test.each([
    ['the certificate expired on 2020-03-04 at 05:06 UTC', webCertificate(names, { to: '2020-03-04T05:06:07Z' })],
    ['the certificate is not valid until 2190-01-02 at 00:00 UTC', webCertificate(names, { from: '2190-01-02' })],
    [
      'the certificate of the issuer "Lapsed" expired on 2021-09-30 at 14:01 UTC',
      { ...underLapsed, cert: underLapsed.cert + lapsed.cert },
    ],
    ['the certificate is for "DNS:a.test, DNS:b.test", not for "node.test"', webCertificate(['a.test', 'b.test'])],
    ['the certificate is for "IP Address:127.0.0.1", not for "node.test"', webCertificate([[127, 0, 0, 1]])],
    [
      'the certificate, issued by "\\u{1b}[31m\\u{202e}", is not trusted: DEPTH_ZERO_SELF_SIGNED_CERT',
      webCertificate(names, { name: '\x1b[31m\u202e', issuer: undefined }),
    ],
  ])('%s', async (expected, certificate) => {
    const requests = []
    const { port } = await wsServer((stream) => requests.push(stream), certificate)
    const result = await probe(`/dns4/node.test/tcp/${port}${rest}`, { resolver, ca: authority.cert })
    expect(said(result)).toBe(`bad-certificate: ${expected} (from "node.test")`)
    expect(requests).toEqual([])
  })

  test("is checked against Node's authorities by default", async () => {
    const { port } = await wsServer(silent, webCertificate(names))
    expect(said(await probe(`/dns4/node.test/tcp/${port}${rest}`, { resolver }))).toContain(
      'bad-certificate: the certificate, issued by "Test authority", is not trusted: UNABLE_TO_VERIFY_LEAF_SIGNATURE',
    )
  })

  test('needs its intermediate certificate, and the message says so', async () => {
    const intermediate = certificateOf(() => [AUTHORITY], { name: 'Intermediate', issuer: authority })
    const leaf = webCertificate([[127, 0, 0, 1]], { issuer: intermediate })
    const saidWith = async (cert) => {
      const { address } = await wsServer(noiseAs(peer), { ...leaf, cert })
      return said(await probe(address + rest, { ca: authority.cert }))
    }
    expect(await saidWith(leaf.cert)).toMatch(/^bad-certificate: .*"Intermediate".*serve the full chain/)
    expect(await saidWith(leaf.cert + intermediate.cert)).toMatch(/^(verified|answers)/)
  })

  test('has to be for the IP address where there is no name', async () => {
    const { address } = await wsServer(silent, webCertificate([...names, 'localhost']))
    expect((await probe(address + rest, { ca: authority.cert })).message).toMatch(/not for "127.0.0.1"$/)
  })
})

test('HTTP and HTTPS answer, and get no request', async () => {
  const requests = []
  const plain = await webServer((request) => requests.push(request))
  const secure = await webServer((request) => requests.push(request), webCertificate([[127, 0, 0, 1]]))
  expect(said(await probe(`${plain.address}/http/p2p/${RSA}`))).toBe('answers: accepts the connection')
  expect(said(await probe(`${secure.address}/tls/http`, { ca: authority.cert }))).toBe(
    'answers: its certificate is valid',
  )
  expect(requests).toEqual([])
})

describe('QUIC', () => {
  test.each(['/quic-v1', `/quic-v1/webtransport/certhash/${CERTHASH}`])(
    '%s answers, and proves no id',
    async (rest) => {
      const { address, requests } = await udpServer((request) => versionNegotiation(request, ['0a1a2a3a', '00000001']))
      const result = await probe(`${address}${rest}/p2p/${RSA}`)
      expect(said(result)).toBe('answers: answers as a QUIC server; its peer id was not verified')
      expect(result).not.toHaveProperty('peerId')
      // A long header with a reserved version, and large enough to be answered.
      expect(requests[0].toString('hex')).toMatch(/^c0(.a){4}08.{16}08.{16}(00){1177}$/)
    },
  )

  // py-libp2p leaves it empty.
  test.each([0, 4, 20])('the source id of the answer may have %i bytes of its own', async (length) => {
    const { address } = await udpServer((request) => {
      const sourceId = Buffer.concat([Buffer.of(length), Buffer.alloc(length, 7)])
      return Buffer.concat([versionNegotiation(request).subarray(0, 14), sourceId, Buffer.of(0, 0, 0, 1)])
    })
    expect(await probe(`${address}/quic-v1`)).toMatchObject({ status: 'answers' })
  })

  const OTHER = 'something other than QUIC answers'
  test.each([
    ['an echo', (request) => request, OTHER],
    ['an empty datagram', () => Buffer.alloc(0), OTHER],
    ['another id than ours', (request) => versionNegotiation(request).fill(0, 6, 14), OTHER],
    ['a source id past the end', (request) => versionNegotiation(request).fill(0xff, 14, 15), OTHER],
    ['a short header', (request) => versionNegotiation(request).fill(0x40, 0, 1), OTHER],
    ['no versions', (request) => versionNegotiation(request, []), OTHER],
    ['half a version', (request) => versionNegotiation(request, ['00000001', '0000']), OTHER],
    [
      'a draft alone',
      (request) => versionNegotiation(request, ['ff00001d']),
      'speaks QUIC, but not version 1: it has ff00001d',
    ],
  ])('%s is the wrong protocol', async (_, reply, expected) => {
    const { address } = await udpServer(reply)
    expect(said(await probe(`${address}/quic-v1`))).toBe(`wrong-protocol: ${expected}`)
  })

  test('silence does not prove that the node is down', async () => {
    const { address } = await udpServer(() => undefined)
    expect(said(await probe(`${address}/quic-v1`, { timeout: 50 }))).toBe(
      'unreachable: no answer within 0.05 s; some QUIC servers do not answer version negotiation, so the node may still be up',
    )
  })

  test('a lost datagram is sent again', async () => {
    const { address } = await udpServer((request, count) => count > 1 && versionNegotiation(request))
    expect(await probe(`${address}/quic-v1`)).toMatchObject({ status: 'answers' })
  })
})

describe('through a relay', () => {
  test.each([`/p2p-circuit/p2p/${RSA}`, `/p2p-circuit/webrtc/p2p/${RSA}`, '/p2p-circuit'])(
    '%s only answers',
    async (rest) => {
      const { address } = await tcpServer(noiseAs(peer))
      const result = await probe(`${address}/p2p/${peer.id}${rest}`)
      expect(said(result)).toBe(`answers: only the relay was probed: proved by Noise that it is ${peer.id}`)
      expect(JSON.stringify(result)).not.toContain('peerId')
    },
  )

  test('the relay has to be the one that the address names', async () => {
    const { address } = await tcpServer(noiseAs(peer))
    expect(await probe(`${address}/p2p/${ED25519}/p2p-circuit/p2p/${peer.id}`)).toMatchObject({
      status: 'wrong-peer',
      peerId: peer.id,
      message: `${peer.id} answered, in place of the relay ${ED25519}`,
    })
  })

  test('a relay that is gone fails the address', async () => {
    const result = await probe(`/ip4/127.0.0.1/tcp/${await closedPort()}/p2p/${ED25519}/p2p-circuit/p2p/${RSA}`)
    expect(said(result)).toMatch(/^unreachable: only the relay was probed: refused/)
  })
})

test.each([
  ['/udp/PORT', 'the probe does not speak udp'],
  ['/udp/PORT/quic', 'the probe does not speak quic'],
  [`/udp/PORT/webrtc-direct/certhash/${CERTHASH}`, 'the probe does not speak webrtc-direct'],
  ['/tcp/PORT/tls', 'the probe does not speak tls'],
  ['/tcp/PORT/quic-v1', 'the address has no transport to dial'],
  ['', 'the address has no transport to dial'],
])('a host with %j is skipped, and not even looked up', async (rest, expected) => {
  const { port, sockets } = await tcpServer(silent)
  const resolver = resolverOf({ 'node.test': { A: ['127.0.0.1'] } })
  expect(said(await probe(`/dns4/node.test${rest.replace('PORT', port)}`, { resolver }))).toBe(`skipped: ${expected}`)
  expect([resolver.asked, sockets]).toEqual([[], []])
})

test.each(['/', '/memory/1', '/unix/nowhere.sock/http', `/p2p/${RSA}`, `/p2p/${RSA}/p2p-circuit`])(
  '%s is skipped',
  async (address) => {
    expect(await probe(address)).toMatchObject({ status: 'skipped', endpoints: [{ status: 'skipped' }] })
  },
)
