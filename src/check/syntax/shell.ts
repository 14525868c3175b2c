import { patternOf, seems } from '../guesses.js'
import { type Edit, lengthAt } from '../text/edits.js'
import { type Excerpt, edited, slice } from '../text/excerpt.js'
import { lineEnd } from '../text/lines.js'
import { COMMENTS, type CommentStyle, commentEnd } from './comments.js'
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
  /** For the commands that are the items of an array, as in `NAME=(a b)`: the array's name. */
  readonly arrayNames: Map<readonly Excerpt[], string>
}

/** The limit on words, quotes and escapes. Each takes 100 to 200 bytes of memory. */
const MAX_NODES = 1_500_000

/** `isLines` is for text such as a .env file, where a variable without quotes may take the rest of its line. */
export function readShell(source: Excerpt, comments = COMMENTS.shell, isLines = false): Script | Obstacle {
  if (source.text.length > LIMITS.length) return new Obstacle(LIMITS.tooLong)
  return new ShellReader(source, comments, isLines).read()
}

const BLANKS = ' \t\r'
const OPERATORS = ';&|()<>'
const ORDINARY = /[\w/.:=-]+/y
const CONTINUATION = /[\\^`][ \t]{0,80}\r?\n/y // in a shell, a batch file and PowerShell
const CONTINUATION_BEFORE_BLANK = /[\\^`][ \t]{0,80}\r?\n(?=\s)/y
const HERE_DOCUMENT = /<<-? ?["'\\]?([A-Za-z_]\w*)["']?/y
const ARRAY_START = /(\w{1,80})\+?=\(/y
const JSON_LIST_START = /\[\s{0,80}(?=["'])/y // as in a Dockerfile's CMD
// Before a letter, or a space and a flag, a backslash is more often `\n`, a Windows path or a folded line.
const ESCAPE = /\\[^\w\s]/y
const ESCAPED_SPACE = /\\( |x20)(?=\w)/y // in a shell and a unit
const ESCAPE_IN_DOUBLE_QUOTES = /\\["\\$`/]/y
const ESCAPE_IN_DOLLAR_QUOTES = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/y

class ShellReader {
  readonly #source: Excerpt
  readonly #text: string
  readonly #comments: CommentStyle
  readonly #isLines: boolean
  readonly #script: Script = { commands: [], documents: [], arrayNames: new Map() }
  #at = 0
  #nodes = 0
  #words: Excerpt[] = []
  #wordStart = 0
  /** The edits that remove the quotes and escapes from the current word. */
  #edits: Edit[] = []
  /** The here-documents of this line. One that is given to `:` is a comment. */
  #hereDocuments: { terminator: string; isComment: boolean }[] = []
  /** The bracket that closes the current list. In a list, the end of a line does not end the command. */
  #listCloser: ')' | ']' | undefined
  #arrayName: string | undefined
  #isLineStart = true

  constructor(source: Excerpt, comments: CommentStyle, isLines: boolean) {
    this.#comments = comments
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
    } else if (!this.#takeComment()) {
      this.#isLineStart = false
      if (!this.#takeListMark(char) && !this.#takeOperator(char)) this.#readWord()
    }
  }

  #takeComment(): boolean {
    const end = commentEnd(this.#text, this.#at, this.#comments)
    if (end === this.#at) return false
    // Units and Dockerfiles allow a comment line among continued lines.
    const isAmongContinuedLines = this.#isLineStart && this.#words.length > 0
    this.#at = isAmongContinuedLines ? end + Number(this.#text[end] === '\n') : end
    return true
  }

  #endLine(): void {
    this.#at++
    this.#isLineStart = true
    if (!this.#listCloser) this.#endCommand()
    for (const { terminator, isComment } of this.#hereDocuments.splice(0)) {
      const body = this.#readHereDocument(terminator)
      if (!isComment) this.#script.documents.push(body)
    }
  }

  #endCommand(): void {
    const words = this.#words.splice(0)
    if (words.length > 0) this.#script.commands.push(words)
    if (this.#arrayName) this.#script.arrayNames.set(words, this.#arrayName)
    this.#arrayName = undefined
  }

  #readHereDocument(terminator: string): Excerpt {
    const start = this.#at
    let end = this.#text.length
    while (this.#at < end) {
      const line = this.#text.slice(this.#at, lineEnd(this.#text, this.#at))
      if (line.trim() === terminator) end = this.#at
      this.#at += line.length + 1
    }
    return slice(this.#source, start, end)
  }

  #takeListMark(char: string): boolean {
    if (char === this.#listCloser || (char === ',' && this.#listCloser === ']')) {
      if (char !== ',') this.#listCloser = undefined
      this.#at++
      return true
    }
    const arrayName = this.#take(ARRAY_START)?.[1]
    const closer = arrayName ? ')' : this.#take(JSON_LIST_START) ? ']' : undefined
    this.#arrayName = arrayName ?? this.#arrayName
    this.#listCloser = closer ?? this.#listCloser
    return closer !== undefined
  }

  #takeOperator(char: string): boolean {
    if (!OPERATORS.includes(char) || placeholderAt(this.#text, this.#at)) return false
    const terminator = this.#take(HERE_DOCUMENT)?.[1]
    if (terminator) {
      this.#hereDocuments.push({ terminator, isComment: this.#words[0]?.text === ':' })
    } else {
      this.#at += this.#text.startsWith('<<<', this.#at) ? 3 : 1
      this.#endCommand()
    }
    return true
  }

  #readWord(): void {
    this.#wordStart = this.#at
    this.#edits = []
    if (this.#isLines && this.#words.length === 0) this.#take(patternOf('unquotedList'))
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
    const isApostrophe = seems('apostrophe', this.#text, open)
    const close = this.#text.indexOf(quote, open + 1)
    const isDollar = open > this.#at
    // After other text, a `$` is more often the end of a pattern than the start of a string.
    const isPatternEnd = isDollar && this.#at > this.#wordStart && this.#text[this.#at - 1] !== '='
    if (isApostrophe || close < 0 || isPatternEnd) return false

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

  /** Moves past text that stays in the word as it is written. */
  #keep(): void {
    this.#at += this.#peek(ORDINARY) || placeholderAt(this.#text, this.#at).length || 1
  }

  /** Moves past `length` characters, and gives the word `text` in their place. False if `length` is 0. */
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
