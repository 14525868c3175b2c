import { type Excerpt, join, type Piece, slice } from './excerpt.js'
import { lineEnd } from './lines.js'
import { placeholderAt } from './placeholders.js'

// One reader for scripts, .env files, units, Dockerfiles, and commands inside values. They differ in details, and a
// value may be no command at all, so nothing is a syntax error: an unclosed quote is a character like any other.

export interface Script {
  /** The words of each command. Quotes are gone, and placeholders are kept as they were written. */
  readonly commands: Excerpt[][]
  /** The bodies of here-documents. */
  readonly documents: Excerpt[]
}

export function readShell(source: Excerpt): Script {
  return new ShellReader(source).read()
}

const BLANKS = ' \t\r'
const OPERATORS = ';&|()<>'
const ORDINARY = /[\w/.:=-]+/y
const CONTINUATION = /\\[ \t]{0,80}\r?\n/y
const CONTINUATION_BEFORE_BLANK = /\\[ \t]{0,80}\r?\n(?=\s)/y
const LINE_COMMENT = /;|\/\/\s/y // as in units and INI files
const HERE_DOCUMENT = /<<-? ?["'\\]?([A-Za-z_]\w*)["']?/y
const ARRAY_START = /\w{1,80}\+?=\(/y
const JSON_LIST_START = /\[\s{0,80}(?=["'])/y // as in a Dockerfile's CMD

class ShellReader {
  readonly #source: Excerpt
  readonly #text: string
  readonly #script: Script = { commands: [], documents: [] }
  #at = 0
  #words: Excerpt[] = []
  /** The words that will end the here-documents of this line. */
  #terminators: string[] = []
  /** The bracket that closes the list we are in. In a list, the end of a line does not end the command. */
  #listCloser: ')' | ']' | undefined
  #isLineStart = true

  constructor(source: Excerpt) {
    this.#source = source
    this.#text = source.text
  }

  read(): Script {
    while (this.#at < this.#text.length) this.#step()
    this.#endCommand()
    return this.#script
  }

  #step(): void {
    const char = this.#text.charAt(this.#at)
    if (BLANKS.includes(char)) {
      this.#at++
    } else if (char === '\n') {
      this.#endLine()
    } else if (this.#take(CONTINUATION)) {
      this.#isLineStart = true
    } else if (char === '#' || (this.#isLineStart && this.#take(LINE_COMMENT))) {
      this.#skipComment()
    } else {
      this.#isLineStart = false
      if (!this.#takeListMark(char) && !this.#takeOperator(char)) this.#readWord()
    }
  }

  /** Units and Dockerfiles allow a line of comment among continued lines. */
  #skipComment(): void {
    const isAmongContinuedLines = this.#isLineStart && this.#words.length > 0
    this.#at = lineEnd(this.#text, this.#at) + (isAmongContinuedLines ? 1 : 0)
  }

  #endLine(): void {
    this.#at++
    this.#isLineStart = true
    if (!this.#listCloser) this.#endCommand()
    for (const terminator of this.#terminators) this.#readHereDocument(terminator)
    this.#terminators = []
  }

  #endCommand(): void {
    if (this.#words.length > 0) this.#script.commands.push(this.#words)
    this.#words = []
  }

  #readHereDocument(terminator: string): void {
    const start = this.#at
    let end = this.#text.length
    while (this.#at < end) {
      const line = this.#text.slice(this.#at, lineEnd(this.#text, this.#at))
      if (line.trim() === terminator) end = this.#at
      this.#at += line.length + 1
    }
    this.#script.documents.push(slice(this.#source, start, end))
  }

  #takeListMark(char: string): boolean {
    if (char === this.#listCloser) {
      this.#listCloser = undefined
      this.#at++
    } else if (char === ',' && this.#listCloser === ']') {
      this.#at++
    } else if (this.#take(ARRAY_START)) {
      this.#listCloser = ')'
    } else if (this.#take(JSON_LIST_START)) {
      this.#listCloser = ']'
    } else {
      return false
    }
    return true
  }

  #takeOperator(char: string): boolean {
    if (!OPERATORS.includes(char) || placeholderAt(this.#text, this.#at)) return false
    const terminator = this.#take(HERE_DOCUMENT)?.[1]
    if (terminator) {
      this.#terminators.push(terminator)
    } else {
      this.#at += this.#text.startsWith('<<<', this.#at) ? 3 : 1
      this.#endCommand()
    }
    return true
  }

  #readWord(): void {
    const pieces = [this.#piece(0)]
    while (!this.#isAtWordEnd()) {
      const char = this.#text[this.#at]
      const length = this.#peek(ORDINARY) || placeholderAt(this.#text, this.#at).length
      if (length > 0) pieces.push(this.#piece(length))
      else if (char === '\\') this.#readEscape(pieces)
      else if (char === '"' || char === "'") this.#readQuoted(char, pieces)
      else pieces.push(this.#piece(1))
    }
    this.#words.push(join(this.#source, pieces))
  }

  #isAtWordEnd(): boolean {
    const char = this.#text[this.#at]
    if (char === undefined || char === '\n' || BLANKS.includes(char)) return true
    if (this.#listCloser === ']' && (char === ',' || char === ']')) return true
    if (char === '\\') return this.#peek(CONTINUATION_BEFORE_BLANK) > 0
    return OPERATORS.includes(char) && !placeholderAt(this.#text, this.#at)
  }

  /** Before a letter or a space the backslash is kept: that is more often `\n`, a Windows path or a folded line. */
  #readEscape(pieces: Piece[]): void {
    if (this.#take(CONTINUATION)) return
    const isEscape = /[^\w\s]/.test(this.#text.charAt(this.#at + 1))
    pieces.push(isEscape ? this.#escapedPiece() : this.#piece(1))
  }

  #readQuoted(quote: string, pieces: Piece[]): void {
    const open = this.#at
    const isApostrophe = quote === "'" && /^[a-z]'(s|t|d|m|re|ve|ll)\b/i.test(this.#text.slice(open - 1, open + 4))
    if (isApostrophe || !this.#text.includes(quote, open + 1)) {
      pieces.push(this.#piece(1))
      return
    }
    this.#at++
    if (quote === "'") pieces.push(this.#piece(this.#text.indexOf("'", this.#at) - this.#at))
    else this.#readDoubleQuoted(pieces)
    this.#at++
  }

  #readDoubleQuoted(pieces: Piece[]): void {
    pieces.push(this.#piece(0))
    while (this.#at < this.#text.length && this.#text[this.#at] !== '"') {
      if (this.#take(CONTINUATION)) continue
      const isEscape = /^\\["\\$`/]/.test(this.#text.slice(this.#at, this.#at + 2))
      const length = this.#peek(ORDINARY) || placeholderAt(this.#text, this.#at).length || 1
      pieces.push(isEscape ? this.#escapedPiece() : this.#piece(length))
    }
  }

  /** Takes this many characters as they are. */
  #piece(length: number): Piece {
    const start = this.#at
    this.#at += length
    return { start, end: this.#at, text: this.#text.slice(start, this.#at) }
  }

  #escapedPiece(): Piece {
    const piece = this.#piece(2)
    return { ...piece, text: piece.text.slice(1) }
  }

  /** The length of a sticky pattern's match here. */
  #peek(pattern: RegExp): number {
    pattern.lastIndex = this.#at
    return pattern.test(this.#text) ? pattern.lastIndex - this.#at : 0
  }

  /** Moves past a sticky pattern's match here, if there is one. */
  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at
    const match = pattern.exec(this.#text)
    if (match) this.#at = pattern.lastIndex
    return match
  }
}
