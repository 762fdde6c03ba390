package deadline

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestEnforce(t *testing.T) {
	errLate := errors.New("late")
	errOwn := errors.New("the work's own error")
	for name, c := range map[string]struct {
		work     func(commit func() error) error
		want     error
		wantTime time.Duration
	}{
		"work that is in time": {
			work: func(commit func() error) error { return commit() },
		},
		"work that stops by itself": {
			work: func(func() error) error {
				time.Sleep(time.Second + grace/2)
				return errOwn
			},
			want: errOwn, wantTime: time.Second + grace/2,
		},
		"work that ends late cannot commit": {
			work: func(commit func() error) error {
				time.Sleep(time.Second + grace/2)
				return commit()
			},
			want: errLate, wantTime: time.Second + grace/2,
		},
		"work that is stuck is left": {
			work: func(func() error) error {
				time.Sleep(time.Minute)
				return nil
			},
			want: errLate, wantTime: time.Second + grace,
		},
		"work that has committed is awaited": {
			work: func(commit func() error) error {
				err := commit()
				time.Sleep(time.Minute)
				return err
			},
			wantTime: time.Minute,
		},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				ctx, cancel := context.WithTimeoutCause(t.Context(), time.Second, errLate)
				defer cancel()
				start := time.Now() // of a clock that only sleeping advances
				assert.Equal(t, c.want, Enforce(ctx, c.work))
				assert.Equal(t, c.wantTime, time.Since(start))
				time.Sleep(time.Hour) // for work that was left
			})
		})
	}
}
