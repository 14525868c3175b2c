import { parseIPv4, parseIPv6 } from '@chainsafe/is-ip/parse'
import { type Packed, uint16At } from './packed.js'

export const IPV4_MAPPED: Packed = '\0\0\0\0\0\0\0\0\0\0\xff\xff'

export const parseIp4: (text: string) => Uint8Array | undefined = parseIPv4

export function parseIp6(text: string): Uint8Array | undefined {
  // The library drops a zone, and overruns on a dotted tail after "::" and six groups.
  return /%|^(?=.*::)(:*\w+:){6}.*\./.test(text.slice(0, 46)) ? undefined : parseIPv6(text)
}

const DOTTED = [...Array(256).keys()].map((byte) => `${byte}.`)

export function printIp4(packed: Packed, at: number): string {
  const dotted = (i: number): string => DOTTED[packed.charCodeAt(at + i)] as string
  return dotted(0) + dotted(1) + dotted(2) + packed.charCodeAt(at + 3)
}

/** RFC 5952: lower case, no leading zeros, and "::" for the first longest run of two or more zero groups. */
export function printIp6(packed: Packed, at: number): string {
  if (packed.startsWith(IPV4_MAPPED, at)) return `::ffff:${printIp4(packed, at + 12)}`
  let gapStart = -1
  let gapLength = 1
  for (let i = 0, run = 0; i < 8; i++) {
    run = uint16At(packed, at + 2 * i) === 0 ? run + 1 : 0
    if (run > gapLength) {
      gapLength = run
      gapStart = i + 1 - run
    }
  }
  let text = ''
  for (let i = 0, separator = ''; i < 8; i++) {
    if (i === gapStart) {
      text += '::'
      separator = ''
      i += gapLength - 1
    } else {
      text += separator + uint16At(packed, at + 2 * i).toString(16)
      separator = ':'
    }
  }
  return text
}
