import { median, nanoseconds, ratio } from './timing.mjs'

export const WARM_UP = 10
export const ROUNDS = 31

/** Each pass's median nanoseconds for one of `count` inputs. The passes take turns, so that noise affects all of them. */
export function medianTimes(passes, count) {
  const rounds = Array.from({ length: WARM_UP + ROUNDS }, () => passes.map(nanoseconds)).slice(WARM_UP)
  return passes.map((_, side) => median(rounds.map((round) => round[side])) / count)
}

export function race(ourPass, v13Pass, count, floor) {
  const [ours, v13] = medianTimes([ourPass, v13Pass], count)
  return { 'ours (ns)': Math.round(ours), 'v13 (ns)': Math.round(v13), ratio: ratio(v13, ours), floor }
}
