import { type Edit, lengthAt } from '../text/edits.js'
import { type Excerpt, edited, slice } from '../text/excerpt.js'
import { lineEnd } from '../text/lines.js'
import { readEscapes } from './escapes.js'
import { placeholderAt } from './placeholders.js'
import { LIMITS, Obstacle } from './tree.js'

// One reader for scripts, .env files, units, Dockerfiles, and commands inside values. They differ in details, and a
// value may be no command at all, so nothing is a syntax error: an unclosed quote is a character like any other.

export interface Script {
  /** The words of each command. Quotes are gone, and placeholders are kept as they were written. */
  readonly commands: Excerpt[][]
  /** The bodies of here-documents. */
  readonly documents: Excerpt[]
}

/** Of words, quotes and escapes, each of which takes a hundred bytes or two. */
const MAX_NODES = 1_500_000

/** In `lines`, as in a .env file, a variable without quotes may take the rest of its line. */
export function readShell(source: Excerpt, isLines = false): Script | Obstacle {
  return source.text.length > LIMITS.length ? new Obstacle(LIMITS.tooLong) : new ShellReader(source, isLines).read()
}

const BLANKS = ' \t\r'
const OPERATORS = ';&|()<>'
const ORDINARY = /[\w/.:=-]+/y
const CONTINUATION = /[\\^`][ \t]{0,80}\r?\n/y // in a shell, a batch file and PowerShell
const CONTINUATION_BEFORE_BLANK = /[\\^`][ \t]{0,80}\r?\n(?=\s)/y
// As in units, INI, .properties and batch files. In a script, a command after "!" is meant to fail.
const LINE_COMMENT = /[;!]|\/\/\s|::\s|@?rem\s/iy
const HERE_DOCUMENT = /<<-? ?["'\\]?([A-Za-z_]\w*)["']?/y
const ARRAY_START = /\w{1,80}\+?=\(/y
const JSON_LIST_START = /\[\s{0,80}(?=["'])/y // as in a Dockerfile's CMD
const VARIABLE_WITH_PATHS = /\w{1,80}=[^\s"'\\]+( +\/[^\s"'\\]+){1,999}(?= *\r?$| +#)/my
// Before a letter, or a space and a flag, a backslash is more often `\n`, a Windows path or a folded line.
const ESCAPE = /\\[^\w\s]/y
const ESCAPED_SPACE = /\\( |x20)(?=\w)/y // in a shell and a unit
const ESCAPE_IN_DOUBLE_QUOTES = /\\["\\$`/]/y
const ESCAPE_IN_DOLLAR_QUOTES = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/y

class ShellReader {
  readonly #source: Excerpt
  readonly #text: string
  readonly #isLines: boolean
  readonly #script: Script = { commands: [], documents: [] }
  #at = 0
  #nodes = 0
  #words: Excerpt[] = []
  #wordStart = 0
  /** What takes the quotes and escapes out of the current word. */
  #edits: Edit[] = []
  /** The words that will end the here-documents of this line. */
  #terminators: string[] = []
  /** The bracket that closes the list we are in. In a list, the end of a line does not end the command. */
  #listCloser: ')' | ']' | undefined
  #isLineStart = true

  constructor(source: Excerpt, isLines: boolean) {
    this.#isLines = isLines
    this.#source = source
    this.#text = source.text
  }

  read(): Script | Obstacle {
    while (this.#at < this.#text.length && this.#nodes <= MAX_NODES) this.#step()
    this.#endCommand()
    return this.#nodes > MAX_NODES ? new Obstacle(LIMITS.tooMany) : this.#script
  }

  #step(): void {
    const char = this.#text.charAt(this.#at)
    if (BLANKS.includes(char)) {
      this.#at++
    } else if (char === '\n') {
      this.#endLine()
    } else if (this.#take(CONTINUATION)) {
      this.#isLineStart = true
    } else if (char === '#' || (this.#isLineStart && this.#peek(LINE_COMMENT))) {
      // Units and Dockerfiles allow a line of comment among continued lines.
      const isAmongContinuedLines = this.#isLineStart && this.#words.length > 0
      this.#at = lineEnd(this.#text, this.#at) + (isAmongContinuedLines ? 1 : 0)
    } else {
      this.#isLineStart = false
      if (!this.#takeListMark(char) && !this.#takeOperator(char)) this.#readWord()
    }
  }

  #endLine(): void {
    this.#at++
    this.#isLineStart = true
    if (!this.#listCloser) this.#endCommand()
    for (const terminator of this.#terminators.splice(0)) this.#readHereDocument(terminator)
  }

  #endCommand(): void {
    if (this.#words.length > 0) this.#script.commands.push(this.#words.splice(0))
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
    if (char === this.#listCloser || (char === ',' && this.#listCloser === ']')) {
      if (char !== ',') this.#listCloser = undefined
      this.#at++
      return true
    }
    const closer = this.#take(ARRAY_START) ? ')' : this.#take(JSON_LIST_START) ? ']' : undefined
    this.#listCloser = closer ?? this.#listCloser
    return closer !== undefined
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
    this.#wordStart = this.#at
    this.#edits = []
    if (this.#isLines && this.#words.length === 0) this.#take(VARIABLE_WITH_PATHS)
    while (!this.#isAtWordEnd()) {
      if (this.#drop(this.#peek(CONTINUATION)) || this.#readQuoted()) continue
      const escaped = this.#at > this.#wordStart && this.#drop(this.#peek(ESCAPED_SPACE), ' ')
      if (!escaped && !this.#drop(this.#peek(ESCAPE), this.#text.charAt(this.#at + 1))) this.#keep()
    }
    this.#nodes++
    this.#words.push(edited(slice(this.#source, this.#wordStart, this.#at), this.#edits))
  }

  #isAtWordEnd(): boolean {
    const char = this.#text[this.#at]
    if (char === undefined || char === '\n' || BLANKS.includes(char) || this.#nodes > MAX_NODES) return true
    if (this.#listCloser === ']' && (char === ',' || char === ']')) return true
    if (OPERATORS.includes(char)) return !placeholderAt(this.#text, this.#at)
    return this.#peek(CONTINUATION_BEFORE_BLANK) > 0
  }

  /** Reads '…', "…" or $'…', if one starts here. */
  #readQuoted(): boolean {
    const open = this.#text[this.#at] === '$' ? this.#at + 1 : this.#at
    const quote = this.#text[open]
    if (quote !== '"' && quote !== "'") return false
    const isApostrophe = /^[a-z]'(s|t|d|m|re|ve|ll)\b/i.test(this.#text.slice(open - 1, open + 4))
    const close = this.#text.indexOf(quote, open + 1)
    // After other text, a `$` is more often the end of a pattern.
    const isDollar = open > this.#at
    if (isApostrophe || close < 0 || (isDollar && /[^\s=]/.test(this.#text.charAt(this.#at - 1)))) return false

    this.#drop(open + 1 - this.#at)
    if (quote === "'" && !isDollar) this.#at = close
    while (this.#at < this.#text.length && this.#text[this.#at] !== quote && this.#nodes <= MAX_NODES) {
      if (this.#text[this.#at] === '\\' && this.#drop(this.#peek(CONTINUATION))) continue
      const length = this.#peek(quote === '"' ? ESCAPE_IN_DOUBLE_QUOTES : ESCAPE_IN_DOLLAR_QUOTES)
      const sequence = slice(this.#source, this.#at, this.#at + length)
      if (length === 0) this.#keep()
      else this.#drop(length, quote === '"' ? sequence.text.charAt(1) : readEscapes(sequence).text)
    }
    if (this.#at < this.#text.length) this.#drop(1)
    return true
  }

  /** Moves past what stands for itself. */
  #keep(): void {
    this.#at += this.#peek(ORDINARY) || placeholderAt(this.#text, this.#at).length || 1
  }

  /** Moves past this many characters, for which the word has `text`. Says whether there were any. */
  #drop(length: number, text = ''): boolean {
    if (length === 0) return false
    const start = this.#at - this.#wordStart
    this.#edits.push({ start, end: start + length, text })
    this.#at += length
    this.#nodes++
    return true
  }

  #peek(sticky: RegExp): number {
    return lengthAt(this.#text, this.#at, sticky)
  }

  /** Moves past a sticky pattern's match here, if there is one. */
  #take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.#at
    const match = sticky.exec(this.#text)
    if (match) this.#at = sticky.lastIndex
    return match
  }
}
