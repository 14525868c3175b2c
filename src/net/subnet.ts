import { IPV4_MAPPED } from '../encodings/ip.js'
import type { Packed } from '../encodings/packed.js'

/** Whether the bytes of two IP addresses of one family have the same first `bits`. */
export function sharePrefix(a: Packed, b: Packed, bits: number): boolean {
  for (let at = 0; 8 * at < bits; at++) {
    const spareBits = Math.max(0, 8 * (at + 1) - bits)
    if (a.charCodeAt(at) >> spareBits !== b.charCodeAt(at) >> spareBits) return false
  }
  return true
}

/** Whether every bit of an IP address after the first `bits` is zero. */
export function isZeroAfter(ip: Packed, bits: number): boolean {
  for (let at = Math.floor(bits / 8); at < ip.length; at++) {
    const prefixBits = Math.max(0, bits - 8 * at)
    if ((ip.charCodeAt(at) & (0xff >> prefixBits)) !== 0) return false
  }
  return true
}

/** An IP address as 16 bytes, with IPv4 in its mapped form, so that the two families can be compared. */
export const asIp6 = (ip: Packed): Packed => (ip.length === 4 ? IPV4_MAPPED + ip : ip)
