import { Multiaddr } from '../multiaddr.js'
import { diagnose, type Finding } from './engine/diagnose.js'
import { type CheckOptions, settingsOf } from './options.js'

/** A Standard Schema (version 1) that converts text to a `Multiaddr`. */
export interface MultiaddrSchema {
  /** The properties that the Standard Schema specification defines. */
  readonly '~standard': {
    /** The version of the specification. */
    readonly version: 1
    /** The library that made the schema. */
    readonly vendor: 'multiaddr-kit'
    /** The input and output types, for type inference. This has no value at run time. */
    readonly types?: { readonly input: string; readonly output: Multiaddr } | undefined
    /** Returns the address as `value`, or the messages as `issues`. */
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Multiaddr; readonly issues?: undefined }
      | { readonly issues: readonly { readonly message: string }[] }
  }
}

const issueOf = ({ message, fix }: Finding): { message: string } => ({
  message: fix ? `${message}; try: ${fix}` : message,
})

/**
 * Makes a schema that validates an address in an application's own config. Validation fails if `diagnose` reports an
 * error, or if the schema's registry cannot parse the address. Other warnings are ignored.
 *
 * @example
 * ```js
 * import { multiaddrSchema } from 'multiaddr-kit/check'
 *
 * const { validate } = multiaddrSchema({ role: 'announce' })['~standard']
 * validate('/ip4/192.0.2.1/tcp/4001').value // → /ip4/192.0.2.1/tcp/4001
 * validate('/ip4/0.0.0.0/tcp/4001').issues.length // → 1
 * ```
 */
export function multiaddrSchema(options?: CheckOptions): MultiaddrSchema {
  const { registry } = settingsOf(options)
  // Without a target or a registry, the default one is read at each call, since it can change.
  const givenRegistry = options?.target || options?.registry ? registry : undefined
  return {
    '~standard': {
      version: 1,
      vendor: 'multiaddr-kit',
      validate(value) {
        // The message names only the type, because a value under the wrong key may be a secret.
        if (typeof value !== 'string') {
          return { issues: [{ message: `expected a multiaddr as text, found ${typeof value}` }] }
        }
        const findings = diagnose(value, options)
        const address = Multiaddr.tryFrom(value, givenRegistry)
        const isValid = address && findings.every(({ severity }) => severity === 'warning')
        return isValid ? { value: address } : { issues: findings.map(issueOf) }
      },
    },
  }
}
