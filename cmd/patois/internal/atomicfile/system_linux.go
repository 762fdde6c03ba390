package atomicfile

import (
	"errors"
	"io/fs"
	"os"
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

// openFolder opens a folder only to refer to it, which needs no right to list it.
func openFolder(dir folder, name string) (*os.File, error) {
	// O_NONBLOCK spares package os the calls with which it would prepare the file for polling.
	return dir.OpenFile(name, unix.O_PATH|unix.O_DIRECTORY|unix.O_NONBLOCK, 0)
}

// openUnnamed makes a file without a name in an open folder. Not every file system can.
func openUnnamed(parent *os.File, mode fs.FileMode) (*os.File, error) {
	if !hasDescriptorFolder() {
		return nil, errors.ErrUnsupported
	}
	descriptor, err := unix.Openat(int(parent.Fd()), ".", unix.O_WRONLY|unix.O_TMPFILE|unix.O_CLOEXEC, uint32(mode))
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(descriptor), parent.Name()), nil
}

// linkUnnamed gives a file of [openUnnamed] a name in its folder, which must be free.
func linkUnnamed(file, parent *os.File, name string) error {
	err := unix.Linkat(int(file.Fd()), "", int(parent.Fd()), name, unix.AT_EMPTY_PATH)
	if !errors.Is(err, unix.ENOENT) { // which is how Linux before 6.10 refuses that to all but root
		return err
	}
	source := descriptorFolder + strconv.Itoa(int(file.Fd()))
	return unix.Linkat(unix.AT_FDCWD, source, int(parent.Fd()), name, unix.AT_SYMLINK_FOLLOW)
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
