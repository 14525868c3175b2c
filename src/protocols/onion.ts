import { BASE32, decode, encode } from '../encodings/bases.js'
import { parseDecimal } from '../encodings/digits.js'
import { type Packed, pack, packUint16, uint16At } from '../encodings/packed.js'
import { expected, type Fault } from '../errors.js'
import type { Protocol, ProtocolClass } from './contract.js'
import { bytesOfText, instanceWith, KIND, type Kind, kindOf, packText, requireSize } from './kind.js'

// The value is the service's name, followed by two bytes for the port.

function checkPort(port: number): Fault | undefined {
  return port >= 1 && port <= 0xffff ? undefined : expected('a port from 1 to 65535', port)
}

function parseOnion(address: string, size: number): Packed | Fault {
  const nameLength = ((size - 2) * 8) / 5
  const service = address[nameLength] === ':' ? decode(BASE32, address.slice(0, nameLength)) : undefined
  const port = parseDecimal(address, nameLength + 1, address.length)
  if (service === undefined || Number.isNaN(port)) {
    return expected(`${nameLength} characters of base32, ":" and a port`, address)
  }
  return checkPort(port) ?? service + packUint16(port)
}

function partsAt(packed: Packed, start: number, end: number): { service: string; port: number } {
  return { service: encode(BASE32, packed, start, end - 2), port: uint16At(packed, end - 2) }
}

function printOnion(packed: Packed, start: number, end: number): string {
  const { service, port } = partsAt(packed, start, end)
  return `${service}:${port}`
}

function onionKind(size: number): Kind {
  return {
    size,
    parse: (text, start, end) => parseOnion(text.slice(start, end), size),
    isCanonical: (text, start, end) => !/[A-Z]|:0/.test(text.slice(start, end)),
    check: (packed, _, end) => checkPort(uint16At(packed, end - 2)),
    print: printOnion,
    instantiate: (protocol, packed, start, end) => instanceWith(protocol, partsAt(packed, start, end)),
  }
}

abstract class OnionProtocol implements Protocol {
  static readText<T>(this: new (address: string) => T, text: string): T {
    return new this(text)
  }

  static readBytes<T>(this: new (address: string) => T, bytes: Uint8Array): T {
    // biome-ignore lint/complexity/noThisInStatic: the subclass has the size
    requireSize(bytes, (this as unknown as ProtocolClass).size)
    return new this(printOnion(pack(bytes), 0, bytes.length))
  }

  /** The service's name in lower case, without `.onion`. */
  readonly service: string
  /** The port, from 1 to 65535. */
  readonly port: number

  /** Takes text of the form `service:port`. */
  constructor(address: string) {
    const packed = packText(kindOf(this), String(address))
    const { service, port } = partsAt(packed, 0, packed.length)
    this.service = service
    this.port = port
  }

  writeText(): string {
    return `${this.service}:${this.port}`
  }

  writeBytes(): Uint8Array {
    return bytesOfText(kindOf(this), `${this.service}:${this.port}`)
  }
}

/** `/onion/<16 characters>:80`: a version 2 Tor service. */
export class Onion extends OnionProtocol {
  static readonly code = 444
  static readonly prefix = 'onion'
  static readonly size = 12
  /** @internal */
  static readonly [KIND] = onionKind(12)
}

/** `/onion3/<56 characters>:80`: a version 3 Tor service. */
export class Onion3 extends OnionProtocol {
  static readonly code = 445
  static readonly prefix = 'onion3'
  static readonly size = 37
  /** @internal */
  static readonly [KIND] = onionKind(37)
}
