//go:build !unix && !windows

package project

// belongsToUser is always true on a system whose files have no owners to compare.
func belongsToUser(string) bool { return true }
