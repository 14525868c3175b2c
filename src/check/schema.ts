import { Multiaddr } from '../multiaddr.js'
import { diagnose, type Finding } from './engine/diagnose.js'
import { type CheckOptions, settingsOf } from './options.js'

/** A Standard Schema, version 1, from text to `Multiaddr`. */
export interface MultiaddrSchema {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: 'multiaddr-kit'
    readonly types?: { readonly input: string; readonly output: Multiaddr } | undefined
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
 * A schema for an address in an application's own config. It fails on what `diagnose` calls an error,
 * and on whatever its registry cannot parse. Other warnings pass.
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
        // Only the type is named: a value under the wrong key may be a secret.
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
