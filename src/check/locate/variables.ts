import { patternOf } from '../guesses.js'
import type { Span } from '../text/edits.js'
import { printerIn } from './command.js'
import { searchAround, searchInCommand, wordsBefore } from './searches.js'

const REFERENCE = /\$[{(]?(\w+)[})]?|%(\w+)%|\{\{-? *\.?(\w+)(?: \| \w+)? *-?\}\}/g

/** Their last argument is as often a replacement as a pattern. */
const EDITORS = ['sed', 'gsed', 'awk', 'gawk', 'perl']

/** Ansible runs a task once for each item under these keys, and calls that item `item`. */
export const LOOP_KEYS = ['loop', 'with_items']

const MAX_NESTED_LOOPS = 2

/** The variable that gets each item of a list, if these words before the list start a loop. */
function loopVariable([first = '', second]: readonly string[]): string | undefined {
  if (first === 'for') return second
  return LOOP_KEYS.includes(first) ? 'item' : undefined
}

/** What a file does with its variables. Each question reads the file once, when it is first asked. */
export class Variables {
  readonly #code: () => string
  #appended: Set<string> | undefined
  #extended: Set<string> | undefined
  #references: Map<string, Span[]> | undefined
  readonly #isSearchedFor = new Map<string, boolean>()

  /** `code` gives the file without its comments. */
  constructor(code: () => string) {
    this.#code = code
  }

  /** Whether the file changes the variable by adding to its value. */
  isAppendedTo(name: string): boolean {
    this.#appended ??= this.#namesMatching(patternOf('appendedVariable'))
    return this.#appended.has(name)
  }

  /** Whether the file uses the variable as the start of a longer text. */
  isExtended(name: string): boolean {
    this.#extended ??= this.#namesMatching(patternOf('extendedVariable'))
    return this.#extended.has(name)
  }

  /**
   * Whether the file uses the variable only to search, compare or remove. Printing it is not a use. `loops` counts
   * the loops that led to this variable.
   */
  isSearchedFor(name: string, loops = 0): boolean {
    const isSearchedFor = this.#isSearchedFor.get(name) ?? this.#hasOnlySearches(name, loops)
    this.#isSearchedFor.set(name, isSearchedFor)
    return isSearchedFor
  }

  #hasOnlySearches(name: string, loops: number): boolean {
    const code = this.#code()
    this.#references ??= referencesIn(code)
    let hasSearch = false
    for (const reference of this.#references.get(name) ?? []) {
      const words = wordsBefore(code, reference.start)
      if (printerIn(words) >= 0) continue
      const isEdited = words.some((word) => EDITORS.includes(word))
      // After `for ITEM in $LIST`, the uses of ITEM are uses of LIST.
      const item = loops < MAX_NESTED_LOOPS ? loopVariable(words) : undefined
      const isSearch = item
        ? this.isSearchedFor(item, loops + 1)
        : searchAround(code, reference) || (!isEdited && searchInCommand(words))
      if (!isSearch) return false
      hasSearch = true
    }
    return hasSearch
  }

  #namesMatching(pattern: RegExp): Set<string> {
    return new Set(Array.from(this.#code().matchAll(pattern), nameIn))
  }
}

const nameIn = ([, ...groups]: RegExpExecArray): string => groups.find(Boolean) ?? ''

function referencesIn(code: string): Map<string, Span[]> {
  const references = new Map<string, Span[]>()
  for (const match of code.matchAll(REFERENCE)) {
    const spans = references.get(nameIn(match)) ?? []
    spans.push({ start: match.index, end: match.index + match[0].length })
    references.set(nameIn(match), spans)
  }
  return references
}
