import { initialRegistry } from './initial-registry.js'
import { inheritsFrom, type ProtocolClass } from './protocols/contract.js'
import type { Registry } from './protocols/registry.js'

/**
 * Links an address to the registry that its bytes are written in. An address that was given a registry keeps it.
 * Any other address follows the default registry, which `addProtocol` and `removeProtocol` replace.
 */
export class Binding {
  // No field is enumerable, so that deep equality sees no difference between the bindings of two addresses.
  declare readonly registry: Registry
  readonly #added: readonly ProtocolClass[] | undefined
  readonly #extensions = new WeakMap<ProtocolClass, Binding>()

  /**
   * `added` lists the classes that this binding adds to the default registry.
   * It is undefined for a pinned registry.
   */
  constructor(registry: Registry, added: readonly ProtocolClass[] | undefined) {
    // This field is not #private, because Vitest prints a deep copy of an address, and printing needs the registry.
    Object.defineProperty(this, 'registry', { value: registry })
    this.#added = added
    // A reactive proxy, such as Vue's, would hide the private fields. Vue does not wrap a frozen object.
    Object.freeze(this)
  }

  /** The binding for a derived address. It differs from this one if the default registry has changed. */
  current(): Binding {
    return this === theDefault || !this.#added ? this : defaultWith(this.#added)
  }

  /**
   * This binding with one more class.
   * The result is cached, because a registry is much slower to build than an address.
   */
  with(protocol: ProtocolClass): Binding {
    if (protocol && this.registry.get(protocol.code) === protocol) return this
    let extension = this.#extensions.get(protocol)
    if (!extension) {
      extension = new Binding(this.registry.with(protocol), this.#added && [...this.#added, protocol])
      this.#extensions.set(protocol, extension)
    }
    return extension
  }
}

let theDefault = new Binding(initialRegistry, [])
const pinned = new WeakMap<Registry, Binding>()

export const defaultBinding = (): Binding => theDefault

/** The registry that is used when the caller passes none. */
export const defaultRegistry = (): Registry => theDefault.registry

export function setDefaultRegistry(registry: Registry): void {
  theDefault = new Binding(registry, [])
}

/**
 * The default binding plus these classes.
 * If the default has a subclass of one, as in the drop-in, the subclass is kept.
 */
export function defaultWith(protocols: readonly ProtocolClass[]): Binding {
  let binding = theDefault
  for (const protocol of protocols) {
    const registered = theDefault.registry.get(protocol?.code)
    binding = binding.with(registered && inheritsFrom(registered, protocol) ? registered : protocol)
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
