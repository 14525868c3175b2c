// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the examples are written in other languages
import { type Guess, seems } from '../guesses.js'
import type { Span } from '../text/edits.js'
import { lineBefore, statementBefore } from '../text/lines.js'
import { inSnakeCase, unionOf } from '../text/patterns.js'
import { baseName } from './known.js'

// A migration script names the old address on purpose. Fixing that address would make the script remove the good one.

/**
 * How a file searches for an address.
 * - `pattern`: the text is a pattern, which may hold half an address. It is not checked.
 * - `whole`: the whole address is compared or removed. A fault in it is a warning, and its fix is only suggested.
 */
export type Search = 'pattern' | 'whole'

interface SearchSign extends Guess {
  /**
   * What the pattern is tried on. Names are in snake case. `before` and `after` are the text next to the address, and
   * `around` is both, with a zero between them.
   */
  readonly on: 'command' | 'name' | 'action' | 'function' | 'before' | 'after' | 'around'
  readonly search: Search
}

const BAD = '/ip4/localhost/tcp/5001'

/** The commands, names, functions and operators that search, compare or remove. The first row that matches counts. */
export const SEARCHES = {
  patternCommand: {
    reason: 'These commands take patterns',
    on: 'command',
    search: 'pattern',
    pattern: /^([efz]?grep|rg|ag|ack|g?sed|g?awk|perl|findstr|select_string|sls)$/,
    example: ['a.sh', `grep -q ${BAD} config`, 'no finding'],
  },
  removingCommand: {
    reason: 'A command or a subcommand says by its name that it removes or compares',
    on: 'command',
    search: 'whole',
    pattern: /(^|_)(rm|remove|del|delete|unset|disconnect|close|diff|compare|assert|expect)(_|$)/,
    example: ['a.sh', `ipfs swarm disconnect ${BAD}`, 'reported'],
  },
  patternName: {
    reason: 'A flag, a key or a variable says by its name that it holds a pattern',
    on: 'name',
    search: 'pattern',
    pattern: /(^|_)(regexp?|pattern)s?$|^insert(after|before)$/,
    example: ['a.yaml', `regexp: ${BAD}`, 'no finding'],
  },
  oldOrWantedName: {
    reason: 'A flag, a key or a variable says by its name that it holds what is to be found or removed',
    on: 'name',
    search: 'whole',
    pattern: unionOf([
      /(^|_)(rm|removed?|del|delete|excluded?|old|obsolete|stale|expect(ed)?)(_|$)/,
      /(^|_)(search(_string|_for)?|find|match(es)?|contains|equals)$|^(from|before)$/,
    ]),
    example: ['a.sh', `peers --remove ${BAD}`, 'reported'],
  },
  removingAction: {
    reason: 'Ansible, JSON Patch and JSON-RPC name the action in a key beside the address',
    on: 'action',
    search: 'whole',
    pattern: /^(\w+_)?(absent|remove|delete|disconnect)(_|$)|^test$/,
    example: ['a.yaml', `lineinfile: { line: ${BAD}, state: absent }`, 'reported'],
  },
  patternFunction: {
    reason: 'The first address that these functions take is a pattern or a part of a text',
    on: 'function',
    search: 'pattern',
    pattern:
      /(^|_)((starts|ends)_?with|(has|trim|strip)_?prefix|contains|match|search|g?sub|split|replace(_all)?)$|^(test|escape)$/,
    example: ['a.sh', `jq 'select(startswith("${BAD}"))'`, 'no finding'],
  },
  comparingFunction: {
    reason: 'These functions compare, look up or remove their argument',
    on: 'function',
    search: 'whole',
    pattern:
      /(^|_)(remove|del|delete|discard|difference|(set)?subtract|without|reject|equals?|eq|ne|ifn?eq|has|includes|index|assert)(_|$)/,
    example: ['a.yaml', `peers: "{{ peers | difference(['${BAD}']) }}"`, 'reported'],
  },
  patternOperator: {
    reason: 'A pattern follows these operators',
    on: 'before',
    search: 'pattern',
    pattern: unionOf(
      [
        /(=~|\s-[ci]?(not)?(match|like|replace|split)|\si?like(?= ')) *\(?\\?["']?$/, // Bash, PowerShell and SQL
        /\$\{\w+(##?|%%?|\/\/?)["']?$|\$\((pat)?subst $/, // ${name#pattern}, and Make
        /(\bs[|#@]["']?|\^)$/, // a substitution of sed, and an anchor
      ],
      'i',
    ),
    example: ['a.ps1', `$config -replace '${BAD}', $new`, 'no finding'],
  },
  comparisonBefore: {
    reason: 'These operators compare or remove what follows them',
    on: 'before',
    search: 'whole',
    pattern: unionOf(
      [
        /([=!~]=|\s(eq|ne|equ|neq)(?= ["'])|\s-[ci]?(eq|ne|(not)?(contains|in))|\bcase|\bwhen) *(@?[[(] *)?\\?["']?$/,
        /((\[|\btest) (?! *\{)[^;&]* |\bwhere [^;&]*)= *["']?$/, // [ "$a" = … ], and SQL
        /[\w)\]] ?-=? ?@?[[(][^\])]*$|-= ?["']$|[ (](?<!\bfor [\w, ]{1,40})in ?[[(][^\])]*$/, // a list that is subtracted or searched
        /(\{\{-?|[(|]) *(if |else if )?(eq|ne|has|contains|without|replace) [^/|}]*$|\$\(filter(-out)? $/, // Helm and Make
        /\/(rm|remove|disconnect)\?\w+=$|\s(-X|--request) ?DELETE [^;|]*$/, // an HTTP API
      ],
      'i',
    ),
    example: ['a.sh', `[ "$api" = "${BAD}" ]`, 'reported'],
  },
  membership: {
    reason: 'A template looks for the text before "in"',
    on: 'after',
    search: 'pattern',
    pattern: /^\\?["'] ?(not )?in /,
    example: ['a.yaml', `when: "'${BAD}' not in config"`, 'no finding'],
  },
  comparisonAfter: {
    reason: 'These operators compare what precedes them',
    on: 'after',
    search: 'whole',
    pattern: /^\\?["']? *([=!]=|-[ci]?(eq|ne|(not)?in)\s|= .* \]|\.equals\()/i,
    example: ['a.sh', `[[ "${BAD}" == "$api" ]]`, 'reported'],
  },
  pipeToRemoval: {
    reason: 'A pipe gives the address to a command that removes it',
    on: 'after',
    search: 'whole',
    pattern: /^[^\n;&]*(?<!\|)\|(?! *rm )( *while [^\n;]*[;\n]\s*do\s+)?[^\n;&|]* (rm|remove|disconnect)(\s|$)/,
    example: ['a.sh', `echo ${BAD} | xargs ipfs bootstrap rm`, 'reported'],
  },
  firstOfTwo: {
    reason: 'A command that replaces text takes the old text before the new one',
    on: 'around',
    search: 'whole',
    pattern: /\0(?=["']? +["']?[/$])(?<=\b(\w*replace\w*|sd|rpl) [^;|&]*)/i,
    example: ['a.sh', `replace_in_file config ${BAD} "$NEW"`, 'reported'],
  },
  caseLabel: {
    reason: "An address between the start of a line and a closing bracket is a label of a shell's `case`",
    on: 'around',
    search: 'whole',
    pattern: /^(\s*|.*\| ?|.*\bin )["']?\0["']?( ?\| ?[^\s()|]+)*\)[^\0]*;;/,
    example: ['a.sh', `case $api in\n  ${BAD}) migrate ;;\nesac`, 'reported'],
  },
} satisfies Record<string, SearchSign>

const SIGNS: readonly SearchSign[] = Object.values(SEARCHES)

const searchBy = (on: SearchSign['on'], text: string): Search | undefined =>
  SIGNS.find((sign) => sign.on === on && sign.pattern.test(text))?.search

/** Longer words, such as peer ids, are random, and may contain "rm" or "old" by chance. */
const MAX_NAME_LENGTH = 40

/** For the name of a flag, a key or a variable. */
export const searchOfName = (name: string): Search | undefined =>
  name === '' || name.length > MAX_NAME_LENGTH || name.includes('/') ? undefined : searchBy('name', inSnakeCase(name))

export const searchOfAction = (action: string): Search | undefined => searchBy('action', inSnakeCase(action))

/** The name of the command that a word may call. A portable script calls a tool through a variable, such as `$SED`. */
export function commandName(word: string): string {
  if (word.startsWith('-') || word.includes('=') || seems('startOfAddress', word)) return ''
  const name = baseName(word)
  return name.length > MAX_NAME_LENGTH ? '' : inSnakeCase(name)
}

const MAX_WORDS_AFTER_RUNNER = 20

/** Whether the word at `at` could be the name of a command. The `rg` in `--name rg` could not. */
export function isCommandAt(words: readonly string[], at: number): boolean {
  const before = words.slice(Math.max(0, at - MAX_WORDS_AFTER_RUNNER), at)
  return !seems('takesName', before.at(-1) ?? '') || before.some((word) => seems('runsCommand', baseName(word)))
}

/** The first word of a command that searches with the words after it. */
export function searchInCommand(words: readonly string[]): { at: number; search: Search } | undefined {
  for (const [at, word] of words.entries()) {
    const search = searchBy('command', commandName(word))
    if (!search) continue
    const next = words[at + 1] ?? ''
    if (search === 'pattern' && isCommandAt(words, at) && !seems('plainWord', next)) return { at, search }
    // In `ipfs bootstrap --quiet rm ADDRESS`, the flag is a switch.
    if (search === 'whole' && (isCommandAt(words, at) || seems('startOfAddress', next))) return { at, search }
  }
  return undefined
}

/** The innermost call that is not closed, if none of its earlier arguments has a slash. */
const OPEN_CALL = /\b(\w+)!? ?\(([^()/]|\([^()]*\))*$/
const LOOK_AHEAD = 200

/** By the operator next to a span of a file, or the function that takes it. `code` has no comments. */
export function searchAround(code: string, { start, end }: Span): Search | undefined {
  const before = statementBefore(code, start)
  const after = code.slice(end, end + LOOK_AHEAD)
  const call = before.includes('(') ? OPEN_CALL.exec(before)?.[1] : undefined
  return (
    searchBy('before', before) ??
    searchBy('after', after) ??
    searchBy('around', `${before}\0${after}`) ??
    (call === undefined ? undefined : searchBy('function', inSnakeCase(call)))
  )
}

const COMMAND_SEPARATOR = /&&|\|\||; | \| /
const WORD = /[\w./-]+/g

/** The words of the command before an offset, for text that no reader has split into words. */
export const wordsBefore = (code: string, at: number): string[] =>
  lineBefore(code, at).split(COMMAND_SEPARATOR).at(-1)?.match(WORD) ?? []
