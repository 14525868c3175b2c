// Rust keeps unit tests beside the code, and marks them with attributes.

import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { Span } from '../../check/index.js'
import { unionOf } from '../../check/internal.js'

/** `#[cfg(test)]`, `#[cfg(all(…, test))]`, `#[test]` and `#[tokio::test]`. */
const TEST_ATTRIBUTE =
  /#!?\[\s*(?:cfg\(\s*(?:all\((?:(?:[^()\]]|\([^()\]]{0,200}\)){0,200},)?\s*)?|(?:\w+::)?)test\b(?!::)[^\]]{0,200}\]/
/** `#[cfg(any(test, feature = "test-utils"))]`, which shares helpers with the tests of other crates. */
const TEST_HELPER_ATTRIBUTE = /#!?\[cfg\(any\(test,\s*feature\s*=\s*"test(?:ing|[-_](?:util|helper)s?)?"\)\)\]/
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/
// A string ends at a quote after an even number of backslashes. A loop over its escapes could overflow the stack.
const STRING = /\b[bc]?r(#*)"[\s\S]*?(?:"\1|$)|"(?:[\s\S]*?[^\\])??(?:\\\\)*(?:"|\\?$)/
const CHARACTER = /'(?:[^'\\]|\\.[^']{0,8})'/
const WORD_OR_DELIMITER = /\w+|[()[\]{};,]/

const TOKEN = unionOf([TEST_ATTRIBUTE, TEST_HELPER_ATTRIBUTE, COMMENT, STRING, CHARACTER, WORD_OR_DELIMITER], 'g')
const DECLARATIONS = ['fn', 'impl', 'struct', 'enum', 'trait', 'type', 'const', 'static', 'let']

/** Each test attribute, with the module, function, field or other item that it applies to. */
function* testItemsIn(text: string): Generator<Span> {
  const tokens = text.matchAll(TOKEN)
  for (const { 0: token, index } of tokens) {
    if (token.startsWith('#')) yield { start: index, end: endOfItem(tokens, token.startsWith('#!')) ?? text.length }
  }
}

/** Consumes the tokens of one item. An inner attribute, `#![…]`, applies to the rest of the block that it is in. */
function endOfItem(tokens: Iterator<RegExpExecArray, undefined>, isInner: boolean): number | undefined {
  let depth = 0
  // A comma ends a field or a list item, but in a declaration it may separate type parameters.
  let isDeclaration = false
  for (let match = tokens.next().value; match; match = tokens.next().value) {
    const { 0: token, index } = match
    isDeclaration ||= DECLARATIONS.includes(token)
    if ('([{'.includes(token)) depth++
    if (')]}'.includes(token)) depth--
    const isEnd = token === '}' || token === ';' || (token === ',' && !isDeclaration)
    if (depth < 0 || (depth === 0 && isEnd && !isInner)) return index + 1
  }
  return undefined
}

const NOT_A_LINE_END = /[^\n]/gu

/** The text with spaces in place of the code that is compiled only for tests. */
export function withoutRustTests(text: string): string {
  let result = ''
  let copied = 0
  for (const { start, end } of testItemsIn(text)) {
    result += text.slice(copied, start) + text.slice(start, end).replace(NOT_A_LINE_END, ' ')
    copied = end
  }
  return result + text.slice(copied)
}

/** Whether a `#[cfg(test)] mod name;` declares this file, or a module that contains it. */
export function isRustTestModule(path: string): boolean {
  const file = resolve(path)
  let module = basename(file) === 'mod.rs' ? dirname(file) : file.slice(0, -'.rs'.length)
  for (;;) {
    const folder = dirname(module)
    const candidates = [`${folder}.rs`, ...['mod.rs', 'lib.rs', 'main.rs'].map((name) => join(folder, name))]
    const parents = candidates.filter((parent) => existsSync(parent) && statSync(parent).isFile())
    if (parents.length === 0 || folder === module) return false
    if (parents.some((parent) => testModulesIn(readFileSync(parent, 'utf8')).includes(basename(module)))) return true
    module = folder
  }
}

const MODULE_DECLARATION = /\bmod\s+(\w+)\s*;$/

function testModulesIn(text: string): (string | undefined)[] {
  return Array.from(testItemsIn(text), ({ start, end }) => MODULE_DECLARATION.exec(text.slice(start, end))?.[1])
}
