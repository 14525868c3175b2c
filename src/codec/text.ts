import type { Packed } from '../encodings/packed.js'
import { locate, MultiaddrError, refuse } from '../errors.js'
import type { Entry, Registry } from '../protocols/registry.js'
import { checkCount, spanAt } from './binary.js'
import { checkTextLength, frame, readValue, writeValue } from './value.js'

/**
 * Reads an address, and gives `text` back if that is known to be how it prints.
 * With `allowBareName`, the last name may lack its value, and leaves just its code.
 */
export function parseText(
  text: string,
  registry: Registry,
  allowBareName?: boolean,
): [packed: Packed, canonicalText: string | undefined] {
  let length = text.length
  while (text[length - 1] === '/') length--
  let isCanonical = text !== '' && length === text.length
  let packed = ''
  let entry: Entry | undefined
  let start = 0 // of the segment being read
  try {
    if (text && text[0] !== '/') refuse('a leading "/"', text, 'invalid-input')
    for (let end = 0, count = 0; end < length; ) {
      start = end + 1
      end = segmentEnd(text, start)
      entry = undefined
      if (end === start) {
        isCanonical = false
        continue
      }
      checkCount(++count)
      const name = text.slice(start, end)
      entry = registry.entryByName(name)
      isCanonical &&= name === entry.prefix
      if (entry.size === 0 || (allowBareName && end === length)) {
        packed += entry.packedCode
        continue
      }
      const valueEnd = entry.takesRest ? length : segmentEnd(text, end + 1)
      if (valueEnd <= end + 1) throw new MultiaddrError('missing-value', 'expected a value, found none')
      start = end + 1
      end = valueEnd
      let value = entry.shortcut?.pack(text, start, end)
      if (value === undefined) {
        value = writeValue(entry, entry.protocol.readText(checkTextLength(text.slice(start, end))))
        isCanonical = false
      }
      packed += frame(entry, value)
    }
  } catch (error) {
    throw locate(error, start, entry?.prefix)
  }
  return [packed, isCanonical ? text : undefined]
}

function segmentEnd(text: string, start: number): number {
  const slash = text.indexOf('/', start)
  return slash < 0 ? text.length : slash
}

export function printText(packed: Packed, registry: Registry): string {
  let text = ''
  for (let at = 0; at < packed.length; ) {
    const { entry, valueStart, end } = spanAt(packed, at, registry)
    text += entry.label
    if (end > valueStart) text += printValue(entry, packed, valueStart, end)
    at = end
  }
  return text || '/'
}

export function printValue(entry: Entry, packed: Packed, start: number, end: number): string {
  return entry.shortcut?.accepts(packed, start, end)
    ? entry.shortcut.print(packed, start, end)
    : readValue(entry, packed.slice(start, end)).writeText()
}
