//go:build !linux

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
)

// Only Linux has files without a name, and only there are extended attributes copied.

func openFolder(folder, string) (*os.File, error)         { return nil, errors.ErrUnsupported }
func openUnnamed(*os.File, fs.FileMode) (*os.File, error) { return nil, errors.ErrUnsupported }
func linkUnnamed(_, _ *os.File, _ string) error           { return errors.ErrUnsupported }
func copyAttributes(*os.File, folder, string)             {}
