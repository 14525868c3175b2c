import { BASE32, decode } from '../encodings/bases.js'
import { isCanonicalIp6, parseIp6, printIp6InHex } from '../encodings/ip.js'
import { type Packed, packUint16 } from '../encodings/packed.js'
import { expected, type Fault } from '../errors.js'
import type { ProtocolClass } from '../protocols/contract.js'
import { Ip6 } from '../protocols/ip.js'
import { instanceWith, KIND, type Kind } from '../protocols/kind.js'
import { Onion, Onion3 } from '../protocols/onion.js'
import { version13Variant } from './variant.js'

/** Version 13 reads IPv6 as the host of a URL, which ignores line breaks, for example. */
function parseAsUrlHost(text: string): Packed | undefined {
  try {
    return parseIp6(new URL(`http://[${text}]`).hostname.slice(1, -1))
  } catch {
    return undefined
  }
}

/** An IPv4-mapped address prints in hex, like any other. */
const hexIp6s: Kind = {
  size: Ip6.size,
  parse(text, start, end) {
    const address = text.slice(start, end)
    return parseIp6(address) ?? parseAsUrlHost(address) ?? expected('an IPv6 address', address)
  },
  isCanonical: (text, start, end) => !/[^\w:]/.test(text.slice(start, end)) && isCanonicalIp6(text, start, end),
  print: printIp6InHex,
  instantiate: (protocol, packed, start) => instanceWith(protocol, { address: printIp6InHex(packed, start) }),
}

/** Version 13 accepts port 0 in bytes. In text it reads the port with `parseInt`, and keeps the low 16 bits. */
function parseAnyOnion(address: string, size: number): Packed | Fault {
  const [name = '', portText, ...more] = address.split(':')
  const service = decode(BASE32, name)
  const port = Number.parseInt(portText ?? '-1', 10)
  const isInvalid = service?.length !== size - 2 || more.length > 0 || port < 0 || port > 0x10000
  return isInvalid ? expected('a name in base32, ":" and a port', address) : service + packUint16(port)
}

function withAnyPort(standard: typeof Onion | typeof Onion3): ProtocolClass {
  const { size, print, instantiate } = standard[KIND]
  const parse: Kind['parse'] = (text, start, end) => parseAnyOnion(text.slice(start, end), size)
  return version13Variant(standard, { size, parse, print, instantiate })
}

export const hostProtocols: ProtocolClass[] = [version13Variant(Ip6, hexIp6s), withAnyPort(Onion), withAnyPort(Onion3)]
