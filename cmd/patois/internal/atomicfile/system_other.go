//go:build !linux

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
)

// Only Linux has files without a name, and only there are extended attributes copied.

func openUnnamed(folder, string, fs.FileMode) (*os.File, error) { return nil, errors.ErrUnsupported }
func linkUnnamed(*os.File, folder, string) error                { return errors.ErrUnsupported }
func copyAttributes(*os.File, folder, string)                   {}
