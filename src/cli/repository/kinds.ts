// Tells configs from source code, and both from the files that a folder walk never reads.

import { basename, extname } from 'node:path'
import { decodeSource } from '../../check/internal.js'
import { attempt } from '../../errors.js'
import { readHead } from '../files.js'
import { anyName, wordsOf } from './globs.js'

/** Shell scripts count as configs. */
export type FileKind = 'config' | 'source' | 'other'

const setOf = (list: string): Set<string> => new Set(wordsOf(list))

const SOURCE_EXTENSIONS = setOf(`
  js mjs cjs jsx ts mts cts tsx vue svelte astro
  go rs c h cc cpp cxx hh hpp hxx m mm swift zig nim cr
  java kt kts scala groovy clj cljs cljc cs fs vb dart
  py pyx rb php pl pm lua r jl ex exs erl hrl hs ml elm gleam lisp el scm rkt
  sol move cairo vy`)

// Prose, and code that runs no node. The addresses in these are examples, and often wrong on purpose.
const OTHER_EXTENSIONS = setOf(`
  md markdown mdx mdown mkd rst adoc asciidoc html htm svg ipynb diff patch
  css scss less map wat asm pyi mli proto sql`)

const isNamedAsTestOutput = anyName(`
  *.golden *.golden.* *.expected *.expected.* *.approved.* *.received.* *.snap *.snap.* *.snapshot *.ambr *.stdout *.stderr`)

// Outside a folder of tests, these words may name a real config, such as that of a "golden" machine image.
const OUTPUT_IN_TEST_FOLDER = /(^|\/)(tests?|testdata|__tests__)\/(.*[/._-])?(goldens?|expected)([/._-]|$)/

const isExpectedTestOutput = (path: string): boolean =>
  isNamedAsTestOutput(basename(path)) || OUTPUT_IN_TEST_FOLDER.test(path)

const SKIPPED_FOLDERS = setOf('node_modules .git .hg .svn .jj __snapshots__')

/** Whether a walk never enters a folder with this name. */
export const isSkippedFolder = (name: string): boolean => SKIPPED_FOLDERS.has(name)

/** The kind of a file, as far as its path from the walk's first folder tells. */
export function kindByName(path: string): FileKind {
  const extension = extname(path).slice(1).toLowerCase()
  if (OTHER_EXTENSIONS.has(extension) || isExpectedTestOutput(path)) return 'other'
  return SOURCE_EXTENSIONS.has(extension) ? 'source' : 'config'
}

// Enough to tell what a file is, and to hold the whole of most configs.
const HEAD_LENGTH = 8192

const INTERPRETER = /^#!.*\b(python|node|deno|bun|ruby|perl|php|lua)[\d.]*(\s|$)/

/**
 * The kind of a file by its first bytes: binary data is `other`, and a script for an interpreter other than a shell is
 * `source`. `bytes` is the whole file, if the file is short.
 */
export function kindByContent(path: string): { kind: FileKind; bytes?: Uint8Array | undefined } {
  const head = readHead(path, HEAD_LENGTH)
  const text = attempt(() => decodeSource(head))
  if (text === undefined) return { kind: 'other' }
  return { kind: INTERPRETER.test(text) ? 'source' : 'config', bytes: head.length < HEAD_LENGTH ? head : undefined }
}
