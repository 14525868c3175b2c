import { test } from 'vitest'
import { expectSafeAnswers } from '../support/hostile-sweep.ts'

test('200,000 characters or bytes in any position get a short, safe answer', () => expectSafeAnswers(1))
