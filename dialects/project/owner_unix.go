//go:build unix

package project

import (
	"io/fs"
	"os"
	"syscall"
)

// belongsToUser reports whether the user of this process owns a file. Of a
// symbolic link, the user must own both the link and its target.
func belongsToUser(path string) bool {
	isOwn := func(info fs.FileInfo, err error) bool {
		if err != nil {
			return false
		}
		stat, ok := info.Sys().(*syscall.Stat_t)
		return ok && int(stat.Uid) == os.Geteuid()
	}
	return isOwn(os.Lstat(path)) && isOwn(os.Stat(path))
}
