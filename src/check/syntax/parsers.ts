// The build replaces this file with these libraries' browser builds. scripts/inline-parsers.mjs says why.
export { createScanner } from 'jsonc-parser'
export { Composer, isMap, isScalar, isSeq, Lexer, Parser } from 'yaml'
