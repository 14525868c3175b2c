import type { Resolver } from '../../dns/lookups.js'
import { MultiaddrError } from '../../errors.js'
import type { Scope } from '../../net/scope.js'
import { probeAll } from '../../probe/probe-all.js'
import type { ProbeResult } from '../../probe/result.js'
import { withProgress } from '../progress.js'
import { complain } from '../terminal.js'
import type { Input, ListedAddress } from './inputs.js'

export interface ListedResult extends ProbeResult {
  /** The scopes of the endpoints that `--scopes` did not allow. */
  readonly missingScopes: ReadonlySet<Scope>
}

/** An address has no result if the run ended before it was finished. */
export type ListedResults = ReadonlyMap<ListedAddress, ListedResult>

interface RunOptions {
  readonly timeout: number
  readonly scopes: readonly Scope[]
  readonly resolver: Resolver | undefined
  readonly signal: AbortSignal
}

/** Probes the addresses of all inputs. After an abort or an internal error, it returns the results that it has. */
export async function probeInputs(inputs: Input[], { scopes, ...options }: RunOptions): Promise<ListedResults> {
  const requests = inputs.flatMap(({ addresses, isArgument }) =>
    addresses.map((listed) => {
      const missingScopes = new Set<Scope>()
      const onOutOfScope = (scope: Scope): void => void missingScopes.add(scope)
      // The author of a file must not be able to make the command dial into its own network.
      return { address: listed.address, scopes: isArgument ? undefined : scopes, onOutOfScope, listed, missingScopes }
    }),
  )
  const results = new Map<ListedAddress, ListedResult>()
  function onResult(result: ProbeResult, index: number): void {
    const { listed, missingScopes } = requests[index] as (typeof requests)[number]
    results.set(listed, { ...result, missingScopes })
  }
  try {
    const probing = probeAll(requests, { ...options, tries: 2, onResult })
    await withProgress(probing, () => `Addresses probed: ${results.size} of ${requests.length}`)
  } catch (error) {
    if (error instanceof MultiaddrError) throw error
    if (!options.signal.aborted) complain(new Error(`internal error, not a fault of the peer: ${error}`), 2)
  }
  return results
}

const DRY_RUN_RESULT: ListedResult = {
  status: 'skipped',
  message: 'not probed, because this is a dry run',
  warnings: [],
  endpoints: [],
  missingScopes: new Set(),
}

/** A result for each address, without any look-up or connection. */
export function dryRun(inputs: Input[]): ListedResults {
  return new Map(inputs.flatMap(({ addresses }) => addresses.map((listed) => [listed, DRY_RUN_RESULT] as const)))
}
