import { type Packed, packUint16, uint16At } from '../encodings/packed.js'
import { MultiaddrError } from '../errors.js'

// Just enough of RFC 1035, section 4, to ask one question and read its answers.

const HEADER_BYTES = 12
const RECURSION_DESIRED = 0x0100
const RESPONSE = 0x8000
/** The flag of a response that did not fit in a datagram. */
export const TRUNCATED = 0x0200
const CLASS_IN = 1

const withLength = (label: string): Packed => String.fromCharCode(label.length) + label

/** The id is 0, as RFC 8484 asks, so that HTTP caches can share the answer. */
export function encodeQuery(labels: string[], type: number): Packed {
  const header = [0, RECURSION_DESIRED, 1, 0, 0, 0].map(packUint16).join('')
  return header + [...labels, ''].map(withLength).join('') + packUint16(type) + packUint16(CLASS_IN)
}

export const malformed = (): MultiaddrError =>
  new MultiaddrError('dns-failed', 'the answer is not a complete DNS response')

/** The response code, and the data of each answer of this type. CNAME records are skipped. */
export function decodeResponse(message: Packed, type: number): { status: number; answers: Packed[] } {
  const flags = uint16At(message, 2)
  const isCompleteResponse = (flags & RESPONSE) !== 0 && (flags & TRUNCATED) === 0
  if (message.length < HEADER_BYTES || !isCompleteResponse) throw malformed()
  const questionCount = uint16At(message, 4)
  const answerCount = uint16At(message, 6)
  let at = HEADER_BYTES
  // After its name, a question has a type and a class.
  for (let i = 0; i < questionCount; i++) at = skipName(message, at) + 4
  const answers: Packed[] = []
  for (let i = 0; i < answerCount; i++) {
    // After its name, an answer has a type, a class, four bytes of time to live, and its data's length.
    const typeAt = skipName(message, at)
    const dataAt = typeAt + 10
    at = dataAt + uint16At(message, dataAt - 2)
    if (at > message.length) throw malformed()
    if (uint16At(message, typeAt) === type) answers.push(message.slice(dataAt, at))
  }
  return { status: flags & 0xf, answers }
}

/** A name ends with an empty label or a two-byte pointer, which need not be followed to be skipped. */
function skipName(message: Packed, at: number): number {
  while (at < message.length) {
    const length = message.charCodeAt(at)
    if (length === 0) return at + 1
    if (length >= 0xc0) return at + 2
    at += 1 + length
  }
  throw malformed()
}

/** The length-prefixed strings of a TXT record. */
export function splitStrings(data: Packed): Packed[] {
  const strings: Packed[] = []
  for (let at = 0; at < data.length; ) {
    const end = at + 1 + data.charCodeAt(at)
    if (end > data.length) throw malformed()
    strings.push(data.slice(at + 1, end))
    at = end
  }
  return strings
}
