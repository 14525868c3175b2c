// What `check` and `probe` read, and with which options.

import type { ConfigOptions, ConfigReport } from '../check/index.js'
import { BinaryFileError, ROLES, TARGETS } from '../check/internal.js'
import { choice } from './arguments.js'
import { fileError, readFile, readSource, STDIN } from './files.js'
import { adviceForMissingFile, isAddressArgument } from './positionals.js'
import { registryFrom } from './registry.js'
import { STDIN_NAME } from './reporters/reporter.js'
import { filesFor, type InputFile } from './repository/inputs.js'
import { kindByContent, kindByName } from './repository/kinds.js'
import { loadSettings, overridesFor } from './repository/settings.js'
import { productionCodeOf } from './repository/source-code.js'
import { Walker } from './repository/walk.js'
import { complain } from './terminal.js'

/** The options that choose and interpret the input, for `readArguments`. */
export const SOURCE_OPTIONS = {
  target: { type: 'string' },
  role: { type: 'string' },
  protocols: { type: 'string' },
  source: { type: 'boolean', default: false },
  'force-exclude': { type: 'boolean', default: false },
} as const

interface SourceFlags {
  target?: string | undefined
  role?: string | undefined
  protocols?: string | undefined
  source: boolean
  'force-exclude': boolean
}

type Noted = Pick<ConfigReport, 'notes'>

/** Examines the content of an input. `isFixable` is false for source code that a walk found. */
type ContentHandler<T extends Noted> = (bytes: Uint8Array, isFixable: boolean) => T

/** A file, or standard input. */
interface Source {
  readonly path: string
  /** The name to print. */
  readonly name: string
  readonly options: ConfigOptions
  /** The result of `use`. Undefined if the file is skipped, or after a failure, which this method reports. */
  read<T extends Noted>(use: ContentHandler<T>): Promise<T | undefined>
}

/** The inputs of one run. */
export interface Sources {
  /** The options for an address that is given as an argument. */
  readonly options: ConfigOptions
  /** How many of the files so far were skipped, and would have been read with `--source`. */
  readonly skippedSourceFiles: number
  /** Whether an argument is meant as an address, and not as a path. */
  isAddress(argument: string): boolean
  /** What these arguments stand for: standard input first, and then each file once, in the order of their paths. */
  of(args: readonly string[]): Iterable<Source>
}

/** Combines the flags with the repository's settings. */
export async function sourcesFrom(flags: SourceFlags): Promise<Sources> {
  const target = choice('target', flags.target, TARGETS)
  const role = choice('role', flags.role, ROLES)
  const registry = await registryFrom(flags)
  const settings = await loadSettings()
  const { ignore, vendorProtocols, isExcluded } = settings
  const options = { target, role, registry, ignore, vendorProtocols }
  const selection = { isExcluded, forceExclude: flags['force-exclude'], walker: new Walker() }
  const reader = new InputReader(flags.source || settings.source)

  return {
    options,
    get skippedSourceFiles() {
      return reader.skippedSourceFiles
    },
    isAddress: (argument) => isAddressArgument(argument, registry),
    *of(args) {
      if (args.includes(STDIN)) yield standardInput(options)
      const paths: string[] = []
      for (const argument of args) {
        const advice = adviceForMissingFile(argument, registry)
        if (advice) complain(new Error(advice), 2)
        else if (argument !== STDIN) paths.push(argument)
      }
      for (const file of filesFor(paths, selection)) {
        const { path } = file
        const overrides = overridesFor(path, settings)
        yield {
          path,
          name: path,
          options: { ...options, filename: path, target: target ?? overrides.target, role: role ?? overrides.role },
          read: (use) => reader.read(file, use),
        }
      }
    },
  }
}

function standardInput(options: ConfigOptions): Source {
  return {
    path: STDIN,
    name: STDIN_NAME,
    options,
    async read(use) {
      try {
        return use(await readSource(STDIN), true)
      } catch (error) {
        complain(fileError(STDIN_NAME, error), 2)
        return undefined
      }
    },
  }
}

/** Reads the files that are wanted, and counts the source files that it skips. */
class InputReader {
  skippedSourceFiles = 0

  constructor(private readonly readsSourceCode: boolean) {}

  async read<T extends Noted>(file: InputFile, use: ContentHandler<T>): Promise<T | undefined> {
    try {
      if (!file.isNamed) return await this.#readFound(file, use)
      return this.#withNotesIfUseful(file.path, use(await readFile(file.path), true))
    } catch (error) {
      // A file may turn out to be binary after its first bytes.
      if (file.isNamed || !(error instanceof BinaryFileError)) complain(fileError(file.path, error), 2)
      return undefined
    }
  }

  async #readFound<T extends Noted>(file: InputFile, use: ContentHandler<T>): Promise<T | undefined> {
    const { path } = file
    const { kind, bytes } = file.kind === 'config' ? kindByContent(path) : { kind: file.kind, bytes: undefined }
    if (kind === 'config') return this.#withNotesIfUseful(path, use(bytes ?? (await readFile(path)), true))
    if (kind === 'other' || !file.isProduction()) return undefined
    if (!this.readsSourceCode) {
      this.skippedSourceFiles++
      return undefined
    }
    const code = productionCodeOf(path, bytes ?? (await readFile(path)))
    return code && withoutNotes(use(code, false))
  }

  /** For a file that an argument asks for by its name or its extension, which may be source code too. */
  #withNotesIfUseful<T extends Noted>(path: string, result: T): T {
    return this.readsSourceCode && kindByName(path) === 'source' ? withoutNotes(result) : result
  }
}

/** Source code is always scanned and never parsed, so a note that says so is of no use. */
const withoutNotes = <T extends Noted>(result: T): T => ({ ...result, notes: [] })
