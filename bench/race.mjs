import { median, nanoseconds, ratio } from './timing.mjs'

export const WARM_UP = 10
export const ROUNDS = 31

/** Each side's median time for one of `count` inputs. The sides take turns, so that noise affects both. */
export function race(ourPass, v13Pass, count, floor) {
  const rounds = Array.from({ length: WARM_UP + ROUNDS }, () => [ourPass, v13Pass].map(nanoseconds)).slice(WARM_UP)
  const [ours, v13] = [0, 1].map((side) => median(rounds.map((round) => round[side])) / count)
  return { 'ours (ns)': Math.round(ours), 'v13 (ns)': Math.round(v13), ratio: ratio(v13, ours), floor }
}
