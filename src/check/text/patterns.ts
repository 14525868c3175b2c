/** One pattern that matches where any of these does. Their own flags are dropped. */
export const unionOf = (patterns: readonly RegExp[], flags = ''): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), flags)

const DIGITS = /^\d+$/

export const isDigits = (text: string): boolean => DIGITS.test(text)

/** A letter, a digit or an underscore, as `\w` has it. */
export const WORD_CHARACTER = /\w/

const LOWER_CASE_WORD = /^[a-z\d]{0,60}$/
const WORD_BREAK = /[^A-Za-z\d]+|(?<=[a-z])(?=[A-Z])/

/** `peer_prefix` for `peerPrefix`, `PEER_PREFIX` and `--peer-prefix`. A long name loses its start. */
export const inSnakeCase = (name: string): string =>
  LOWER_CASE_WORD.test(name) ? name : name.slice(-60).split(WORD_BREAK).filter(Boolean).join('_').toLowerCase()
