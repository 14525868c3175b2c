import { ask, type Resolver } from '../../dns/lookups.js'
import { type Limits, withDeadline } from '../deadline.js'
import { Queue, remember } from '../queue.js'

const LOOKUPS_AT_ONCE = 32

/** A resolver that asks each question once, a few at a time, and each within the limits. */
export function sharedResolver(resolver: Resolver, limits: Limits): Resolver {
  const answers = new Map<string, Promise<unknown[]>>()
  const queue = new Queue(LOOKUPS_AT_ONCE)
  const shared =
    <T>(method: keyof Resolver) =>
    (name: string) =>
      remember(answers, `${method} ${name.toLowerCase()}`, () =>
        queue.run(() => withDeadline(limits, async ({ signal }) => ask(resolver, method, name, signal))),
      ) as Promise<T[]>
  return { resolve4: shared('resolve4'), resolve6: shared('resolve6'), resolveTxt: shared('resolveTxt') }
}
