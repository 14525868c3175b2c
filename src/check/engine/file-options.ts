import { refuse } from '../../errors.js'
import type { SearchOptions } from '../locate/in-file.js'
import type { Purpose } from '../locate/occurrence.js'
import { type CheckOptions, type Settings, settingsOf, type Target } from '../options.js'
import { isRuleId } from '../rules/all.js'

/**
 * The options of `checkConfig`. `target` overrides the target of a known program. `role` applies to the addresses whose
 * setting gives them no role.
 */
export interface ConfigOptions extends CheckOptions {
  /** The file's name, which helps to detect its format and its program. Without it, only the content is used. */
  filename?: string | undefined
  /** The ids of the rules to suppress. */
  ignore?: readonly string[] | undefined
  /** The names of a program's own protocols, such as `grpc`. The address before such a protocol is still checked. */
  vendorProtocols?: readonly string[] | undefined
}

/** Checked options. */
export interface ConfigSettings extends SearchOptions {
  readonly ignore: readonly string[]
  readonly vendorProtocols: readonly string[]
  /** Only errors are fixed. */
  readonly keepsWarnings?: boolean
  /** The settings for an address to which the file gives this target and role. */
  forAddress(use: Purpose): Settings
}

const PROTOCOL_NAME = /^[^/\s]+$/

export const isProtocolName = (name: string): boolean => PROTOCOL_NAME.test(name)

export function configSettingsOf(options: ConfigOptions | undefined): ConfigSettings {
  const { filename = '', ignore = [], vendorProtocols = [] } = options ?? {}
  if (typeof filename !== 'string') refuse("a file's name", filename, 'invalid-input')
  checkList(ignore, 'the id of a rule', isRuleId)
  checkList(vendorProtocols, "a protocol's name", isProtocolName)

  const given = settingsOf(options)
  const byTarget = new Map<Target | undefined, Settings>([[undefined, given]])
  function forAddress({ target, role = given.role }: Purpose): Settings {
    const settings = byTarget.get(target) ?? settingsOf({ ...options, target: given.target ?? target })
    byTarget.set(target, settings)
    return role === settings.role ? settings : { ...settings, role }
  }
  return { filename, registry: given.registry, hasRole: given.role !== undefined, ignore, vendorProtocols, forAddress }
}

function checkList(list: unknown, item: string, isValid: (text: string) => boolean): void {
  if (!Array.isArray(list)) refuse(`an array, each item ${item}`, list, 'invalid-input')
  for (const text of list) if (typeof text !== 'string' || !isValid(text)) refuse(item, text, 'invalid-input')
}
