package console

import (
	"errors"
	"fmt"
)

// A UsageError says that the command line is wrong, not a template or a file. It makes the exit status 2.
type UsageError struct{ error }

// UsageErrorf returns a [UsageError] with a formatted message.
func UsageErrorf(format string, args ...any) error {
	return UsageError{error: fmt.Errorf(format, args...)}
}

// IsUsageError reports whether err is or wraps a [UsageError].
func IsUsageError(err error) bool {
	_, ok := errors.AsType[UsageError](err)
	return ok
}

// ErrReported fails a command that has shown its reasons already.
var ErrReported = errors.New("failed")
