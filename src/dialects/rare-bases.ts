import { PADDED_HEX } from '../encodings/digits.js'

// The multibases that only Go and Rust accept. Each is rewritten in a base that the standard classes accept.
// An invalid digit becomes this character, which is invalid in every base.
const INVALID = '?'

export const BASE32_ALPHABET = 'abcdefghijklmnopqrstuvwxyz234567'
const BASE32_HEX = '0123456789abcdefghijklmnopqrstuv'
const BASE32_Z = 'ybndrfg8ejkmcpqxot1uwisza345h769'
const BASE45 = '0123456789abcdefghijklmnopqrstuvwxyz $%*+-./:'
const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'
const BASE58_FLICKR = '123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ'
const BASE256_EMOJI = [
  '🚀🪐☄🛰🌌🌑🌒🌓🌔🌕🌖🌗🌘🌍🌏🌎🐉☀💻🖥💾💿😂❤😍🤣😊🙏💕😭😘👍',
  '😅👏😁🔥🥰💔💖💙😢🤔😆🙄💪😉☺👌🤗💜😔😎😇🌹🤦🎉💞✌✨🤷😱😌🌸🙌',
  '😋💗💚😏💛🙂💓🤩😄😀🖤😃💯🙈👇🎶😒🤭❣😜💋👀😪😑💥🙋😞😩😡🤪👊🥳',
  '😥🤤👉💃😳✋😚😝😴🌟😬🙃🍀🌷😻😓⭐✅🥺🌈😈🤘💦✔😣🏃💐☹🎊💘😠☝',
  '😕🌺🎂🌻😐🖕💝🙊😹🗣💫💀👑🎵🤞😛🔴😤🌼😫⚽🤙☕🏆🤫👈😮🙆🍻🍃🐶💁',
  '😲🌿🧡🎁⚡🌞🎈❌✊👋😰🤨😶🤝🚶💰🍓💢🤟🙁🚨💨🤬✈🎀🍺🤓😙💟🌱😖👶',
  '🥴▶➡❓💎💸⬇😨🌚🦋😷🕺⚠🙅😟😵👎🤲🤠🤧📌🔵💅🧐🐾🍒😗🤑🌊🤯🐷☎',
  '💧😯💆👆🎤🙇🍑❄🌴💣🐸💌📍🥀🤢👅💡💩👐📸👻🤐🤮🎼🥵🚩🍎🍊👼💍📣🥂',
].flatMap((row) => [...row])

type Rewrite = (digits: string) => string

/** Lowers only ASCII letters. `toLowerCase` would turn the Kelvin sign into the digit "k". */
export const lowerAscii: Rewrite = (digits) => digits.replace(/[A-Z]/g, (letter) => letter.toLowerCase())

function translate(digits: string, from: string, to: string): string {
  return digits.replace(/[^=]/g, (digit) => to[from.indexOf(digit)] ?? INVALID)
}

function inHex(bytes: number[]): string {
  return bytes.some((byte) => byte < 0) ? INVALID : `f${bytes.map((byte) => PADDED_HEX[byte]).join('')}`
}

function fromBase2(bits: string): string {
  if (!/^([01]{8})+$/.test(bits)) return INVALID
  return inHex(Array.from(bits.match(/.{8}/g) ?? [], (byte) => Number.parseInt(byte, 2)))
}

function fromBase8(digits: string): string {
  if (!/^[0-7]+$/.test(digits)) return INVALID
  const bits = digits.replace(/./g, (digit) => Number(digit).toString(2).padStart(3, '0'))
  const end = bits.length - (bits.length % 8)
  return /^0{0,2}$/.test(bits.slice(end)) ? fromBase2(bits.slice(0, end)) : INVALID
}

/** The digits are one big number. Each leading zero is a zero byte. */
function fromBase10(digits: string): string {
  const [, zeros, number] = /^(0*)([1-9]\d*)?$/.exec(digits) ?? []
  if (zeros === undefined) return INVALID
  const rest = number === undefined ? '' : BigInt(number).toString(16)
  return `f${zeros}${zeros}${'0'.repeat(rest.length % 2)}${rest}`
}

/** RFC 9285: three digits, least significant first, are two bytes. Two final digits are one byte. */
function fromBase45(digits: string): string {
  const values = [...lowerAscii(digits)].map((digit) => BASE45.indexOf(digit))
  if (values.includes(-1) || values.length % 3 === 1) return INVALID
  const bytes: number[] = []
  for (let at = 0; at < values.length; at += 3) {
    const group = values.slice(at, at + 3)
    const value = group.reduceRight((high, low) => high * 45 + low)
    if (value > 0xffff) return INVALID
    if (group.length === 3) bytes.push(value >> 8)
    bytes.push(value & 0xff)
  }
  return inHex(bytes)
}

/** The bases that both Go and Rust accept, by multibase prefix. */
const RARE_BASES: Record<string, Rewrite> = {
  0: fromBase2,
  v: (digits) => `b${translate(lowerAscii(digits), BASE32_HEX, BASE32_ALPHABET)}`,
  V: (digits) => `b${translate(lowerAscii(digits), BASE32_HEX, BASE32_ALPHABET)}`,
  t: (digits) => `c${translate(lowerAscii(digits), BASE32_HEX, BASE32_ALPHABET)}`,
  T: (digits) => `c${translate(lowerAscii(digits), BASE32_HEX, BASE32_ALPHABET)}`,
  Z: (digits) => `z${translate(digits, BASE58_FLICKR, BASE58)}`,
  '🚀': (digits) => inHex([...digits].map((digit) => BASE256_EMOJI.indexOf(digit))),
}

export const RUST_BASES: Record<string, Rewrite> = {
  ...RARE_BASES,
  7: fromBase8,
  9: fromBase10,
  h: (digits) => `b${translate(digits, BASE32_Z, BASE32_ALPHABET)}`,
  R: fromBase45,
}

export const GO_BASES: Record<string, Rewrite> = {
  ...RARE_BASES,
  0: (bits) => fromBase2(bits.padStart(Math.ceil(bits.length / 8) * 8, '0')),
}

/** Rewrites text that is in one of `bases`, and returns any other text unchanged. */
export function inCommonBase(text: string, bases: Record<string, Rewrite>): string {
  const [prefix = ''] = text
  return bases[prefix]?.(text.slice(prefix.length)) ?? text
}
