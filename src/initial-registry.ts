import { Registry } from './protocols/registry.js'

/** The default registry at start-up. The drop-in's tarball differs from the plain one in this module alone. */
export const initialRegistry: Registry = Registry.standard
