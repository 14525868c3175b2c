// What `check` and `probe` read, and with which options.

import { lstatSync } from 'node:fs'
import type { ConfigOptions } from '../check/index.js'
import { BinaryFileError, looksLikeAddress, otherNotationOf, ROLES, TARGETS } from '../check/internal.js'
import { choice } from './arguments.js'
import { fileError, hasConfigExtension, maskPath, readFile, readSource, STDIN } from './files.js'
import { registryFrom } from './registry.js'
import { STDIN_NAME } from './reporters/reporter.js'
import { filesFor, type InputFile } from './repository/inputs.js'
import { readIfConfig } from './repository/kinds.js'
import { loadSettings, useOf } from './repository/settings.js'
import { Walker } from './repository/walk.js'
import { complain } from './terminal.js'

export const SOURCE_OPTIONS = {
  target: { type: 'string' },
  role: { type: 'string' },
  protocols: { type: 'string' },
  'force-exclude': { type: 'boolean', default: false },
} as const

interface SourceFlags {
  target?: string | undefined
  role?: string | undefined
  protocols?: string | undefined
  'force-exclude': boolean
}

/** A file, or standard input. */
interface Source {
  readonly path: string
  /** What it is reported as. */
  readonly name: string
  readonly options: ConfigOptions
  /** What `use` makes of the bytes. Undefined if they are passed over, or on a failure, which this reports. */
  read<T>(use: (bytes: Uint8Array) => T): Promise<T | undefined>
}

export interface Sources {
  /** For an address that is given as an argument. */
  readonly options: ConfigOptions
  isAddress(argument: string): boolean
  /** What these arguments stand for: standard input first, and then each file once, in the order of their paths. */
  of(args: readonly string[]): Iterable<Source>
}

/** Joins the flags with the repository's settings. */
export async function sourcesFrom(flags: SourceFlags): Promise<Sources> {
  const target = choice('target', flags.target, TARGETS)
  const role = choice('role', flags.role, ROLES)
  const registry = await registryFrom(flags)
  const settings = await loadSettings()
  const { ignore, vendorProtocols, isExcluded } = settings
  const options = { target, role, registry, ignore, vendorProtocols }
  const selection = { isExcluded, forceExclude: flags['force-exclude'], walker: new Walker() }

  return {
    options,
    // A missing file must not pass as an address, nor a mistyped address be reported as a missing file.
    isAddress: (argument) =>
      !isOnDisk(argument) &&
      (looksLikeAddress(argument, registry) || hasUnknownStart(argument) || otherNotationOf(argument) !== undefined),
    *of(args) {
      if (args.includes(STDIN)) yield standardInput(options)
      const paths = args.filter((argument) => argument !== STDIN)
      for (const file of filesFor(paths, selection)) {
        const use = useOf(file.path, settings)
        yield fileSource(file, {
          ...options,
          filename: file.path,
          target: target ?? use.target,
          role: role ?? use.role,
        })
      }
    },
  }
}

/** True also of a link that leads nowhere. */
function isOnDisk(path: string): boolean {
  try {
    lstatSync(path)
    return true
  } catch {
    return false
  }
}

const NAME_AND_NUMBER = /^\/[a-z][\w-]*\/\d+(\/|$)/i
const KNOWN_COMPONENT = /\/(ip[46]|dns[46]|dnsaddr|tcp|udp)\/.|\/p2p\/\w{40}/

/** As /scion/1/ip4/192.0.2.1: its first name is no folder, and what follows is more like an address than a path. */
function hasUnknownStart(argument: string): boolean {
  const [firstName] = /^\/[\w-]+/.exec(argument) ?? []
  if (!firstName || isOnDisk(firstName) || hasConfigExtension(argument)) return false
  return NAME_AND_NUMBER.test(argument) || KNOWN_COMPONENT.test(argument)
}

function standardInput(options: ConfigOptions): Source {
  return {
    path: STDIN,
    name: STDIN_NAME,
    options,
    async read(use) {
      try {
        return use(await readSource(STDIN))
      } catch (error) {
        complain(fileError(STDIN_NAME, error), 2)
        return undefined
      }
    },
  }
}

function fileSource({ path, isNamed }: InputFile, options: ConfigOptions): Source {
  return {
    path,
    name: maskPath(path),
    options,
    async read(use) {
      try {
        const bytes = await (isNamed ? readFile(path) : readIfConfig(path))
        return bytes && use(bytes)
      } catch (error) {
        // A file may turn binary further on.
        const isBinary = error instanceof BinaryFileError
        if (isNamed || !isBinary) complain(fileError(path, error), 2)
        return undefined
      }
    },
  }
}
