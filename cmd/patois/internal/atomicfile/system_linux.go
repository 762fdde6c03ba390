package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sys/unix"
)

// descriptorFolder has a link to each open file, through which one without a name can get one.
const descriptorFolder = "/proc/self/fd/"

var hasDescriptorFolder = sync.OnceValue(func() bool {
	_, err := os.Stat(descriptorFolder)
	return err == nil
})

// openUnnamed makes a file without a name in the folder parent. Not every file system can.
func openUnnamed(dir folder, parent string, mode fs.FileMode) (*os.File, error) {
	if !hasDescriptorFolder() {
		return nil, errors.ErrUnsupported
	}
	return dir.OpenFile(parent, os.O_WRONLY|unix.O_TMPFILE, mode)
}

// linkUnnamed gives a file of [openUnnamed] a name that is free.
func linkUnnamed(file *os.File, dir folder, name string) error {
	parent, err := dir.OpenFile(parentOf(name), unix.O_PATH|unix.O_DIRECTORY, 0)
	if err != nil {
		return err
	}
	defer func() { _ = parent.Close() }() // nothing was written to it
	source := descriptorFolder + strconv.Itoa(int(file.Fd()))
	return unix.Linkat(unix.AT_FDCWD, source, int(parent.Fd()), filepath.Base(name), unix.AT_SYMLINK_FOLLOW)
}

// copyAttributes gives file the access control list and the other extended
// attributes of the file of a name, as far as this user may.
func copyAttributes(file *os.File, dir folder, name string) {
	old, err := dir.OpenFile(name, os.O_RDONLY, 0)
	if err != nil {
		return
	}
	defer func() { _ = old.Close() }() // it is only read
	size, err := unix.Flistxattr(int(old.Fd()), nil)
	if err != nil || size == 0 {
		return
	}
	const maxSize = 64 << 10 // of the list of names, and of each value
	buffer := make([]byte, maxSize)
	size, err = unix.Flistxattr(int(old.Fd()), buffer)
	if err != nil {
		return
	}
	for attribute := range strings.SplitSeq(string(buffer[:size]), "\x00") {
		if attribute == "security.capability" { // the rights of the old program are not for new content
			continue
		}
		if size, err := unix.Fgetxattr(int(old.Fd()), attribute, buffer); err == nil {
			_ = unix.Fsetxattr(int(file.Fd()), attribute, buffer[:size], 0) // some are only for root to set
		}
	}
}
