/** A protocol in the form that `@multiformats/multiaddr` uses. By default, a value is its text, stored as UTF-8. */
export interface ProtocolCodec {
  /** The protocol's multicodec code. */
  code: number
  /** The protocol's name in an address's text. */
  name: string
  /** The number of bits in the value, or `V` if the length varies. Absent or 0 for a protocol without a value. */
  size?: number
  /** Other names that are read as this protocol. */
  aliases?: string[]
  /** Converts the text in an address to the decoded value. */
  stringToValue?(text: string): string
  /** Converts the decoded value to the text in an address. */
  valueToString?(value: string): string
  /** Converts the decoded value to bytes, without the code and the length. */
  valueToBytes?(value: string): Uint8Array<ArrayBuffer>
  /** Converts the value's bytes to the decoded value. */
  bytesToValue?(bytes: Uint8Array): string
  /** Throws if the decoded value is invalid. */
  validate?(value: string): void
}
