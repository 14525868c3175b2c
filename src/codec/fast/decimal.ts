import { printIp4 } from '../../encodings/ip.js'
import { packUint16, uint16At } from '../../encodings/packed.js'
import type { Shortcut } from './shortcut.js'

const DOT = 46
const ZERO = 48

/** A decimal without leading zeros, or Infinity for anything else. */
function decimal(text: string, start: number, end: number): number {
  let value = start < end ? 0 : Infinity
  for (let i = start; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO
    if (digit < 0 || digit > 9 || (value === 0 && i > start)) return Infinity
    value = value * 10 + digit
  }
  return value
}

export const fastPort: Shortcut = {
  pack(text, start, end) {
    const port = decimal(text, start, end)
    return port <= 0xffff ? packUint16(port) : undefined
  },
  accepts: () => true,
  print: (packed, start) => `${uint16At(packed, start)}`,
}

export const fastIp4: Shortcut = {
  pack(text, start, end) {
    let address = 0
    let parts = 0
    for (let i = start; i <= end; i++) {
      if (i < end && text.charCodeAt(i) !== DOT) continue
      const part = decimal(text, start, i)
      if (part > 0xff) return undefined
      address = (address << 8) | part
      parts++
      start = i + 1
    }
    return parts === 4
      ? String.fromCharCode(address >>> 24, (address >> 16) & 0xff, (address >> 8) & 0xff, address & 0xff)
      : undefined
  },
  accepts: () => true,
  print: printIp4,
}
