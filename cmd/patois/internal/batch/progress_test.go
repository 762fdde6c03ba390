package batch

import (
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/cmd/patois/internal/console"
)

func TestProgressMakesRoomForMessages(t *testing.T) {
	var screen strings.Builder
	p := &Progress{con: console.New(console.Process{Stderr: &screen}), isLive: true}
	require.NoError(t, p.Add(Result{IsRecord: true, Path: "a", Progress: 0.5}))
	require.NoError(t, p.Add(Result{IsRecord: true, Err: os.ErrInvalid}))
	require.ErrorIs(t, p.Finish(nil), console.ErrReported)
	assert.Contains(t, screen.String(), eraseLine+"50%  1 file written"+eraseLine+"patois: error: invalid argument\n")
	assert.Contains(t, screen.String(), "patois: 1 file written, 1 of 2 records failed\n")
}

func TestProgressCountsTheErrorsThatRepeat(t *testing.T) {
	var screen strings.Builder
	p := NewProgress(console.New(console.Process{Stderr: &screen}), false)
	for range maxRepeats + 7 {
		require.NoError(t, p.Add(Result{IsRecord: true, Err: fmt.Errorf("a %w", errExists)}))
	}
	require.ErrorIs(t, p.Finish(nil), console.ErrReported)
	assert.Equal(t, maxRepeats, strings.Count(screen.String(), "--overwrite"))
	assert.Contains(t, screen.String(), "7 more files exist already")
}

func TestOnlyLikeWriteFailuresInARowStopARun(t *testing.T) {
	refused := func(cause error) Result { return Result{Err: &atomicfile.Error{Path: "f", Err: cause}} }
	var failures writeFailures
	for _, interruption := range []Result{{Path: "written"}, refused(syscall.EACCES), {Err: errExists}} {
		for range 4 {
			require.NoError(t, failures.note(refused(syscall.ENOSPC)))
		}
		require.NoError(t, failures.note(interruption))
	}
	require.ErrorIs(t, failures.note(refused(syscall.ENOSPC)), syscall.ENOSPC)
}
