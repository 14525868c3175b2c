import { refuse } from '../../errors.js'
import type { SearchOptions } from '../locate/in-file.js'
import type { Purpose } from '../locate/occurrence.js'
import { type CheckOptions, type Settings, settingsOf, type Target } from '../options.js'
import { isRuleId } from '../rules/all.js'

/** What is known about a file. `target` overrides that of a known program, and `role` is for values that have none. */
export interface ConfigOptions extends CheckOptions {
  /** A hint of the syntax and the program. Without it, both are told from the text. */
  filename?: string | undefined
  /** The ids of rules whose findings are left out. */
  ignore?: readonly string[] | undefined
  /** Names of a program's own protocols, such as `grpc`. What precedes one is checked, and what it holds is not. */
  vendorProtocols?: readonly string[] | undefined
}

/** Checked options. */
export interface ConfigSettings extends SearchOptions {
  readonly ignore: readonly string[]
  readonly vendorProtocols: readonly string[]
  /** Warnings are left out of the fixes. */
  readonly keepsWarnings?: boolean
  /** For an address with this target and role, as far as the file tells them. */
  forAddress(use: Purpose): Settings
}

export function configSettingsOf(options: ConfigOptions | undefined): ConfigSettings {
  const { filename = '', ignore = [], vendorProtocols = [] } = options ?? {}
  if (typeof filename !== 'string') refuse("a file's name", filename, 'invalid-input')
  checkList(ignore, 'the id of a rule', isRuleId)
  checkList(vendorProtocols, "a protocol's name", (name) => /^[^/\s]+$/.test(name))

  const given = settingsOf(options)
  const byTarget = new Map<Target | undefined, Settings>([[undefined, given]])
  function forAddress({ target, role = given.role }: Purpose): Settings {
    const settings = byTarget.get(target) ?? settingsOf({ ...options, target: given.target ?? target })
    byTarget.set(target, settings)
    return role === settings.role ? settings : { ...settings, role }
  }
  return { filename, registry: given.registry, ignore, vendorProtocols, forAddress }
}

function checkList(list: unknown, item: string, isValid: (text: string) => boolean): void {
  if (!Array.isArray(list)) refuse(`an array, each item ${item}`, list, 'invalid-input')
  for (const text of list) if (typeof text !== 'string' || !isValid(text)) refuse(item, text, 'invalid-input')
}
