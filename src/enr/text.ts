// The text form of a node record (EIP-778). This file loads no cryptography.
import { BASE64URL, decode, encode } from '../encodings/bases.js'
import type { Packed } from '../encodings/packed.js'
import { expected, Fault, type MultiaddrErrorCode, quote } from '../errors.js'
import { readRlpHeader } from './rlp.js'

const PREFIX = 'enr:'
const MAX_RECORD_BYTES = 300

// The longest record has 404 characters. Somewhat longer text is still read, so that the error can name the real cause.
const MAX_TEXT_LENGTH = 1024

/** Whether `text` is meant as a node record. It may still be an invalid one. */
export const looksLikeEnr = (text: string): boolean => /^\s*enr:/i.test(text)

/** A fault whose reason continues the words "the node record". */
export const recordFault = (reason: string, code: MultiaddrErrorCode = 'invalid-value'): Fault =>
  new Fault(code, `the node record ${reason}`)

/** The text of a record's bytes. */
export const encodeEnrText = (bytes: Packed): string => PREFIX + encode(BASE64URL, bytes)

/** The bytes of a record's text. They are exactly one RLP list, of at most 300 bytes. */
export function decodeEnrText(text: unknown): Packed | Fault {
  if (typeof text !== 'string') return expected('the text of a node record', text, 'invalid-input')
  if (text.length > MAX_TEXT_LENGTH) return tooLarge(`${text.length} characters`)
  if (!text.startsWith(PREFIX)) return expected(`a node record, which starts with "${PREFIX}"`, text, 'invalid-input')

  // Like go-ethereum, this ignores line breaks, and the unused bits of the last digit.
  const digits = text.slice(PREFIX.length).replace(/[\r\n]/g, '')
  const filled = decode(BASE64URL, digits.padEnd(Math.ceil(digits.length / 4) * 4, 'A'))
  if (filled === undefined) return foreignCharacter(text)
  const bytes = filled.slice(0, Math.floor((digits.length * 3) / 4))
  return checkLength(bytes, digits.length) ?? bytes
}

const tooLarge = (size: string): Fault =>
  recordFault(`is too long: it has ${size}, and the limit is ${MAX_RECORD_BYTES} bytes`, 'too-large')

function foreignCharacter(text: string): Fault {
  const offset = PREFIX.length + text.slice(PREFIX.length).search(/[^\w\r\n-]/)
  const rest = text.slice(offset)
  if (/^=+\s*$/.test(rest)) return recordFault('is padded: remove the "=" at its end').at(offset)
  const [character] = rest
  const found = `has ${quote(character)} at character ${offset + 1}`
  const isStandardBase64 = character === '+' || character === '/'
  const hint = isStandardBase64 ? ': base64url has "-" for "+", and "_" for "/"' : ', which is not a digit of base64url'
  return recordFault(found + hint).at(offset)
}

/** A record starts with its own length, which shows whether its text was cut off or extended. */
function checkLength(bytes: Packed, digitCount: number): Fault | undefined {
  if (digitCount === 0) return recordFault(`is empty: nothing follows "${PREFIX}"`, 'truncated')
  const header = readRlpHeader(bytes, 0)
  if (header === 'truncated') return recordFault('is cut off after its first characters', 'truncated')
  if (header === 'not-canonical' || !header.isList) {
    return recordFault('does not start as a record does, with a list in canonical RLP')
  }
  if (header.end > MAX_RECORD_BYTES) return tooLarge(`${header.end} bytes`)

  const length = PREFIX.length + digitCount
  const fullLength = PREFIX.length + Math.ceil((header.end * 4) / 3)
  if (length < fullLength) {
    return recordFault(`is cut off: it has ${length} of its ${fullLength} characters`, 'truncated')
  }
  if (length > fullLength) return recordFault(`has extra text: it should have ${fullLength} characters, not ${length}`)
  return undefined
}
