import { bases, CID } from 'multiformats/basics'
import { codecFromClass } from '../compat/codec.js'
import { pack, unpack } from '../encodings/packed.js'
import { Fault, orFault, refuse } from '../errors.js'
import type { ProtocolCodec } from '../protocols/codec.js'
import type { ProtocolClass } from '../protocols/contract.js'
import { Ip6 } from '../protocols/ip.js'
import { KIND } from '../protocols/kind.js'
import { Onion } from '../protocols/onion.js'
import { isBase58Id } from '../protocols/peer.js'
import { version13Classes } from './classes.js'
import { errorNamed } from './errors.js'
import { decodeAnyText, packAnyText } from './utf8.js'

// The codecs that `registry.getProtocol` returns. A function here either returns what version 13's returns, or throws.
// It throws where version 13's does, and also where that one would invent a value, such as port 0 for "65536".

type Converters = Required<Omit<ProtocolCodec, 'code' | 'name' | 'size' | 'aliases'>>

const convertersOf = (protocol: ProtocolClass): Converters => codecFromClass(protocol) as Converters

/** Makes `convert` throw only `MultiaddrError`, with this `name` or else the name of the original error. */
function throwing<In, Out>(convert: (input: In) => Out, name?: string): (input: In) => Out {
  return (input) => {
    const result = orFault(() => convert(input))
    if (result instanceof Fault) throw errorNamed(result, name)
    return result
  }
}

/** What version 13 does for a function that a codec lacks. */
const DEFAULTS: Converters = {
  stringToValue: (text) => text,
  valueToString: (value) => value,
  valueToBytes: throwing((value) => unpack(packAnyText(value))),
  bytesToValue: throwing(decodeAnyText),
  validate: () => undefined,
}

const INVALID = 'InvalidMultiaddrError'

function decodeAnyMultibase(text: string): Uint8Array<ArrayBuffer> {
  // Like version 13, this compares one UTF-16 unit, and so never finds base256emoji.
  const base = Object.values(bases).find(({ prefix }) => prefix === text[0])
  if (!base) throw new RangeError('expected a multibase prefix')
  return base.decode(text)
}

/** Version 13's checks, in its order and with its kinds of error. Unlike the class, they reject port 0. */
function checkOnion(address: string, size: number): void {
  const nameLength = ((size - 2) * 8) / 5
  const [name = '', ...ports] = address.split(':')
  if (name.length !== nameLength || ports.length !== 1) {
    throw new Error(`expected ${nameLength} characters of base32, ":" and a port`)
  }
  bases.base32.baseDecode(name)
  const port = Number.parseInt(ports.join(''), 10)
  if (port < 1 || port > 0x10000) throw new Error(`expected a port from 1 to 65535, found ${port}`)
}

function overridesFor(protocol: ProtocolClass): Partial<Converters> {
  const { stringToValue, valueToBytes, bytesToValue, validate } = convertersOf(protocol)
  switch (protocol.prefix) {
    case 'ip4':
      return { valueToBytes: throwing(valueToBytes, INVALID), bytesToValue: throwing(bytesToValue, INVALID), validate }
    case 'ip6':
      // Only text is read as leniently as a URL's host.
      return {
        stringToValue: throwing(stringToValue, INVALID),
        valueToBytes: throwing(convertersOf(Ip6).valueToBytes, INVALID),
        bytesToValue: throwing(bytesToValue, INVALID),
        validate: convertersOf(Ip6).validate,
      }
    case 'tcp':
    case 'udp':
    case 'dccp':
    case 'sctp':
      return {
        valueToBytes,
        bytesToValue: throwing((bytes) => bytesToValue(bytes.subarray(0, protocol.size)), 'RangeError'),
        validate(value) {
          if (stringToValue(value) !== value) refuse('a port as text, without leading zeros', value)
        },
      }
    case 'ipcidr':
      return { valueToBytes: throwing(bases.base10.baseDecode), bytesToValue: throwing(bases.base10.baseEncode) }
    case 'onion':
    case 'onion3':
      return {
        valueToBytes: throwing((value) => {
          checkOnion(value, protocol.size)
          return valueToBytes(value)
        }),
        bytesToValue: throwing((bytes) => {
          if (bytes.length < 2) refuse('a name and a port', bytes)
          return Onion[KIND].print(pack(bytes), 0, bytes.length)
        }, 'RangeError'),
      }
    case 'p2p':
      return {
        valueToBytes: throwing((id) =>
          isBase58Id(id, 0) ? bases.base58btc.baseDecode(id) : Uint8Array.from(CID.parse(id).multihash.bytes),
        ),
        bytesToValue: throwing(bases.base58btc.baseEncode),
      }
    case 'certhash':
      return { valueToBytes: throwing(decodeAnyMultibase), bytesToValue }
    case 'unix':
      return { stringToValue: throwing(decodeURIComponent), valueToString: throwing(encodeURIComponent) }
    case 'http-path':
      return {
        stringToValue: throwing((text) => `/${decodeURIComponent(text)}`),
        valueToString: throwing((path) => encodeURIComponent(path.slice(1))),
      }
    default:
      return {}
  }
}

const codecs = new Map<ProtocolClass, ProtocolCodec>(
  [...version13Classes]
    .filter(({ size }) => size !== 0)
    .map((protocol) => [protocol, { ...codecFromClass(protocol), ...DEFAULTS, ...overridesFor(protocol) }]),
)

/** The codec of one of the drop-in's own classes. Undefined for any other class, and for a protocol without a value. */
export const version13Codec = (protocol: ProtocolClass): ProtocolCodec | undefined => codecs.get(protocol)

/** The name of the error that a function of version 13's codec for `code` throws. Undefined if it accepts `value`. */
export function codecErrorName(
  code: number,
  step: 'stringToValue' | 'validate' | 'valueToBytes',
  value: string,
): string | undefined {
  const protocol = version13Classes.get(code)
  const result = protocol && orFault(() => version13Codec(protocol)?.[step]?.(value))
  return result instanceof Fault ? errorNamed(result).name : undefined
}
