import { printIp6 } from '../../encodings/ip.js'
import { packUint16 } from '../../encodings/packed.js'
import type { Shortcut } from './shortcut.js'

const COLON = 58

export const fastIp6: Shortcut = {
  /** Reads without checking, and trusts the result only if it prints as the same text. */
  pack(text, start, end) {
    let head = ''
    let tail = ''
    for (let i = start, group = -1; i <= end && i < start + 40; i++) {
      const char = i < end ? text.charCodeAt(i) : COLON
      if (char !== COLON) group = (Math.max(group, 0) << 4) | (char < COLON ? char - 48 : char - 87)
      else if (group >= 0) {
        tail += packUint16(group)
        group = -1
      } else {
        head += tail
        tail = ''
      }
    }
    const packed = head.padEnd(16 - tail.length, '\0') + tail
    return packed.length === 16 && printIp6(packed, 0) === text.slice(start, end) ? packed : undefined
  },
  accepts: () => true,
  print: printIp6,
}
