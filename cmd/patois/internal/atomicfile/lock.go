package atomicfile

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// LockFolder waits until no other caller, in any process, holds the lock of a
// folder. Runs that read, change and write the same file take turns with it.
// The system releases the lock of a process that is killed.
func LockFolder(ctx context.Context, dir string) (unlock func(), err error) {
	const retryDelay = 5 * time.Millisecond
	lock := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	_, err = lock.TryLockContext(ctx, retryDelay)
	if err != nil && ctx.Err() == nil { // Windows and NFS lock only files
		lock = flock.New(lockFileFor(dir), flock.SetPermissions(0o666))
		_, err = lock.TryLockContext(ctx, retryDelay)
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	unlock = func() { _ = lock.Unlock() } // at worst it is held until the process ends
	if err != nil {
		unlock()
		return nil, fmt.Errorf("cannot lock the folder %s: %w", dir, err)
	}
	return unlock, nil
}

// lockFileFor names a file that stands for a folder, and does not litter it.
func lockFileFor(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	hash := sha256.Sum256([]byte(strings.ToLower(dir)))
	return filepath.Join(os.TempDir(), fmt.Sprintf("patois-%x.lock", hash[:8]))
}
