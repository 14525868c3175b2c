import { MultiaddrError, refuse } from '../errors.js'
import { named, type ProtocolClass, V } from '../protocols/contract.js'
import { FlagProtocol } from '../protocols/flags.js'
import { Registry } from '../protocols/registry.js'
import { StringProtocol } from '../protocols/string.js'
import { rowError, rowsOf } from './csv-rows.js'
import { HexProtocol, Uint64Protocol } from './numbers.js'

const MAX_LENGTH = 1_000_000

/**
 * Creates a protocol class for each row of a table like the specification's protocols.csv: `code, size, name, comment`.
 * The size is in bits. Size 0 means no value, `V` a string, up to 64 a decimal number, and more than 64 hex digits.
 * Rows that the standard registry already has are skipped.
 *
 * @example
 * ```js
 * import { Multiaddr, Registry } from 'multiaddr-kit'
 * import { protocolsFromCsv } from 'multiaddr-kit/dialects'
 *
 * const mine = Registry.standard.with(...protocolsFromCsv('0x300002, 32, shard,'))
 * Multiaddr.from('/shard/007', mine) // → /shard/7
 * ```
 */
export function protocolsFromCsv(text: string): ProtocolClass[] {
  if (typeof text !== 'string') refuse('the text of a CSV file', text, 'invalid-input')
  if (text.length > MAX_LENGTH) refuse(`a table of at most ${MAX_LENGTH} characters`, text.length, 'too-large')
  const protocols: ProtocolClass[] = []
  const taken = new Set<string | number>()
  for (const row of rowsOf(text)) {
    if (/^code,size,name$/i.test(row.fields.slice(0, 3).join())) continue
    try {
      const protocol = classOfRow(row.fields)
      if (isStandard(protocol)) continue
      Registry.standard.with(protocol) // throws for an invalid class, or for a clash with a built-in class
      for (const key of [protocol.code, protocol.prefix]) {
        if (taken.has(key)) refuse('a code and a name that no earlier row has', key)
        taken.add(key)
      }
      protocols.push(protocol)
    } catch (error) {
      throw error instanceof MultiaddrError ? rowError(row, error.message) : error
    }
  }
  return protocols
}

function classOfRow(fields: string[]): ProtocolClass {
  const [code = '', bits = '', prefix] = fields
  if (!prefix) refuse('code, size and name, with commas between them', fields.join())
  if (!/^(\d+|0x[\da-f]+)$/i.test(code)) refuse('a decimal or 0x code', code)
  if (!/^(V|\d+)$/.test(bits) || Number(bits) % 8) refuse('a size of V or a multiple of 8 bits', bits)
  const size = bits === 'V' ? V : Number(bits) / 8
  return Object.assign(named(classOfSize(size), prefix), { code: Number(code), prefix, size })
}

function classOfSize(size: number): Omit<ProtocolClass, 'code' | 'prefix'> {
  if (size === V) return class extends StringProtocol {}
  if (size === 0) return class extends FlagProtocol {}
  return size <= 8 ? class extends Uint64Protocol {} : class extends HexProtocol {}
}

function isStandard({ code, prefix, size }: ProtocolClass): boolean {
  const standard = Registry.standard.get(prefix)
  if (standard?.code !== code) return false
  const bitsOf = (bytes: number): string => (bytes === V ? 'V' : String(bytes * 8))
  return standard.size === size || refuse(`the size ${bitsOf(standard.size)} that ${prefix} has`, bitsOf(size))
}
