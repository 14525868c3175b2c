import { initialRegistry } from './initial-registry.js'
import { inheritsFrom, type ProtocolClass } from './protocols/contract.js'
import type { Registry } from './protocols/registry.js'

/**
 * Ties an address to the registry that its bytes are written in. A registry that was given stays for good, while an
 * address made without one follows the default, which `addProtocol` and `removeProtocol` replace.
 */
export class Binding {
  // All is private, so that the deep equality of two addresses sees no difference in their bindings.
  readonly #registry: Registry
  readonly #added: readonly ProtocolClass[] | undefined
  readonly #extensions = new WeakMap<ProtocolClass, Binding>()

  /** `added` is the classes that it adds to the default, and undefined for a registry that was given. */
  constructor(registry: Registry, added: readonly ProtocolClass[] | undefined) {
    this.#registry = registry
    this.#added = added
    // A reactive proxy, as Vue makes, would hide the private fields. None is put around a frozen object.
    Object.freeze(this)
  }

  get registry(): Registry {
    return this.#registry
  }

  /** The binding for what is derived from an address now. */
  current(): Binding {
    return this === theDefault || !this.#added ? this : defaultWith(this.#added)
  }

  /** This binding with one more class. It is remembered, since a registry costs far more to build than an address. */
  with(protocol: ProtocolClass): Binding {
    if (protocol && this.#registry.get(protocol.code) === protocol) return this
    let extension = this.#extensions.get(protocol)
    if (!extension) {
      extension = new Binding(this.#registry.with(protocol), this.#added && [...this.#added, protocol])
      this.#extensions.set(protocol, extension)
    }
    return extension
  }
}

let theDefault = new Binding(initialRegistry, [])
const pinned = new WeakMap<Registry, Binding>()

export const defaultBinding = (): Binding => theDefault

/** The registry of addresses that are given none. */
export const defaultRegistry = (): Registry => theDefault.registry

export function setDefaultRegistry(registry: Registry): void {
  theDefault = new Binding(registry, [])
}

/** The default with these classes. One that the default has a subclass of, as the drop-in does, gives way to that. */
export function defaultWith(protocols: readonly ProtocolClass[]): Binding {
  let binding = theDefault
  for (const protocol of protocols) {
    const standIn = theDefault.registry.get(protocol?.code)
    binding = binding.with(standIn && inheritsFrom(standIn, protocol) ? standIn : protocol)
  }
  return binding
}

export function pinnedTo(registry: Registry): Binding {
  let binding = pinned.get(registry)
  if (!binding) {
    binding = new Binding(registry, undefined)
    pinned.set(registry, binding)
  }
  return binding
}
