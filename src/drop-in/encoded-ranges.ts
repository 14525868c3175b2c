// In version 13, `getComponents` includes `bytes` only for the components that came from bytes or have been encoded.
// The drop-in tracks those components as ranges of offsets in an address's `packed`.

/** In ascending order. The last range may extend past the end of the address. */
export type EncodedRanges = readonly (readonly [start: number, end: number])[]

export const NOTHING_ENCODED: EncodedRanges = []
export const ALL_ENCODED: EncodedRanges = [[0, Infinity]]

export const isEncodedAt = (ranges: EncodedRanges, offset: number): boolean =>
  ranges.some(([start, end]) => offset >= start && offset < end)

/** The ranges of an address that is made of two others. Ranges that touch are merged, so the list stays short. */
export function joinRanges(head: EncodedRanges, headLength: number, tail: EncodedRanges): EncodedRanges {
  if (head.length === 0 && tail.length === 0) return NOTHING_ENCODED
  const ranges = head
    .filter(([start]) => start < headLength)
    .map(([start, end]): [number, number] => [start, Math.min(end, headLength)])
  for (const [start, end] of tail) {
    const last = ranges.at(-1)
    if (last?.[1] === headLength + start) last[1] = headLength + end
    else ranges.push([headLength + start, headLength + end])
  }
  return ranges
}
