import { parseMultibase, printMultibase } from '../encodings/multibase.js'
import { checkMultihash, digestStart, MAX_MULTIHASH_TEXT } from '../encodings/multihash.js'
import { type Packed, pack, unpack } from '../encodings/packed.js'
import { varintAt } from '../encodings/varint.js'
import { expected, Fault } from '../errors.js'
import { type Protocol, V } from './contract.js'
import { checkLength, instanceWith, KIND, type Kind, kindOf, MAX_VALUE_BYTES, packTextOrBytes } from './kind.js'

// Values that a client needs before a TLS handshake. Both are read as multibase, and printed in base64url.

const isBase64url = (text: string, start: number): boolean => text[start] === 'u'

function partsOf(multihash: Packed): Pick<Certhash, 'multihash' | 'hashCode' | 'digest'> {
  const start = digestStart(multihash, 0, multihash.length)
  // Only the drop-in accepts bytes that are not a multihash.
  if (start instanceof Fault) return { multihash: unpack(multihash), hashCode: Number.NaN, digest: new Uint8Array() }
  return { multihash: unpack(multihash), hashCode: varintAt(multihash, 0), digest: unpack(multihash, start) }
}

const certhashes: Kind = {
  size: V,
  parse(text, start, end) {
    const value = text.slice(start, end)
    if (value.length > MAX_MULTIHASH_TEXT) return expected('a multihash of at most 256 bytes', value)
    return parseMultibase(value, checkMultihash)
  },
  isCanonical: isBase64url,
  check: checkMultihash,
  print: printMultibase,
  instantiate: (protocol, packed, start, end) => instanceWith(protocol, partsOf(packed.slice(start, end))),
}

/** `/certhash/uEi…`: the hash of a certificate that the peer will present. */
export class Certhash implements Protocol {
  static readonly code = 466
  static readonly prefix = 'certhash'
  static readonly size: number = V
  /** @internal */
  static readonly [KIND] = certhashes

  static readText(text: string): Certhash {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Certhash {
    return new this(bytes)
  }

  /** The whole multihash: the hash function's code, the digest's length and the digest. */
  readonly multihash: Uint8Array
  /** The multicodec code of the hash function: 0x12 is SHA-256. */
  readonly hashCode: number
  /** The hash of the certificate. */
  readonly digest: Uint8Array

  /** Takes multibase text, or the bytes of the multihash. */
  constructor(multihash: string | Uint8Array) {
    const parts = partsOf(packTextOrBytes(kindOf(this), multihash))
    this.multihash = parts.multihash
    this.hashCode = parts.hashCode
    this.digest = parts.digest
  }

  writeText(): string {
    return printMultibase(pack(this.multihash))
  }

  writeBytes(): Uint8Array {
    return this.multihash
  }
}

// The multibase prefix, plus the longest value in hex.
const MAX_CONFIG_TEXT = 1 + 2 * MAX_VALUE_BYTES

const checkConfig = (packed: Packed, start = 0, end = packed.length): Fault | undefined => checkLength(end - start, V)

const echConfigs: Kind = {
  size: V,
  parse(text, start, end) {
    const value = text.slice(start, end)
    if (value.length > MAX_CONFIG_TEXT) return expected(`at most ${MAX_VALUE_BYTES} bytes`, value, 'too-large')
    return parseMultibase(value, checkConfig)
  },
  isCanonical: isBase64url,
  check: checkConfig,
  print: printMultibase,
  instantiate: (protocol, packed, start, end) => instanceWith(protocol, { config: unpack(packed, start, end) }),
}

/** `/ech/uAEX…`: the Encrypted Client Hello configuration (RFC 9849) for the preceding `tls` or `quic-v1`. */
export class Ech implements Protocol {
  static readonly code = 9849
  static readonly prefix = 'ech'
  static readonly size: number = V
  /** @internal */
  static readonly [KIND] = echConfigs

  static readText(text: string): Ech {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Ech {
    return new this(bytes)
  }

  /** The bytes of the ECHConfigList. This package does not parse them: pass them to a TLS library. */
  readonly config: Uint8Array

  /** Takes multibase text, or the bytes. */
  constructor(config: string | Uint8Array) {
    this.config = unpack(packTextOrBytes(echConfigs, config))
  }

  writeText(): string {
    return printMultibase(pack(this.config))
  }

  writeBytes(): Uint8Array {
    return this.config
  }
}
