import { varintAt, varintEnd } from '../../encodings/varint.js'
import { type ProbeFailure, wrongProtocol } from '../result.js'

const VARINT = 0
const LENGTH_DELIMITED = 2
const FIXED_SIZES = new Map([
  [1, 8],
  [5, 4],
])

/** The fields of a protobuf message, by number. If a field is repeated, the last value counts. */
export class Fields {
  readonly #numbers = new Map<number, number>()
  readonly #bytes = new Map<number, Buffer>()

  constructor(
    message: Buffer,
    private readonly name: string,
  ) {
    const packed = message.toString('latin1')
    let at = 0

    const readVarint = (): number => {
      const end = varintEnd(packed, at)
      if (typeof end !== 'number') throw this.#malformed()
      const value = varintAt(packed, at)
      at = end
      return value
    }

    while (at < message.length) {
      const tag = readVarint()
      const [field, wireType] = [Math.floor(tag / 8), tag % 8]
      if (wireType === VARINT) {
        this.#numbers.set(field, readVarint())
        continue
      }
      const size = wireType === LENGTH_DELIMITED ? readVarint() : FIXED_SIZES.get(wireType)
      if (size === undefined || at + size > message.length) throw this.#malformed()
      if (wireType === LENGTH_DELIMITED) this.#bytes.set(field, message.subarray(at, at + size))
      at += size
    }
  }

  /** An encoder may leave out a zero. */
  number(field: number): number {
    return this.#numbers.get(field) ?? 0
  }

  bytes(field: number): Buffer {
    const bytes = this.#bytes.get(field)
    if (!bytes) throw this.#malformed()
    return bytes
  }

  #malformed(): ProbeFailure {
    return wrongProtocol(`its ${this.name} is malformed`)
  }
}
