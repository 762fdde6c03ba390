package console

import (
	"errors"
	"fmt"
)

// A UsageError says that the call is wrong, not a template or a file.
type UsageError struct{ error }

func UsageErrorf(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// ErrReported fails a command that has shown its reasons already.
var ErrReported = errors.New("failed")
