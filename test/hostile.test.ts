import { test } from 'vitest'
import { expectSafeAnswers } from './support/hostile-sweep.ts'

test('a sample of 200,000-character inputs gets short, safe answers', () => expectSafeAnswers(0.02))
