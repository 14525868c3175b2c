import { decodeSource } from '../check/config/decode.js'
import { DIALECTS } from '../check/options.js'
import { protocolsFromCsv } from '../dialects/csv.js'
import { Registry } from '../protocols/registry.js'
import { choice } from './arguments.js'
import { fileError, readSource } from './files.js'

export const REGISTRY_OPTIONS = { dialect: { type: 'string' }, protocols: { type: 'string' } } as const

const REGISTRIES = { ...DIALECTS, standard: Registry.standard }

export function dialectNamed(option: string, name: string | undefined): Registry {
  return REGISTRIES[choice(option, name, Object.keys(REGISTRIES) as (keyof typeof REGISTRIES)[]) ?? 'standard']
}

/** The registry that `--dialect` and `--protocols` ask for. */
export async function registryFrom(values: {
  dialect?: string | undefined
  protocols?: string | undefined
}): Promise<Registry> {
  const dialect = dialectNamed('dialect', values.dialect)
  if (values.protocols === undefined) return dialect
  try {
    return dialect.with(...protocolsFromCsv(decodeSource(await readSource(values.protocols))))
  } catch (error) {
    throw fileError(values.protocols, error)
  }
}
