import { type Span, textOf } from '../rule.js'
import { IPS, NAMES, PORTS } from '../vocabulary.js'

/** A part of an address with a sample value in the place of each hole. */
export interface Filled {
  readonly text: string
  /** Where the part starts in the address. */
  readonly start: number
  readonly samples: readonly Sample[]
}

interface Sample {
  readonly text: string
  /** What it stands for, in the address. */
  readonly hole: Span
}

const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'

const name = (n: number): string => `host-${n}.example.com`
const port = (n: number): string => `${47100 + n}`

/** Valid values, none of which is a part of another, so that each can be found again in a message or a fix. */
const SAMPLES: Record<string, (n: number) => string> = {
  ip4: (n) => `203.0.113.${100 + n}`,
  ip6: (n) => `2001:db8::${1000 + n}`,
  p2p: (n) => `QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpiA${BASE58[n % BASE58.length]}`,
  ...Object.fromEntries([...NAMES, 'dnsaddr', 'sni'].map((protocol) => [protocol, name])),
  ...Object.fromEntries(PORTS.map((protocol) => [protocol, port])),
}

export const hasSample = (protocol: string): boolean => Object.hasOwn(SAMPLES, protocol)

/** `blanked` is the address with its holes blanked out. The same hole gets the same sample. */
export function fill(
  address: string,
  blanked: string,
  part: Span,
  values: readonly { at: Span; protocols: readonly string[] }[],
): Filled {
  const samples: Sample[] = []
  const numbers = new Map<string, number>()
  let text = ''
  let copied = part.start
  for (const { at, protocols } of values) {
    for (const { hole, protocol } of holesOfValue(blanked, at, protocols[0] as string)) {
      const original = textOf(address, hole)
      if (!numbers.has(original)) numbers.set(original, numbers.size)
      const sample = SAMPLES[protocol]?.(numbers.get(original) as number) as string
      samples.push({ text: sample, hole })
      text += address.slice(copied, hole.start) + sample
      copied = hole.end
    }
  }
  return { text: text + address.slice(copied, part.end), start: part.start, samples }
}

/**
 * A hole takes in the letters and digits around it, as in `10.0.0.${N}`, and leaves the rest to be checked:
 * the brackets of `[${IP}]`, or the colon of `${HOST}:${PORT}`.
 */
function* holesOfValue(blanked: string, value: Span, protocol: string): Generator<{ hole: Span; protocol: string }> {
  const text = textOf(blanked, value)
  const words = protocol === 'ip6' ? /[\w.:%\0-]+/g : /[\w.\0-]+/g
  for (const { 0: word, index } of text.matchAll(words)) {
    if (!word.includes('\0')) continue
    const hole = { start: value.start + index, end: value.start + index + word.length }
    if (text[index - 1] === ':') yield { hole, protocol: 'tcp' }
    else yield { hole, protocol: IPS.includes(protocol) && isDomain(word) ? 'dns' : protocol }
  }
}

/** As `node-${N}.example.com`, which no value makes an IP address. */
const isDomain = (word: string): boolean => /\.[a-z][a-z\d-]*\.[a-z]{2,}$/.test(word)

/** A message or a fix with the holes back in the place of their samples. */
export function withOriginals(text: string, { samples }: Filled, address: string): string {
  return samples.reduce((result, sample) => result.replaceAll(sample.text, () => textOf(address, sample.hole)), text)
}

export function spanInOriginal({ start, end }: Span, filled: Filled): Span {
  return { start: offsetInOriginal(start, filled, 'start'), end: offsetInOriginal(end, filled, 'end') }
}

/** An offset inside a sample goes to that side of its hole. */
function offsetInOriginal(offset: number, filled: Filled, side: keyof Span): number {
  let shift = filled.start
  for (const { text, hole } of filled.samples) {
    const start = hole.start - shift
    if (offset <= start) break
    if (offset < start + text.length) return hole[side]
    shift += hole.end - hole.start - text.length
  }
  return offset + shift
}
