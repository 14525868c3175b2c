import { decode, encodingLength } from 'uint8-varint'
import type { Component, ComponentInput } from '../codec/components.js'
import { Fault, type MultiaddrError, orFault } from '../errors.js'
import { V } from '../protocols/contract.js'
import type { Registry } from '../protocols/registry.js'
import { isBuiltIn } from './classes.js'
import { codecErrorName } from './codecs.js'
import { errorNamed } from './errors.js'
import { varintIn } from './read-bytes.js'

// Version 13's errors have no code, so programs tell them apart by `name`. For input that the drop-in has rejected,
// these functions find the step at which version 13 fails, which decides the name.

const UNKNOWN_PROTOCOL = 'UnknownProtocolError'

export function errorForText(fault: Fault, text: string, registry: Registry): MultiaddrError {
  return errorNamed(fault, text.startsWith('/') ? nameOfSyntaxError(text, registry) : undefined)
}

/** Version 13 splits the whole text into components before it validates any value, so these errors come first. */
function nameOfSyntaxError(text: string, registry: Registry): string | undefined {
  const segments = text.replace(/\/{2,}/, '/').split('/')
  while (segments.at(-1) === '') segments.pop()
  for (let at = 1; at < segments.length; at++) {
    const protocol = registry.get(segments[at] as string)
    if (!protocol) return UNKNOWN_PROTOCOL
    if (protocol.size === 0) continue
    const value = segments[++at]
    if (!value) return 'InvalidMultiaddrError'
    const name = isBuiltIn(protocol) && codecErrorName(protocol.code, 'stringToValue', value)
    if (name) return name
  }
  return undefined
}

/** Version 13 passes an empty value to the codec's `validate`, instead of reporting that it is missing. */
export function errorForComponent(fault: Fault, component: ComponentInput): MultiaddrError {
  const { code, value } = Object(component) as Component
  return errorNamed(fault, value === '' ? codecErrorName(code, 'validate', value) : undefined)
}

export function errorForBytes(fault: Fault, bytes: Uint8Array, registry: Registry): MultiaddrError {
  return errorNamed(fault, nameOfFramingError(bytes, fault.details.offset ?? 0, registry))
}

/** After a padded code without a value, or a length of 0, version 13 reads a zero byte as the next protocol's code. */
function nameOfFramingError(bytes: Uint8Array, start: number, registry: Registry): string | undefined {
  const code = orFault(() => decode(bytes, start))
  if (code instanceof Fault) return 'RangeError'
  const protocol = registry.get(code)
  if (!protocol || protocol.size === 0) return UNKNOWN_PROTOCOL
  if (protocol.size !== V) return isBuiltIn(protocol) ? 'InvalidMultiaddrError' : undefined
  const length = varintIn(bytes, start + encodingLength(code))
  if (!length) return 'RangeError'
  return length.value === 0 ? UNKNOWN_PROTOCOL : undefined
}
