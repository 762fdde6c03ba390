//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

func inodeOf(info fs.FileInfo) *syscall.Stat_t { return info.Sys().(*syscall.Stat_t) }

// fingerprint is the same for all names of a file, and seldom the same for two files.
func fingerprint(info fs.FileInfo) uint64 { return inodeOf(info).Ino }

// hasOtherLinks reports whether a file has more than one name.
func hasOtherLinks(info fs.FileInfo) bool { return inodeOf(info).Nlink > 1 }

// copyOwner gives file the owner and group of old.
func copyOwner(file *os.File, old fs.FileInfo) error {
	info, err := file.Stat()
	if err != nil {
		return err
	}
	has, wants := inodeOf(info), inodeOf(old)
	if has.Uid == wants.Uid && has.Gid == wants.Gid {
		return nil
	}
	return file.Chown(int(wants.Uid), int(wants.Gid))
}
