import type { Packed } from '../encodings/packed.js'
import { expected, Fault } from '../errors.js'
import { checkLength, checkTextLength } from '../protocols/kind.js'
import { type Registry, unknownProtocol } from '../protocols/registry.js'
import { checkCount, frame, spanAt } from './binary.js'
import { withHintAfterPath, withPathHint } from './path-hint.js'

const SLASH = 47

export interface ParsedText {
  readonly packed: Packed
  /** The input, if it is known to be the canonical text. */
  readonly canonicalText: string | undefined
}

/** Parses an address. With `allowBareName`, the last name may have no value, and only its code is then written. */
export function parseText(text: string, registry: Registry, allowBareName = false): ParsedText | Fault {
  if (text !== '' && text.charCodeAt(0) !== SLASH) return expected('a leading "/"', text, 'invalid-input').at(0)
  const length = lengthWithoutTrailingSlashes(text)
  let isCanonical = text !== '' && length === text.length
  let packed = ''
  let count = 0
  // At the start of each iteration, `at` is at the slash before a name.
  for (let at = 0; at < length; ) {
    const nameStart = at + 1
    at = segmentEnd(text, nameStart)
    if (at === nameStart) {
      isCanonical = false
      continue
    }
    count++
    const tooMany = checkCount(count)
    if (tooMany) return tooMany.at(nameStart)

    const name = text.slice(nameStart, at)
    const entry = registry.entryByName(name)
    if (!entry) return withHintAfterPath(unknownProtocol(name).at(nameStart), packed, registry)
    isCanonical &&= name === entry.prefix
    if (entry.size === 0 || (allowBareName && at === length)) {
      packed += entry.packedCode
      continue
    }

    const valueStart = at + 1
    at = entry.takesRest ? length : segmentEnd(text, valueStart)
    if (at <= valueStart) {
      const missing = new Fault('missing-value', 'expected a value, found none').at(nameStart, entry.prefix)
      const startsWithSlash = valueStart < length
      return startsWithSlash ? withPathHint(missing, entry) : withHintAfterPath(missing, packed, registry)
    }
    const value = checkTextLength(at - valueStart) ?? entry.parse(text, valueStart, at)
    if (typeof value !== 'string') return withHintAfterPath(value.at(valueStart, entry.prefix), packed, registry)
    const badLength = checkLength(value.length, entry.size)
    if (badLength) return badLength.at(valueStart, entry.prefix)
    isCanonical &&= entry.isCanonical(text, valueStart, at)
    packed += frame(entry, value)
  }
  return { packed, canonicalText: isCanonical ? text : undefined }
}

function lengthWithoutTrailingSlashes(text: string): number {
  let length = text.length
  while (length > 0 && text.charCodeAt(length - 1) === SLASH) length--
  return length
}

export function segmentEnd(text: string, start: number): number {
  const slash = text.indexOf('/', start)
  return slash < 0 ? text.length : slash
}

export function printText(packed: Packed, registry: Registry): string {
  if (packed === '') return '/'
  let text = ''
  for (let at = 0; at < packed.length; ) {
    const { entry, valueStart, end } = spanAt(packed, at, registry)
    text += entry.label
    if (entry.size !== 0) text += entry.print(packed, valueStart, end)
    at = end
  }
  return text
}

/** The length of the text of `packed`, measured in `text`, which starts with it. */
export function textLengthOf(packed: Packed, registry: Registry, text: string): number {
  let length = 0
  for (let at = 0; at < packed.length; ) {
    const { entry, end } = spanAt(packed, at, registry)
    if (entry.takesRest) return text.length
    length += entry.label.length
    if (entry.size !== 0) length = segmentEnd(text, length)
    at = end
  }
  return length
}
