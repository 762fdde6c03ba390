package atomicfile

import (
	"io/fs"
	"os"
	"slices"
	"sync"
)

// Inputs is the set of files that a run reads. It knows a file under any of its
// names. The zero value is empty, and is safe to use from many goroutines.
type Inputs struct {
	mu    sync.Mutex
	files map[uint64][]fs.FileInfo // by their fingerprints
}

// AddFile adds an open file.
func (s *Inputs) AddFile(file fs.File) {
	if info, err := file.Stat(); err == nil {
		s.add(info)
	}
}

// AddPath adds the file at a path, if there is one.
func (s *Inputs) AddPath(path string) {
	if info, err := os.Stat(path); err == nil {
		s.add(info)
	}
}

func (s *Inputs) add(info fs.FileInfo) {
	if !info.Mode().IsRegular() || s.Contains(info) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.files == nil {
		s.files = map[uint64][]fs.FileInfo{}
	}
	key := fingerprint(info)
	s.files[key] = append(s.files[key], info)
}

// Contains reports whether a file is in the set, which may be nil.
func (s *Inputs) Contains(info fs.FileInfo) bool {
	if s == nil {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.ContainsFunc(s.files[fingerprint(info)], func(input fs.FileInfo) bool {
		return os.SameFile(input, info)
	})
}

// Clear empties the set, for a run that starts again.
func (s *Inputs) Clear() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files = nil
}
