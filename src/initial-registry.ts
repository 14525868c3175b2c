import { Registry } from './protocols/registry.js'

/** The default registry at start-up. The drop-in's tarball replaces this module with `initial-registry.drop-in.ts`. */
export const initialRegistry: Registry = Registry.standard
