import { isIPv6 } from '@chainsafe/is-ip'
import { HEX, hasLeadingZero, hexDigitAt, PADDED_HEX } from './digits.js'
import { type Packed, uint16At, unpack } from './packed.js'

/** The first 12 bytes of an IPv4-mapped IPv6 address. */
export const IPV4_MAPPED: Packed = '\0\0\0\0\0\0\0\0\0\0\xff\xff'

const DOT = 46
const ZERO = 48
const COLON = 58
const UPPER_A = 65
const UPPER_F = 70
const MAX_IP6_LENGTH = 45

/** Parses four decimal parts without leading zeros. */
export function parseIp4(text: string, start = 0, end = text.length): Packed | undefined {
  let address = 0
  let parts = 0
  for (let at = start; at <= end; at++) {
    const partStart = at
    let part = 0
    for (; at < end && text.charCodeAt(at) !== DOT; at++) {
      const digit = text.charCodeAt(at) - ZERO
      part = part * 10 + digit
      if (digit < 0 || digit > 9 || part > 0xff) return undefined
    }
    if (at === partStart || hasLeadingZero(text, partStart, at)) return undefined
    address = (address << 8) | part
    parts++
  }
  if (parts !== 4) return undefined
  return String.fromCharCode(address >>> 24, (address >> 16) & 0xff, (address >> 8) & 0xff, address & 0xff)
}

/** Parses any form of RFC 4291, without a zone. */
export function parseIp6(text: string): Packed | undefined {
  if (text.length > MAX_IP6_LENGTH || text.includes('%') || !isIPv6(text)) return undefined
  const gap = text.indexOf('::')
  if (gap < 0) return String.fromCharCode(...bytesOfGroups(text, 0, text.length))
  const bytes = bytesOfGroups(text, 0, gap)
  const tail = bytesOfGroups(text, gap + 2, text.length)
  // Outside Node, `isIPv6` accepts a dotted IPv4 part that leaves no group for "::" to replace.
  if (bytes.length + tail.length >= 16) return undefined
  while (bytes.length + tail.length < 16) bytes.push(0)
  for (const byte of tail) bytes.push(byte)
  return String.fromCharCode(...bytes)
}

/** Parses valid groups with single colons between them. The last group may be an IPv4 address. */
function bytesOfGroups(text: string, start: number, end: number): number[] {
  const bytes: number[] = []
  for (let at = start; at < end; at++) {
    const groupStart = at
    let group = 0
    for (; at < end && text.charCodeAt(at) !== COLON; at++) {
      if (text.charCodeAt(at) === DOT) return [...bytes, ...unpack(parseIp4(text, groupStart, end) as Packed)]
      group = group * 16 + hexDigitAt(text, at)
    }
    bytes.push(group >> 8, group & 0xff)
  }
  return bytes
}

/** Whether valid IPv6 text is certainly canonical. If no zero group is written out, "::" must be in the right place. */
export function isCanonicalIp6(text: string, start: number, end: number): boolean {
  let groups = 0
  let previous = COLON
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    const startsGroup = previous === COLON && char !== COLON
    if (char === DOT || (char >= UPPER_A && char <= UPPER_F) || (startsGroup && char === ZERO)) return false
    if (startsGroup) groups++
    previous = char
  }
  const hasGapOfOne = groups === 7
  const mayBeMapped = groups === 3 && text.startsWith('::ffff:', start)
  return !hasGapOfOne && !mayBeMapped
}

// A table lookup is faster than converting a number to text.
const WITH_DOT = Array.from({ length: 256 }, (_, byte) => `${byte}.`)

export function printIp4(packed: Packed, at: number): string {
  const withDot = (i: number): string => WITH_DOT[packed.charCodeAt(at + i)] as string
  return withDot(0) + withDot(1) + withDot(2) + packed.charCodeAt(at + 3)
}

/** The canonical form of RFC 5952, where an IPv4-mapped address ends in dotted decimal. */
export function printIp6(packed: Packed, at: number): string {
  const isMapped = packed.charCodeAt(at) === 0 && packed.startsWith(IPV4_MAPPED, at)
  return isMapped ? `::ffff:${printIp4(packed, at + 12)}` : printIp6InHex(packed, at)
}

/** Lower case, no leading zeros, and "::" for the first longest run of two or more zero groups. */
export function printIp6InHex(packed: Packed, start: number): string {
  const end = start + 16
  let gapStart = start
  let gapEnd = start
  let runStart = start
  for (let at = start; at < end; at += 2) {
    if (uint16At(packed, at) !== 0) runStart = at + 2
    else if (at + 2 - runStart > gapEnd - gapStart) {
      gapStart = runStart
      gapEnd = at + 2
    }
  }
  if (gapEnd - gapStart < 4) return printGroups(packed, start, end)
  return `${printGroups(packed, start, gapStart)}::${printGroups(packed, gapEnd, end)}`
}

function printGroups(packed: Packed, start: number, end: number): string {
  let text = ''
  for (let at = start; at < end; at += 2) {
    const high = packed.charCodeAt(at)
    const low = packed.charCodeAt(at + 1)
    if (at > start) text += ':'
    text += high === 0 ? HEX[low] : `${HEX[high]}${PADDED_HEX[low]}`
  }
  return text
}

/** The IPv4 address in these bytes, if they are an IPv4-mapped IPv6 address. */
export function printMappedIp4(packed: Packed | undefined): string | undefined {
  return packed?.startsWith(IPV4_MAPPED) ? printIp4(packed, IPV4_MAPPED.length) : undefined
}
