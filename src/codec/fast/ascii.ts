import type { Shortcut } from './shortcut.js'

const SLASH = 47

function isVisibleAscii(text: string, start: number, end: number): boolean {
  for (let i = start; i < end; i++) {
    const char = text.charCodeAt(i)
    if (char <= 0x20 || char >= 0x7f || char === SLASH) return false
  }
  return true
}

/** ASCII text is its own UTF-8. */
export const fastAscii: Shortcut = {
  pack: (text, start, end) => (isVisibleAscii(text, start, end) ? text.slice(start, end) : undefined),
  accepts: isVisibleAscii,
  print: (packed, start, end) => packed.slice(start, end),
}
