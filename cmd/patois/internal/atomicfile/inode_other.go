//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// fingerprint is the same for all names of a file, and seldom the same for two files.
func fingerprint(info fs.FileInfo) uint64 { return uint64(info.ModTime().UnixNano()) }

// Package os shows neither the links nor the owner of a file here.

func hasOtherLinks(fs.FileInfo) bool        { return false }
func copyOwner(*os.File, fs.FileInfo) error { return nil }
