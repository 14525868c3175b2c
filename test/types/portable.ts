// Uses every entry point except /node and /probe. The release tests also compile it without Node's types.
import {
  Certhash,
  FlagProtocol,
  Ip4,
  Ip6,
  Multiaddr,
  MultiaddrError,
  ma,
  multiaddr,
  NumberProtocol,
  P2p,
  PathProtocol,
  QuicV1,
  Registry,
  StringProtocol,
  Tcp,
  Udp,
  Unix,
  V,
} from 'multiaddr-kit'
import { checkConfig, diagnose, multiaddrSchema } from 'multiaddr-kit/check'
import { goRegistry, protocolsFromCsv, RootedUnix } from 'multiaddr-kit/dialects'
import { dohResolver, resolve } from 'multiaddr-kit/dns'
import { parseEnr } from 'multiaddr-kit/enr'
import { oneOf, optional, pattern, repeat, transportOf } from 'multiaddr-kit/match'
import { fromUrl, scopeOf, toSocketOptions, toUrl } from 'multiaddr-kit/net'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** `typeOf(value).is<T>(true)` compiles only where the type is exactly `T`. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void }

class Service {
  static readonly code = 0x300001
  static readonly prefix = 'service'
  static readonly size = V
  static readText(text: string): Service {
    return new Service(text)
  }
  static readBytes(bytes: Uint8Array): Service {
    return new Service(new TextDecoder().decode(bytes))
  }
  constructor(readonly service: string) {}
  writeText(): string {
    return this.service
  }
  writeBytes(): Uint8Array {
    return new TextEncoder().encode(this.service)
  }
}

class Flag extends FlagProtocol {
  static code = 0x300002
  static prefix = 'flag'
}

class Shard extends NumberProtocol {
  static code = 0x300003
  static prefix = 'shard'
  static size = 4
}

class Label extends StringProtocol {
  static code = 0x300004
  static prefix = 'label'
}

class Folder extends PathProtocol {
  static code = 0x300005
  static prefix = 'folder'
}

const mine = Registry.standard.with(Service, Flag, Shard, Label, Folder, RootedUnix, ...protocolsFromCsv(''))
const address = Multiaddr.from(Multiaddr.of(new Ip4('192.0.2.1'), new Tcp(4001)), mine)

typeOf(address.first(Tcp)?.port).is<number | undefined>(true)
typeOf(address.last(Service)?.service).is<string | undefined>(true)
typeOf(address.all(Shard)).is<Shard[]>(true)
typeOf(ma`/unix/${'/a'}/tcp/${1}`.first(Unix)?.path).is<string | undefined>(true)
typeOf(Multiaddr.tryFrom(1, goRegistry)).is<Multiaddr | undefined>(true)
typeOf(['/tcp/1'].map(multiaddr).sort(Multiaddr.compare)).is<Multiaddr[]>(true)
typeOf(new MultiaddrError('not-found', '').offset).is<number | undefined>(true)

const quic = pattern(oneOf(Ip4, Ip6), Udp, QuicV1, repeat(Certhash), optional(P2p))
typeOf(quic.match(address)).is<[Ip4 | Ip6, Udp, QuicV1, Certhash[], P2p | undefined] | undefined>(true)
typeOf(pattern(pattern(Service), Label).match('/')).is<[[Service], Label] | undefined>(true)

typeOf(toUrl(fromUrl('https://example.com'))).is<URL>(true)
typeOf(resolve(address, { resolver: dohResolver('https://dns.example') })).is<Promise<Multiaddr[]>>(true)
typeOf(diagnose('', { target: 'go' })[0]?.fix).is<string | undefined>(true)
typeOf(checkConfig(new Uint8Array()).checked).is<number>(true)
typeOf(multiaddrSchema()['~standard'].types?.output).is<Multiaddr | undefined>(true)

const socket = toSocketOptions(address)
if (socket.transport !== 'unix') typeOf(socket.port).is<number>(true)

typeOf(parseEnr('').sequence).is<bigint>(true)

// @ts-expect-error: a port is a number
new Tcp('4001')
// @ts-expect-error: an address is immutable
address.bytes = new Uint8Array()
// @ts-expect-error: so are its components
address.components.push(new Tcp(1))
// @ts-expect-error: not a protocol
Registry.standard.with(Date)
// @ts-expect-error: no such transport
void (transportOf(address) === 'smtp')
// @ts-expect-error: no such scope
void (scopeOf(address) === 'global')
