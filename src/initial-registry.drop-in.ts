import { version13Registry } from './drop-in/registry.js'
import type * as plain from './initial-registry.js'

/** The drop-in's default registry at start-up. Its tarball has this module in place of `initial-registry.js`. */
export const initialRegistry: typeof plain.initialRegistry = version13Registry
