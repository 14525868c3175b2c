// A strict program written against release 0.1.0. It uses each public name, and has to keep compiling and running.
import assert from 'node:assert/strict'
import { text } from 'node:stream/consumers'
import * as kit from 'multiaddr-kit'
import * as check from 'multiaddr-kit/check'
import * as dialects from 'multiaddr-kit/dialects'
import * as dns from 'multiaddr-kit/dns'
import * as match from 'multiaddr-kit/match'
import * as net from 'multiaddr-kit/net'
import * as node from 'multiaddr-kit/node'

const { Multiaddr, multiaddr, Registry } = kit

const PEER = '12D3KooWMPm5tc8Wi1s719poRMPSYZyg86xxVSeQcxw3XkQddiRF'
const RELAY = 'QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
const CERTHASH = 'uEiD7WBkpj8kVQmHJ9B3JOje9YNjqQkJoe5hyk1g32xfk0Q'

const prints = (value: unknown, expected: string): void => assert.equal(String(value), expected)
const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex')

function refuses(action: () => unknown, code: kit.MultiaddrErrorCode, offset?: number): void {
  assert.throws(
    action,
    (error) => error instanceof kit.MultiaddrError && error.code === code && error.offset === offset,
  )
}

// The built-in classes

const FLAGS: [kit.ProtocolClass & (new () => kit.FlagProtocol), number, string][] = [
  [kit.Udt, kit.CODE_UDT, 'udt'],
  [kit.Utp, kit.CODE_UTP, 'utp'],
  [kit.Tls, kit.CODE_TLS, 'tls'],
  [kit.Noise, kit.CODE_NOISE, 'noise'],
  [kit.Quic, kit.CODE_QUIC, 'quic'],
  [kit.QuicV1, kit.CODE_QUIC_V1, 'quic-v1'],
  [kit.WebTransport, kit.CODE_WEBTRANSPORT, 'webtransport'],
  [kit.Http, kit.CODE_HTTP, 'http'],
  [kit.Https, kit.CODE_HTTPS, 'https'],
  [kit.Ws, kit.CODE_WS, 'ws'],
  [kit.Wss, kit.CODE_WSS, 'wss'],
  [kit.P2pWebSocketStar, kit.CODE_P2P_WEBSOCKET_STAR, 'p2p-websocket-star'],
  [kit.P2pStardust, kit.CODE_P2P_STARDUST, 'p2p-stardust'],
  [kit.P2pWebRtcStar, kit.CODE_P2P_WEBRTC_STAR, 'p2p-webrtc-star'],
  [kit.P2pWebRtcDirect, kit.CODE_P2P_WEBRTC_DIRECT, 'p2p-webrtc-direct'],
  [kit.WebRtcDirect, kit.CODE_WEBRTC_DIRECT, 'webrtc-direct'],
  [kit.WebRtc, kit.CODE_WEBRTC, 'webrtc'],
  [kit.P2pCircuit, kit.CODE_P2P_CIRCUIT, 'p2p-circuit'],
  [kit.PlaintextV2, 0x706c61, 'plaintextv2'],
]
for (const [Flag, code, name] of FLAGS) {
  assert.deepEqual([Flag.code, Flag.prefix, Flag.size], [code, name, 0])
  assert.deepEqual(multiaddr(`/${name}`).components, [new Flag()])
}

const VALUES: [kit.Protocol, number, string, object][] = [
  [new kit.Ip4('192.0.2.1'), kit.CODE_IP4, '/ip4/192.0.2.1', { address: '192.0.2.1' }],
  [new kit.Ip6('2001:DB8:0::1'), kit.CODE_IP6, '/ip6/2001:db8::1', { address: '2001:db8::1' }],
  [new kit.Ip6Zone('eth0'), kit.CODE_IP6ZONE, '/ip6zone/eth0', { value: 'eth0' }],
  [new kit.IpCidr(8), kit.CODE_IPCIDR, '/ipcidr/8', { value: 8 }],
  [new kit.Tcp(1), kit.CODE_TCP, '/tcp/1', { port: 1, value: 1 }],
  [new kit.Udp(2), kit.CODE_UDP, '/udp/2', { port: 2 }],
  [new kit.Dccp(3), kit.CODE_DCCP, '/dccp/3', { port: 3 }],
  [new kit.Sctp(4), kit.CODE_SCTP, '/sctp/4', { port: 4 }],
  [new kit.Dns('é'), kit.CODE_DNS, '/dns/é', { hostname: 'é', value: 'é' }],
  [new kit.Dns4('a'), kit.CODE_DNS4, '/dns4/a', { hostname: 'a' }],
  [new kit.Dns6('a'), kit.CODE_DNS6, '/dns6/a', { hostname: 'a' }],
  [new kit.Dnsaddr('a'), kit.CODE_DNSADDR, '/dnsaddr/a', { hostname: 'a' }],
  [new kit.Sni('a'), kit.CODE_SNI, '/sni/a', { hostname: 'a' }],
  [new kit.Memory('a b'), kit.CODE_MEMORY, '/memory/a b', { value: 'a b' }],
  [new kit.Unix('/é\udcff'), kit.CODE_UNIX, '/unix/%2F%C3%A9%FF', { path: '/é\udcff' }],
  [new kit.HttpPath('a/b'), kit.CODE_HTTP_PATH, '/http-path/a%2Fb', { path: 'a/b' }],
  [new kit.P2p(Uint8Array.of(0, 1, 170)), kit.CODE_P2P, '/p2p/18M', { multihash: Uint8Array.of(0, 1, 170) }],
  [
    new kit.Certhash('f1301aa'),
    kit.CODE_CERTHASH,
    '/certhash/uEwGq',
    { hashCode: 0x13, digest: Uint8Array.of(170), multihash: Uint8Array.of(0x13, 1, 170) },
  ],
  [new kit.Onion(`${'A'.repeat(16)}:80`), kit.CODE_ONION, `/onion/${'a'.repeat(16)}:80`, { port: 80 }],
  [new kit.Onion3(`${'b'.repeat(56)}:1`), kit.CODE_ONION3, `/onion3/${'b'.repeat(56)}:1`, { service: 'b'.repeat(56) }],
  [new kit.Garlic32('A'.repeat(52)), kit.CODE_GARLIC32, `/garlic32/${'a'.repeat(52)}`, { destination: 'a'.repeat(52) }],
  [new kit.Garlic64('A'.repeat(515)), kit.CODE_GARLIC64, `/garlic64/${'A'.repeat(515)}=`, {}],
]
for (const [instance, code, written, fields] of VALUES) {
  const protocol = Registry.standard.get(code)
  assert.ok(protocol && instance.constructor === (protocol as object))
  prints(Multiaddr.of(instance), written)
  const copies = [protocol.readText(instance.writeText()), protocol.readBytes(instance.writeBytes())]
  for (const copy of [...copies, multiaddr(written).first(protocol)]) {
    assert.deepEqual(copy, instance)
    for (const [key, value] of Object.entries(fields)) assert.deepEqual(Reflect.get(copy ?? {}, key), value)
  }
}
assert.deepEqual([kit.P2p.aliases, kit.P2p.size], [['ipfs'], kit.V])
assert.equal(kit.HttpPath.readValue('/a').writeValue(), '/a')

// Addresses

const input: kit.MultiaddrInput = `/ip4/192.0.2.1/tcp/4001/ws/p2p/${PEER}`
const address: kit.Multiaddr = multiaddr(input)
const components: kit.Component[] = address.getComponents()
const parts: kit.ComponentInput[] = [new kit.Tls(), { code: kit.CODE_HTTP_PATH, value: '/a' }]
const forms: kit.AddressLike[] = [address, address.bytes, components, address.components, address.toJSON()]

for (const form of forms) assert.deepEqual(Multiaddr.from(form), address)
assert.deepEqual(components[1], { code: 6, name: 'tcp', value: '4001' })
assert.deepEqual([address.peerId, address.registry === Registry.standard], [PEER, true])
assert.deepEqual([address.first(kit.Tcp)?.port, address.last(kit.Ip4)?.address], [4001, '192.0.2.1'])
assert.deepEqual([address.all(kit.Ws), address.has(kit.Udp)], [[new kit.Ws()], false])
assert.ok(address.startsWith('/ip4') && address.endsWith('/ws/p2p') && address.equals(multiaddr(input)))
assert.ok(kit.isMultiaddr(address) && address instanceof Multiaddr)
assert.deepEqual([Multiaddr.tryFrom('/nope'), Multiaddr.compare('/tcp/1', '/tcp/2')], [undefined, -1])
prints(address.decapsulate('/ws').encapsulate(parts), '/ip4/192.0.2.1/tcp/4001/tls/http-path/a')
prints(address.decapsulateCode(kit.CODE_P2P).replace(new kit.Tcp(80)).slice(1), '/tcp/80/ws')
prints(kit.ma`/unix/${'/a'}/tcp/${1}/udp/${2n}`, '/unix/%2Fa/tcp/1/udp/2')
prints(multiaddr(), '/')
refuses(() => multiaddr('/ws/tcp/x'), 'invalid-value', 8)
refuses(() => multiaddr(Uint8Array.of(6, 0)), 'truncated', 0)

const error = new kit.MultiaddrError('not-found', 'gone', { offset: 1, protocol: 'tcp', cause: 2 })
assert.deepEqual([error.name, error.offset, error.protocol, error.cause], ['InvalidParametersError', 1, 'tcp', 2])

// Classes of one's own

class Beacon extends kit.FlagProtocol {
  static readonly code = 0x300001
  static readonly prefix = 'beacon'
  readonly kind = 'light'
}

class Plain extends kit.StringProtocol {
  static readonly code = 0x300002
  static readonly prefix = 'plain'
  static readonly aliases = ['simple']
}

class Lower extends kit.StringProtocol {
  static readonly code = 0x300003
  static readonly prefix = 'lower'
  constructor(value: string) {
    super(value.toLowerCase())
  }
}

class Tagged extends kit.StringProtocol {
  static readonly code = 0x300004
  static readonly prefix = 'tagged'
  static readonly kind = 'tag'
  readonly tag = `<${this.value}>`
  readonly #length = this.value.length
  get length(): number {
    return this.#length
  }
}

class Even extends kit.NumberProtocol {
  static readonly code = 0x300005
  static readonly prefix = 'even'
  static readonly size = 3
  constructor(value: number) {
    super(value)
    if (value % 2 === 1) throw new RangeError('odd')
  }
}

class StillEven extends Even {}

class Hex extends kit.NumberProtocol {
  static readonly code = 0x300006
  static readonly prefix = 'hex'
  static readonly size = 1
  static override readText<T>(this: new (value: number) => T, digits: string): T {
    return new this(Number.parseInt(digits, 16))
  }
  override writeText(): string {
    return this.value.toString(16)
  }
}

class Rest extends kit.PathProtocol {
  static readonly code = 0x300007
  static readonly prefix = 'rest'
  static readonly takesRest = true
  override writeText = (): string => this.path
}

class Colour implements kit.Protocol {
  static readonly code = 0x300008
  static readonly prefix = 'colour'
  static readonly size = 3
  static readText(digits: string): Colour {
    return new Colour(Buffer.from(digits, 'hex'))
  }
  static readBytes(bytes: Uint8Array): Colour {
    return new Colour(bytes)
  }
  static readValue(value: string): Colour {
    return Colour.readText(value.slice(1))
  }
  constructor(readonly rgb: Uint8Array) {}
  writeText(): string {
    return hex(this.rgb)
  }
  writeBytes(): Uint8Array {
    return this.rgb
  }
  writeValue(): string {
    return `#${this.writeText()}`
  }
}

class HighTcp extends kit.Tcp {
  readonly isHigh = true
  constructor(port: number) {
    super(port)
    if (port < 1024) throw new RangeError('a privileged port')
  }
}

class NotedPeer extends kit.P2p {
  constructor(readonly given: string | Uint8Array) {
    super(given)
  }
}

class LocalIp4 extends kit.Ip4 {
  static override readText(written: string): kit.Ip4 {
    return new this(written === 'localhost' ? '127.0.0.1' : written)
  }
}

const own = [Beacon, Plain, Lower, Tagged, StillEven, Hex, Rest, Colour, HighTcp, NotedPeer, LocalIp4]
const mine: kit.Registry = Registry.standard.with(...own).without(kit.Udp)
const written = '/ip4/127.0.0.1/tcp/4001/beacon/plain/é/lower/ab/tagged/x/even/2/hex/ff/colour/ff8000/p2p/18M/rest/a/b'
const custom = Multiaddr.from(
  written.replace('127.0.0.1', 'localhost').replace('plain', 'simple').replace('ab', 'AB'),
  mine,
)

for (const each of [custom, Multiaddr.from(custom.bytes, mine), Multiaddr.of(...custom.components)]) {
  prints(each, written)
  assert.deepEqual([each.first(Beacon)?.kind, each.first(Tagged)?.tag, each.first(Tagged)?.length], ['light', '<x>', 1])
  assert.deepEqual([each.first(HighTcp)?.isHigh, each.first(kit.Tcp)?.port], [true, 4001])
  assert.deepEqual(each.first(NotedPeer)?.given, Uint8Array.of(0, 1, 170))
  assert.deepEqual([each.first(Plain), each.first(Even)], [new Plain('é'), new StillEven(2)])
  assert.equal(each.getComponents()[8]?.value, '#ff8000')
}
assert.deepEqual([mine.get('simple'), mine.get('udp'), [...mine].includes(Hex)], [Plain, undefined, true])
assert.equal(hex(Multiaddr.from('/even/2/hex/ff', mine).bytes), '8580c0010000028680c001ff')
refuses(() => Multiaddr.from('/even/3', mine), 'invalid-value', 6)
refuses(() => Multiaddr.from(Uint8Array.of(6, 0, 80), mine), 'invalid-value', 0)
refuses(() => Multiaddr.from(Buffer.from('8380c0010141', 'hex'), mine), 'invalid-value', 0)
refuses(() => Multiaddr.from(multiaddr('/tcp/80'), mine), 'invalid-value')

const codec: kit.ProtocolCodec = { code: 0x300010, name: 'added', size: kit.V }
kit.registry.addProtocol(codec)
prints(address.slice(0, 1).encapsulate('/added/a'), '/ip4/192.0.2.1/added/a')
assert.equal(kit.registry.getProtocol('added'), codec)
kit.registry.removeProtocol(codec.code)

// The subpaths

const table = Registry.standard.with(dialects.RootedUnix, ...dialects.protocolsFromCsv('0x300002, 32, shard,'))
prints(Multiaddr.from([new dialects.RootedUnix('/a'), { code: 0x300002, value: '07' }], table), '/unix/a/shard/7')
assert.equal(Multiaddr.from('/unix/run/a', dialects.goRegistry).first(kit.Unix)?.path, '/run/a')
assert.equal(hex(Multiaddr.from('/memory/1', dialects.rustRegistry).bytes), '89060000000000000001')
assert.equal(hex(Multiaddr.from('/http-path/a', dialects.jsRegistry).bytes), 'e103022f61')

const host = match.oneOf(kit.Ip4, kit.Dns) satisfies match.Part
const captured: match.Capture<typeof host> | undefined = host.match('/dns/a')
const shape: match.Pattern<[kit.Ip4 | kit.Dns, kit.Tcp[], Plain | undefined]> = match.pattern(
  host,
  match.repeat(kit.Tcp),
  match.optional(Plain),
)
const transport: match.Transport | undefined = match.transportOf(address)
assert.deepEqual(shape.match('/dns/a/tcp/1/plain/b'), [captured, [new kit.Tcp(1)], new Plain('b')])
assert.deepEqual([shape.test(address), transport], [false, 'ws'])

const scope: net.Scope | undefined = net.scopeOf('/ip4/10.0.0.1')
const socket: net.SocketOptions = net.toSocketOptions(address)
const der = Uint8Array.of(0x30, 0)
assert.deepEqual([scope, socket], ['private', { transport: 'tcp', host: '192.0.2.1', port: 4001, family: 4 }])
prints(net.toUrl('/dns/a/tcp/1', { assumeHttp: true }), 'http://a:1/')
prints(['wss://a', new URL('http://b/c')].map(net.fromUrl), '/dns/a/tcp/443/tls/ws,/dns/b/tcp/80/http/http-path/c')
prints(net.fromHostPort('[::1]:1', 'udp'), '/ip6/::1/udp/1')
prints(net.expandWildcard('/ip4/0.0.0.0/tcp/1', ['192.0.2.1']), '/ip4/192.0.2.1/tcp/1')
prints(net.groupByPeer([address, input]).get(PEER), input)
prints(net.sortForDial(['/dns/a/tcp/1', '/dns/a/udp/1/quic-v1']), '/dns/a/udp/1/quic-v1,/dns/a/tcp/1')
prints(net.viaRelay(`/p2p/${RELAY}`, new kit.P2p(PEER)), `/p2p/${RELAY}/p2p-circuit/p2p/${PEER}`)
assert.ok(net.networkContains('/ip4/192.0.2.0/ipcidr/24', address))
assert.ok(await net.matchesCertificate([new kit.Certhash(CERTHASH), await net.certhashOf(der, 'SHA-512')], der))

const resolver: dns.Resolver = {
  resolve4: async () => ['192.0.2.1'],
  resolve6: async () => [],
  resolveTxt: async () => [['dnsaddr=/dns/a/tcp/1']],
}
const resolveOptions: dns.ResolveOptions = { resolver, signal: new AbortController().signal }
const resolvers: dns.Resolver[] = [dns.dohResolver('https://dns.example'), node.systemResolver]
prints(await dns.resolve('/dnsaddr/a', resolveOptions), '/ip4/192.0.2.1/tcp/1')
assert.ok(resolvers.every((each) => typeof each.resolveTxt === 'function'))

const listenOptions: node.ListenOptions = { allowHalfOpen: false }
const connectOptions: node.ConnectOptions = { signal: AbortSignal.timeout(60_000) }
const { server, addresses } = await node.listen('/ip4/127.0.0.1/tcp/0', listenOptions)
server.on('connection', (accepted) => accepted.end('hello'))
assert.equal(await text(await node.connect(addresses[0] as kit.Multiaddr, connectOptions)), 'hello')
server.close()

const target: check.Target = 'go'
const role: check.Role = 'announce'
const options: check.CheckOptions = { target, role, registry: Registry.standard }
const findings: check.Finding[] = check.diagnose('192.0.2.1:4001', options)
const span: check.Span = { start: 0, end: 14 }
const report: check.ConfigReport = check.checkConfig('listen = "/ip4/0.0.0.0/tpc/1"')
const found: check.ConfigFinding | undefined = report.findings[0]
const schema: check.MultiaddrSchema = check.multiaddrSchema(options)
assert.deepEqual(
  findings.map((finding) => [finding.severity, finding.rule, finding.span, finding.fix]),
  [['error', 'host-port', span, '/ip4/192.0.2.1/tcp/4001']],
)
assert.deepEqual(
  [report.checked, report.skipped, found?.line, found?.column, found?.rule, found?.address],
  [1, 0, 1, 24, 'misspelt-protocol', '/ip4/0.0.0.0/tpc/1'],
)
assert.ok(schema['~standard'].validate('/ip4/0.0.0.0/tcp/1').issues)

console.log('ran to the end')
