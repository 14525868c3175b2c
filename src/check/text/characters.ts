const NAMES: Record<string, string> = {
  '\t': 'a tab',
  '\n': 'a line feed',
  '\r': 'a carriage return',
  '\u00a0': 'a no-break space',
  '\u00ad': 'a soft hyphen',
  '\u200b': 'a zero-width space',
  '\u200c': 'a zero-width non-joiner',
  '\u200d': 'a zero-width joiner',
  '\u200e': 'a left-to-right mark',
  '\u200f': 'a right-to-left mark',
  '\u202e': 'a right-to-left override',
  '\u202f': 'a narrow no-break space',
  '\u2060': 'a word joiner',
  '\ufeff': 'a byte-order mark',
  '\u2011': 'a non-breaking hyphen',
  '\u2013': 'an en dash',
  '\u2014': 'an em dash',
  '\u2018': 'a left curly single quote',
  '\u2019': 'a right curly single quote',
  '\u201c': 'a left curly quote',
  '\u201d': 'a right curly quote',
}

/** Controls, format characters, and every space but the plain one. */
export const INVISIBLE = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u

export const CURLY_QUOTES = '‘’‚‛“”„‟«»'

export const CURLY_QUOTE = new RegExp(`[${CURLY_QUOTES}]`)

/** Each opening bracket, with the bracket that closes it. */
export const CLOSERS: Record<string, string> = { '{': '}', '[': ']', '(': ')', '<': '>' }

/** Names a character, with its code point. `kind` is used for a character that has no name here. */
export function describe(char: string, kind: string): string {
  const hex = (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
  return `${NAMES[char] ?? kind} (U+${hex})`
}
