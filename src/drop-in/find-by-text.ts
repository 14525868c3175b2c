import { spansOf } from '../codec/binary.js'
import { segmentEnd } from '../codec/text.js'
import type { Multiaddr } from '../multiaddr.js'

/**
 * The index of the component where `sought` last occurs in the address's text, or -1. As in version 13, `/ws` is found in
 * `/wss`, and `tcp` needs no slash. Unlike there, a part of a value is not found: `/tcp/80` is not in `/tcp/8080`.
 */
export function lastIndexByText(address: Multiaddr, sought: string): number {
  const text = address.toString()
  const start = text.lastIndexOf(sought)
  const end = start + sought.length
  let found = -1
  let at = 0
  for (const [index, { entry }] of spansOf(address.packed, address.binding.registry).entries()) {
    if (start === at || start === at + 1) found = index
    const valueStart = at + entry.label.length
    at = entry.size === 0 ? valueStart : segmentEnd(text, valueStart)
    if (end > valueStart && end < at) return -1
  }
  return found
}
