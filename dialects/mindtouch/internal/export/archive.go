package export

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// longestName bounds the name of a file in an archive. Package zip takes time for it by its square.
const longestName = 1024

// OpenArchive reads the directory of a zip file, and checks it against the limits.
func OpenArchive(r io.ReaderAt, size int64, limits interp.Limits) (fs.FS, error) {
	limits = limits.WithDefaults()
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // names are judged below
		return nil, fmt.Errorf("not a MindTouch export: %w", err)
	}
	// Package zip refuses to unpack more of a file than its stated size.
	var unpacked uint64
	for _, file := range archive.File {
		file.Name = strings.ReplaceAll(file.Name, `\`, "/") // as some Windows programs write it
		if err := checkName(file.Name); err != nil {
			return nil, err
		}
		unpacked += min(file.UncompressedSize64, math.MaxInt)
		if err := limits.CheckDataSize(int(min(unpacked, math.MaxInt))); err != nil {
			return nil, fmt.Errorf("unpacked, the export is too large: %w", err)
		}
	}
	return archive, nil
}

// checkName refuses a name that leads out of the archive. A leading slash is
// allowed: the archive's file system drops it.
func checkName(name string) error {
	if len(name) > longestName {
		return fmt.Errorf("the name %s in the export is longer than %d bytes", grammar.Quote(name), longestName)
	}
	if slices.Contains(strings.Split(name, "/"), "..") {
		return fmt.Errorf("the name %s leads outside the export", grammar.Quote(name))
	}
	return nil
}
