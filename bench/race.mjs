import { median, nanoseconds, ratio } from './timing.mjs'

export const WARM_UP = 10
export const ROUNDS = 31

/** The median time of each side for one of `count` inputs. They take turns, so that noise falls on both. */
export function race(ourPass, peerPass, count, floor) {
  const rounds = Array.from({ length: WARM_UP + ROUNDS }, () => [ourPass, peerPass].map(nanoseconds)).slice(WARM_UP)
  const [ours, peer] = [0, 1].map((side) => median(rounds.map((round) => round[side])) / count)
  return { 'ours (ns)': Math.round(ours), 'peer (ns)': Math.round(peer), ratio: ratio(peer, ours), floor }
}
