import { isBytes, type Packed, pack, unpack } from '../encodings/packed.js'
import { packVarint } from '../encodings/varint.js'
import { refuse } from '../errors.js'
import { isSegment } from '../protocols/base.js'
import { type Protocol, V } from '../protocols/contract.js'
import { type Entry, MAX_VALUE_BYTES } from '../protocols/registry.js'

// One value on its way through its class. However it arrives, it is held to the round-trip law here.

// Far more than any spelling of 4,096 bytes needs. Longer text never reaches a class.
const MAX_VALUE_TEXT = 32768

export function checkTextLength(text: string): string {
  return text.length > MAX_VALUE_TEXT ? refuse('a value of at most 4096 bytes', text, 'too-large') : text
}

export function checkSize(size: number): number {
  if (size === 0) refuse('a value', 0, 'missing-value')
  return size > MAX_VALUE_BYTES ? refuse('a value of at most 4096 bytes', size, 'too-large') : size
}

export function readValue({ protocol }: Entry, value: Packed): Protocol {
  return protocol.readBytes(unpack(value))
}

function writeBytes(component: Protocol): Packed {
  const bytes = component.writeBytes()
  checkSize(isBytes(bytes) ? bytes.length : refuse('bytes', bytes))
  return pack(bytes)
}

function writeText(entry: Entry, component: Protocol): string {
  const text = component.writeText()
  // The rest of the text may hold slashes, but a trailing one would be dropped.
  const fits = isSegment(entry.takesRest ? text.replace(/\/(?!$)/g, '-') : text)
  return fits ? checkTextLength(text) : refuse('text without "/" or control characters', text)
}

/** Returns `value` if its class reads it, and its text gives the same bytes back. */
export function checkValue(entry: Entry, value: Packed): Packed {
  const text = writeText(entry, readValue(entry, value))
  return writeBytes(entry.protocol.readText(text)) === value ? value : refuse('a value that is kept as it is', text)
}

/** The checked bytes of a component's value. */
export function writeValue(entry: Entry, component: Protocol): Packed {
  const value = writeBytes(component)
  if (entry.size !== V && value.length !== entry.size) refuse(`${entry.size} bytes`, value.length)
  writeText(entry, component) // catches what `writeBytes` would lose, such as a lone surrogate
  return checkValue(entry, value)
}

/** A whole component: its code, its length if that varies, and its value. */
export function frame(entry: Entry, value: Packed): Packed {
  return entry.packedCode + (entry.size === V ? packVarint(checkSize(value.length)) : '') + value
}
