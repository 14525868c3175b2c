export { dohResolver } from './doh.js'
export type { Resolver } from './lookups.js'
export { type ResolveOptions, resolve } from './resolve.js'
