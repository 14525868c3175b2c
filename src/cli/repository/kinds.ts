import { extname } from 'node:path'
import { decodeSource } from '../../check/internal.js'
import { attempt } from '../../errors.js'
import { readFile, readHead } from '../files.js'

// The addresses in prose and in code are examples, test data and pieces of strings, and often wrong on purpose.
const PROSE = 'md markdown mdx mdown mkd rst adoc asciidoc html htm svg ipynb diff patch'
const CODE = `
  js mjs cjs jsx ts mts cts tsx vue svelte astro css scss less map snap
  go rs c h cc cpp cxx hh hpp hxx m mm swift zig nim cr wat asm
  java kt kts scala groovy clj cljs cljc cs fs vb dart
  py pyi pyx rb php pl pm lua r jl ex exs erl hrl hs ml mli elm gleam lisp el scm rkt
  sol move cairo vy proto sql`

const SKIPPED_EXTENSIONS = new Set(`${PROSE} ${CODE}`.split(/\s+/))

const SKIPPED_FOLDERS = new Set(['node_modules', '.git', '.hg', '.svn', '.jj'])

export const isSkippedFolder = (name: string): boolean => SKIPPED_FOLDERS.has(name)

/** Whether its name shows a file to be documentation or source code. Shell scripts count as configs. */
export function isProseOrCode(path: string): boolean {
  return SKIPPED_EXTENSIONS.has(extname(path).slice(1).toLowerCase())
}

// Enough to tell what a file is, and to hold the whole of most configs.
const HEAD_LENGTH = 8192

const INTERPRETER = /^#!.*\b(python|node|deno|bun|ruby|perl|php|lua)[\d.]*(\s|$)/

/** The bytes of a file, unless it starts as binary data does, or as a program that is no shell script. */
export async function readIfConfig(path: string): Promise<Uint8Array | undefined> {
  const head = readHead(path, HEAD_LENGTH)
  const text = attempt(() => decodeSource(head))
  const isBinary = text === undefined
  if (isBinary || INTERPRETER.test(text)) return undefined
  return head.length < HEAD_LENGTH ? head : readFile(path)
}
