import { decodeSource, redact, TARGETS } from '../check/internal.js'
import { goRegistry, jsRegistry, protocolsFromCsv, rustRegistry } from '../dialects/index.js'
import { Registry } from '../protocols/registry.js'
import { choice } from './arguments.js'
import { fileError, readSource, reasonOf } from './files.js'

export const REGISTRY_OPTIONS = { dialect: { type: 'string' }, protocols: { type: 'string' } } as const

const REGISTRIES = { go: goRegistry, rust: rustRegistry, js: jsRegistry, standard: Registry.standard }

/** The registry that this value of `--dialect` or `--to-dialect` names. */
export function dialectNamed(option: string, value: string | undefined): Registry {
  const name = choice(option, value, [...TARGETS, 'standard'])
  return REGISTRIES[name ?? 'standard']
}

/** The registry that `--dialect` and `--protocols` select. */
export async function registryFrom(values: {
  dialect?: string | undefined
  protocols?: string | undefined
}): Promise<Registry> {
  const dialect = dialectNamed('dialect', values.dialect)
  if (values.protocols === undefined) return dialect
  try {
    const csv = decodeSource(await readSource(values.protocols))
    return dialect.with(...protocolsFromCsv(csv))
  } catch (error) {
    // The reason may quote a line of the file, which may not be a CSV table at all.
    throw fileError(values.protocols, new Error(reasonOf(error).replace(/(?<=found ).*/s, redact)))
  }
}
