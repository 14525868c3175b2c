import { bases, CID } from 'multiformats/basics'
import { parseBase58, printBase58 } from '../encodings/base58.js'
import { parseMultibase, printMultibase } from '../encodings/multibase.js'
import { type Packed, pack, unpack } from '../encodings/packed.js'
import { expected, Fault } from '../errors.js'
import { type ProtocolClass, V } from '../protocols/contract.js'
import { KIND, type Kind, MAX_VALUE_BYTES } from '../protocols/kind.js'
import { isBase58Id, P2p } from '../protocols/peer.js'
import { Certhash } from '../protocols/tls.js'
import { version13Variant } from './variant.js'

// Version 13 accepts any bytes as a peer id or a certhash. It parses their text with the multiformats package, so the
// drop-in passes that package any text that the standard classes reject.

// Enough for the longest value in base10. Bases that encode one big number take quadratic time.
const MAX_DIGITS = 10_000
const BIG_NUMBER_PREFIX = /^[9kKzZ]/

// The limit of `printBase58`.
const MAX_PRINTED_BYTES = 2048

const tooLarge = (text: string): Fault => expected(`a value of at most ${MAX_VALUE_BYTES} bytes`, text, 'too-large')

function packOrUndefined(decode: () => Uint8Array): Packed | undefined {
  try {
    return pack(decode())
  } catch {
    return undefined
  }
}

function parseAnyId(text: string): Packed | undefined {
  if (isBase58Id(text, 0)) return parseBase58(text)
  // Bytes that are not a multihash are printed in base58 too, and that text can start with any digit.
  return packOrUndefined(() => CID.parse(text).multihash.bytes) ?? parseBase58(text)
}

const anyIds: Kind = {
  ...P2p[KIND],
  parse(text, start, end) {
    const standard = P2p[KIND].parse(text, start, end)
    if (!(standard instanceof Fault)) return standard
    const id = text.slice(start, end)
    return id.length > MAX_DIGITS ? tooLarge(id) : (parseAnyId(id) ?? standard)
  },
  check: () => undefined,
  print(packed, start, end) {
    const isLong = end - start > MAX_PRINTED_BYTES
    return isLong ? bases.base58btc.baseEncode(unpack(packed, start, end)) : printBase58(packed, start, end)
  },
}

function parseAnyMultibase(text: string): Packed | Fault {
  if (text.length > MAX_DIGITS && BIG_NUMBER_PREFIX.test(text)) return tooLarge(text)
  const standard = parseMultibase(text)
  if (!(standard instanceof Fault)) return standard
  const base = Object.values(bases).find(({ prefix }) => text.startsWith(prefix))
  return (base && packOrUndefined(() => base.decode(text))) ?? standard
}

const anyHashes: Kind = {
  size: V,
  parse: (text, start, end) => parseAnyMultibase(text.slice(start, end)),
  isCanonical: (text, start, end) => text[start] === 'u' && text[end - 1] !== '=',
  print: printMultibase,
  instantiate: Certhash[KIND].instantiate,
}

export const hashProtocols: ProtocolClass[] = [version13Variant(P2p, anyIds), version13Variant(Certhash, anyHashes)]
