package control

import "sync"

// ahead starts work on another core, and returns the function that waits for its result.
// A panic is met by whoever asks for the result, who can catch it.
func ahead[T any](work func() (T, error)) func() (T, error) {
	result := sync.OnceValues(work)
	go func() {
		defer func() { _ = recover() }()
		_, _ = result()
	}()
	return result
}
